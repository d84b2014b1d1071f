package planner

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// result describes the last pass as a plan.
func (p *pass) result() (*plan.Plan, error) {
	if err := p.refusal(); err != nil {
		return nil, err
	}
	result := &plan.Plan{Schema: p.schema, Mode: p.Mode, Seed: p.Seed, Now: p.Now, Skipped: p.skipped, Warnings: p.warnings}
	slices.SortFunc(result.Skipped, func(a, b plan.Skip) int { return strings.Compare(a.Table.Label, b.Table.Label) })
	for _, t := range p.order {
		result.Tables = append(result.Tables, p.describe(t))
	}
	return result, nil
}

func (p *pass) describe(t *table) *plan.Table {
	if t.recipe.Rows < t.size.rows {
		t.note("gets %d of %d rows: %s", t.recipe.Rows, t.size.rows, t.capped)
	}
	described := &plan.Table{
		Def: t.def, Rows: t.recipe.Rows, Existing: p.existing[t.def], Triggered: t.triggered,
		Notes: t.notes, Held: t.held(), Open: t.recipe.Open,
	}
	for _, c := range t.columns {
		switch {
		case c.written():
			described.Columns = append(described.Columns, c.describe())
		case c.role != inherited:
			described.Unwritten = append(described.Unwritten, c.describe())
		}
	}
	for _, key := range t.def.ForeignKeys {
		if parent := p.tables[key.Parent]; parent != nil && parent.position > t.position {
			described.Forward = append(described.Forward, key)
		}
	}
	return described
}

func (t *table) held() string {
	var reasons []string
	for _, g := range t.groups {
		switch {
		case !g.Holds():
		case len(g.Keys) > 0:
			reasons = append(reasons, "a hash of "+g.Keys[0].Name)
		case len(g.links) > 0 && len(g.Checks) == 0:
			reasons = append(reasons, "the parents that fit "+g.links[0].String())
		default:
			reasons = append(reasons, "a byte for the constraints on "+g.columns[0].def.Name)
		}
	}
	return strings.Join(reasons, "; ")
}

func (c *column) describe() *plan.Column {
	d := &plan.Column{Def: c.def, Rule: c.spelled(), Source: c.rule.Gen, Why: c.proposal.Reason}
	switch {
	case c.dataColumn >= 0:
		d.Source, d.Why = "data", c.table.data.At.String()
		return d
	case c.targets != nil:
		d.Source = strings.Join(collect(c.targets, func(l *link) string { return l.key.Parent.Label }), " or ") + ", by " + c.named.def.Name
		d.Guess = c.targets[0].origin == guessed
	case c.link != nil:
		d.Parent, d.Guess = c.link.key.Parent, c.link.origin == guessed
		if d.Source = d.Parent.Label + "." + c.link.fields[c.field].Name; c.link.origin == declared {
			d.Why = "foreign key"
		}
	case c.def.Generated != nil:
		d.Source, d.Why = "the database", "generated column"
	case c.role == computed:
		d.Source, d.Why = "the database", "unknown type"
	case c.counter:
		d.Source, d.Why = "counter", "id"
	case c.role == ruled:
		d.Source = sourceOf(&c.rule)
	default:
		d.Source = cmp.Or(d.Source, c.def.Type.SQL)
		d.Why = strings.Join(append([]string{cmp.Or(d.Why, "its type")}, c.bends()...), ", ")
	}
	if c.own && (c.given() || c.link != nil && c.link.origin == configured) {
		d.Why = cmp.Or(c.rule.At.String(), "its rule")
	}
	return d
}

// bends names what the planner does to a generator's values.
func (c *column) bends() []string {
	var bends []string
	if c.numbering != nil && c.shared == nil || slices.ContainsFunc(c.table.searched, func(k *key) bool { return k.within([]*column{c}) }) {
		bends = append(bends, "unique")
	}
	if len(c.checks) > 0 || c.choice != nil {
		bends = append(bends, "within its constraints")
	}
	return bends
}

func sourceOf(rule *config.Rule) string {
	switch {
	case rule.Gen != "":
		return rule.Gen
	case rule.Value != nil:
		return "value " + shown(rule.Value)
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

// spelled is the rule that, written in seeder.yaml, leaves the column as it is.
func (c *column) spelled() config.Rule {
	rule := c.rule
	if c.notNull() {
		rule.Nulls = nil
	}
	switch {
	case c.def.Generated != nil:
		return config.Rule{Auto: true}
	case c.role == ruled || c.own && c.role == computed:
	case c.targets != nil || c.link != nil && c.link.origin != declared:
		rule.Gen, rule.Options, rule.After = "", nil, nil
	case c.link != nil || c.counter || c.role == computed || rule.Gen == "" || c.def.Type.Kind == schema.Unknown:
		return config.Rule{Auto: true, Nulls: rule.Nulls, Dist: rule.Dist, Unique: rule.Unique}
	default:
		rule.Ref, rule.RefBy, rule.Auto = "", nil, false
	}
	return rule
}
