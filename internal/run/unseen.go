package run

import (
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// unseenRowWarnings name the tables that the plan has counted or taken parents from, though it could not see all their rows.
func unseenRowWarnings(p *plan.Plan) []string {
	var warnings []string
	read := map[*schema.Table]bool{}
	for _, table := range p.Tables {
		read[table.Def] = true
	}
	for _, table := range slices.Concat(filledTables(p), leftEmpty(p)) {
		for _, key := range table.ForeignKeys {
			read[key.Parent] = true
		}
	}
	for _, table := range p.Schema.Tables {
		if read[table] && table.Unseen.Rows != "" {
			warnings = append(warnings, fmt.Sprintf("seeder cannot see all the rows of %s, as %s; the plan goes by those that it sees", table.Label, table.Unseen.Rows))
		}
	}
	return warnings
}

// leftEmpty lists the chosen tables that get no rows, other than by design.
func leftEmpty(p *plan.Plan) []*schema.Table {
	var empty []*schema.Table
	for _, table := range p.Tables {
		if table.Rows == 0 && len(table.Notes) > 0 {
			empty = append(empty, table.Def)
		}
	}
	for _, skip := range collection.Filter(p.Skipped, func(skip plan.Skip) bool { return skip.Warn }) {
		empty = append(empty, skip.Table)
	}
	return empty
}

// CheckExport refuses a plan that leaves a table empty for want of parents that are only hidden.
func (d *DryRun) CheckExport() error {
	for _, table := range leftEmpty(d.Plan) {
		for _, key := range table.ForeignKeys {
			exported := slices.ContainsFunc(d.Plan.Tables, func(t *plan.Table) bool { return t.Def == key.Parent })
			if why := key.Parent.Unseen.Rows; why != "" && !exported {
				return message.Refused("%s would get no rows, as seeder cannot see those of %s: %s; "+
					"connect as an account that sees them, export %[2]s too, or leave %[1]s out with --exclude", table.Label, key.Parent.Label, why)
			}
		}
	}
	return nil
}
