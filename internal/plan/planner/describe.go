package planner

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/keys"
	"github.com/seeder/seeder/internal/plan/recipes"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/schema"
)

// describe gives the last pass the form that is printed and loaded.
func describe(inputs *plan.Inputs, last *pass) *plan.Plan {
	p := &plan.Plan{
		Schema: inputs.Schema, Mode: last.selected.Mode(), Asked: inputs.Mode, Seed: inputs.Seed, Now: inputs.Now,
		Skipped: slices.Clone(last.selected.Skipped), Warnings: last.resolved.Warnings,
	}
	slices.SortFunc(p.Skipped, func(a, b plan.Skip) int { return strings.Compare(a.Table.Label, b.Table.Label) })
	for _, t := range last.built.Tables {
		p.Tables = append(p.Tables, describeTable(last.selected, t))
	}
	if inputs.Proposer != nil && !inputs.Continuing {
		describeLogin(p, inputs.Proposer.ProposeLogin(), inputs.Registry.Password())
	}
	return p
}

func describeTable(selected *tables.Run, t *recipes.Table) *plan.Table {
	table := t.Domains
	described := &plan.Table{
		Def: table.Def, Role: table.Role, Rows: t.Recipe.Rows, Existing: selected.Existing(table.Def), Triggered: table.Triggered,
		OnlyIfEmpty: table.OnlyIfEmpty,
		Notes:       slices.Concat(table.Notes, t.Keys.Notes, t.Notes), Facts: describeFacts(t), Held: describeMemory(t), Open: opener(t), Untested: t.Recipe.Untested(),
	}
	if t.Recipe.Rows < t.Keys.Requested {
		described.Notes = append(described.Notes, fmt.Sprintf("gets %d of %d rows: %s", t.Recipe.Rows, t.Keys.Requested, t.LimitedBy))
	}
	for _, c := range table.Columns {
		switch {
		case c.Written():
			described.Columns = append(described.Columns, describeColumn(t.Keys, c))
		case !c.IsInternal():
			described.Unwritten = append(described.Unwritten, describeColumn(t.Keys, c))
		}
	}
	for _, key := range table.Def.ForeignKeys {
		if parent := selected.Table(key.Parent); parent != nil && parent.Position > table.Position || t.RefersToLaterRow(key) {
			described.Forward = append(described.Forward, key)
		}
	}
	return described
}

// describeMemory says what the plan keeps for each row of a table, if anything.
func describeMemory(t *recipes.Table) string {
	reasons := t.HeldByFacts()
	for _, g := range t.Groups {
		switch {
		case !g.Recipe.TakesMemory():
		case len(g.Recipe.Keys) > 0:
			reasons = append(reasons, "a hash of "+g.Recipe.Keys[0].Name)
		case len(g.References) > 0 && len(g.Recipe.Checks) == 0:
			reasons = append(reasons, "the parents that fit "+g.References[0].String())
		default:
			reasons = append(reasons, "a byte for the constraints on "+g.Columns[0].ShownName())
		}
	}
	return strings.Join(reasons, "; ")
}

