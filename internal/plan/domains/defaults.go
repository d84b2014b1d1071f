package domains

import (
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/schema"
)

func (c *Column) hasDefault() bool { return c.Def.Default != nil || c.Def.Sequence != nil }

// checkDefaults refuses a default rule on a column that cannot be left to the database.
func (t *Table) checkDefaults(selected *tables.Run) error {
	inRun := func(key *schema.ForeignKey) bool { return selected.Table(key.Table) != nil }
	for _, c := range t.Columns {
		switch {
		case !c.Rule.Default:
		case c.Def.Generated == nil && c.Def.NotNull && !c.hasDefault():
			return c.Rule.At.Errorf("%s has no default and cannot be NULL; give it another rule", c)
		case !c.Predictable() && slices.ContainsFunc(c.Referrers, inRun):
			return c.Rule.At.Errorf("%s cannot be left to its default, as other rows must refer to it; remove the rule", c)
		}
	}
	return nil
}

// leaveUnknownTypes leaves to the database the columns of types that we cannot make, if it can fill them. It returns a warning for each.
func (t *Table) leaveUnknownTypes() (warnings []string) {
	for _, c := range t.Columns {
		cannotMake := c.Free() && c.Def.Type.Kind == schema.Unknown && c.Widest().Choices == nil
		if cannotMake && (c.hasDefault() || !c.NotNull()) {
			c.Source, c.Rule.Default = tables.FromDatabase, true
			warnings = append(warnings,
				fmt.Sprintf("%s is left to its default or NULL, as its type %s is unknown; a rule in seeder.yaml can fill it", c, c.Def.Type.SQL))
		}
	}
	return warnings
}
