package run

import (
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// sampleLength is where a sample's text is cut, in characters.
const sampleLength = 200

// PlanReport is a DryRun as plain data, for printing.
type PlanReport struct {
	Overview
	FromDDL  bool     `json:"from_ddl"`
	Refusals []string `json:"refusals"`
	// Tables are in the order of loading.
	Tables []TableReport `json:"tables"`
}

// TableReport is the plan for one table.
type TableReport struct {
	TableSummary
	// Role says what prime would do with the table.
	Role       config.Role    `json:"role"`
	RoleWhy    string         `json:"role_why"`
	Existing   int64          `json:"existing"`
	Held       string         `json:"held,omitempty"`
	Columns    []ColumnReport `json:"columns"`
	References []Reference    `json:"references"`
	Facts      []FactReport   `json:"facts"`
	// Samples are the first rows, as the text of each written column, or nil for NULL.
	Samples []map[string]*string `json:"samples"`
}

// ColumnReport says where one column's values come from.
type ColumnReport struct {
	Name    string `json:"name"`
	Type    string `json:"type"`
	Source  string `json:"source"`
	Why     string `json:"why"`
	Guess   bool   `json:"guess"`
	Written bool   `json:"written"`
}

// FactReport is something that a table's rows keep beyond their declared constraints.
type FactReport struct {
	// Kind is empty for a fact of the user's.
	Kind      config.FactKind `json:"kind,omitempty"`
	Statement string          `json:"statement"`
	Why       string          `json:"why"`
	Guess     bool            `json:"guess"`
	// GivesWay says where and why a guess does not hold.
	GivesWay string `json:"gives_way,omitempty"`
}

// Reference is a foreign key, or a reference that a rule or a guess makes.
type Reference struct {
	Columns  []string `json:"columns"`
	Table    string   `json:"table"`
	Optional bool     `json:"optional"`
	Guess    bool     `json:"guess"`
}

// Report describes the dry run, with up to samples rows of each table.
func (d *DryRun) Report(samples int) (*PlanReport, error) {
	report := &PlanReport{
		Overview: newOverview(d.Plan, d.Database, d.Warnings),
		FromDDL:  d.FromDDL,
		Refusals: d.Refusals,
		Tables:   []TableReport{},
	}
	deleted := scopeOf(d.Plan, existingCounts(d.Plan)).Deleted
	for i, table := range d.Plan.Tables {
		rows, err := sampleRows(table, samples)
		if err != nil {
			return nil, fmt.Errorf("table %s: %w", table.Def.Label, err)
		}
		report.Tables = append(report.Tables, TableReport{
			TableSummary: TableSummary{Name: table.Def.Label, Rows: table.Rows, Deleted: deleted[i], Notes: table.Notes},
			Role:         table.Role.Kind,
			RoleWhy:      table.Role.Reason,
			Existing:     table.Existing,
			Held:         table.Held,
			Columns:      columnReports(table),
			References:   references(table),
			Facts:        collection.Map(table.Facts, factReport),
			Samples:      rows,
		})
		report.Rows += table.Rows
		report.Deleted += deleted[i]
	}
	return report, nil
}

func factReport(f plan.Fact) FactReport {
	return FactReport{Kind: f.Kind, Statement: f.Statement, Why: f.Why, Guess: f.Guess, GivesWay: f.GivesWay()}
}

// columnReports keeps the table's own order, and ends with the columns that only the config has.
func columnReports(table *plan.Table) []ColumnReport {
	position := func(column *plan.Column) int {
		if i := slices.Index(table.Def.Columns, column.Def); i >= 0 {
			return i
		}
		return len(table.Def.Columns)
	}
	columns := slices.Concat(table.Columns, table.Unwritten)
	slices.SortStableFunc(columns, func(a, b *plan.Column) int { return position(a) - position(b) })
	reports := make([]ColumnReport, len(columns))
	for i, column := range columns {
		reports[i] = ColumnReport{
			Name:    column.Def.Name,
			Source:  column.Source,
			Why:     column.Why,
			Guess:   column.Guess,
			Written: slices.Contains(table.Columns, column),
		}
		if column.Def.Type != nil {
			reports[i].Type = column.Def.Type.SQL
		}
	}
	return reports
}

func references(table *plan.Table) []Reference {
	list := []Reference{}
	declared := map[*schema.Column]bool{}
	for _, key := range table.Def.ForeignKeys {
		reference := Reference{Table: key.Parent.Label}
		for _, column := range key.Columns {
			reference.Columns = append(reference.Columns, column.Name)
			reference.Optional = reference.Optional || !column.NotNull
			declared[column] = true
		}
		list = append(list, reference)
	}
	for _, column := range table.Columns {
		if column.Parent != nil && !declared[column.Def] {
			list = append(list, Reference{
				Columns:  []string{column.Def.Name},
				Table:    column.Parent.Label,
				Optional: !column.Def.NotNull,
				Guess:    column.Guess,
			})
		}
	}
	return list
}

func sampleRows(table *plan.Table, limit int) ([]map[string]*string, error) {
	rows := make([]map[string]*string, min(int64(limit), table.Rows))
	if len(rows) == 0 {
		return rows, nil
	}
	reader := table.Open()
	for i := range rows {
		cells, err := reader.Row(int64(i))
		if err != nil {
			return nil, err
		}
		rows[i] = make(map[string]*string, len(cells))
		for n, column := range table.Columns {
			rows[i][column.Def.Name] = sampleText(&cells[n])
		}
	}
	return rows, nil
}

func sampleText(cell *value.Value) *string {
	if cell.IsNull() {
		return nil
	}
	text := cell.String()
	if runes := []rune(text); len(runes) > sampleLength {
		text = string(runes[:sampleLength]) + "…"
	}
	return &text
}