func describeColumn(planned *keys.Table, c *domains.Column) *plan.Column {
	isCounter := planned.Column(c).Counter
	d := &plan.Column{Def: c.Def, Rule: equivalentRule(c, isCounter), Why: c.Proposal.Reason}
	switch {
	case c.HasData():
		d.Source, d.Why = "data", c.Table.Data.At.String()
		return d
	case c.Targets != nil:
		parents := collection.Map(c.Targets, func(r *domains.Reference) string { return r.Key.Parent.Label })
		d.Source = strings.Join(parents, " or ") + ", by " + c.TypeColumn.Def.Name
		d.Guess = c.Targets[0].Origin == tables.Guessed
	case c.Supplier != nil:
		d.Source, d.Parent, d.Guess = suppliedFrom(c), c.Supplier.Key.Parent, c.Supplier.Origin == tables.Guessed
		if where := c.Supplier.Key.ParentWhere; where != nil && c.Rule.Where != nil {
			d.Source += " where " + where.SQL
		}
		if c.Supplier.Origin == tables.Declared {
			d.Why = "foreign key"
		}
	case c.Def.SetBy != "":
		d.Source, d.Why = "the database", "trigger "+c.Def.SetBy
	case c.Def.Generated != nil:
		d.Source, d.Why = "the database", "generated column"
	case c.Source == tables.FromDatabase:
		d.Source, d.Why = "the database", "unknown type"
	case c.Derived != nil:
		derivation := collection.Find(c.Table.Facts, func(f *domains.Fact) bool { return f.Form == tables.Derived && f.Of == c })
		d.Source, d.Why = "expr "+c.Rule.Expr, whyOf(derivation)
	case isCounter:
		d.Source, d.Why = "counter", "id"
	case c.Source == tables.FromRule:
		d.Source = describeRule(&c.Rule)
	case c.Rule.Nulls != nil && *c.Rule.Nulls == 1 && !c.NotNull() && c.When == nil:
		d.Source = "NULL"
	default:
		d.Source, d.Why = describeProposal(c), cmp.Or(d.Why, "its type")+describeAdjustments(planned, c)
	}
	if c.Store != nil {
		d.Source += ", stored as " + c.Rule.StoredAs
	}
	refersByRule := c.Supplier != nil && c.Supplier.Origin == tables.Configured
	if c.Configured && (c.Predetermined() || refersByRule) {
		d.Why = cmp.Or(c.Rule.At.String(), "its rule")
	}
	return d
}

// suppliedFrom names the parent's column that supplies one, as table.column.
func suppliedFrom(c *domains.Column) string {
	return c.Supplier.Key.Parent.Label + "." + c.Supplier.Fields[c.Field].Name
}

func describeProposal(c *domains.Column) string {
	if c.Compiled == nil {
		return c.Def.Type.SQL
	}
	return describeRule(&c.Rule)
}

// describeAdjustments names what the planner does to a generator's values, each after a comma.
func describeAdjustments(planned *keys.Table, c *domains.Column) (text string) {
	numbered := planned.Column(c).Numbering != nil && c.Shared == nil
	searched := slices.ContainsFunc(planned.Searched, func(key *constraints.Key) bool { return key.Within(c.Def) })
	if numbered || searched {
		text += ", unique"
	}
	if len(c.Checks) > 0 || c.BranchSet != nil {
		text += ", within its constraints"
	}
	return text
}

func describeRule(rule *config.Rule) string {
	switch {
	case rule.Gen != "":
		return rule.Gen
	case rule.Value != nil:
		return "value " + domains.ShowValue(rule.Value)
	case rule.Each != nil:
		return "each of a list"
	case rule.Pick != "":
		return "pick " + rule.Pick
	case rule.Expr != "":
		return "expr " + rule.Expr
	case rule.Func != nil:
		return "Go function"
	}
	return "JSON"
}

// equivalentRule is the rule that, written in seeder.yaml, leaves the column as it is.
func equivalentRule(c *domains.Column, isCounter bool) config.Rule {
	rule := c.Rule
	if c.NotNull() {
		rule.Nulls = nil
	}
	if c.Derived != nil {
		// The generator stays the inferred one.
		rule.Gen, rule.Options, rule.After = "", nil, nil
		return rule
	}
	if rule.Guess {
		rule.Expr, rule.Guess = "", false
	}
	undeclaredReference := c.Targets != nil || c.Supplier != nil && c.Supplier.Origin != tables.Declared
	switch {
	case c.Def.Generated != nil:
		return config.Rule{Auto: true}
	case c.Source == tables.FromRule, c.Source == tables.FromDatabase && c.Configured:
	case undeclaredReference:
		rule.Gen, rule.Options, rule.After = "", nil, nil
	case c.Source != tables.FromGenerator, isCounter, c.Compiled == nil, c.Def.Type.Kind == schema.Unknown:
		return config.Rule{Auto: true, Nulls: rule.Nulls, Dist: rule.Dist, Unique: rule.Unique, Where: rule.Where}.WithFactsOf(rule)
	default:
		rule.Ref, rule.RefBy, rule.Auto = "", nil, false
	}
	return rule
}
