package planner

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/message"
)

// refusal is the error for a plan that must not run, or nil.
func (p *pass) refusal() error {
	var unsolved []*trouble
	for _, t := range p.order {
		for _, tr := range t.troubles {
			if c := tr.rule(); c != nil && (t.stuck(tr.Failure) || c.dataColumn >= 0) {
				return tr.mistake(c)
			}
			columns := tr.columns()
			if at := slices.IndexFunc(columns, func(c *column) bool { return c.particular && c.given() }); at >= 0 && tr.Failure.Key != nil {
				return mistake(columns[at].rule.At, "the rule of %s lets the table take at most %d rows, not %d: %s; give the rule more values, or the table fewer rows",
					columns[at], tr.Rows, t.size.rows, tr)
			}
		}
		unsolved = append(unsolved, t.unsolved()...)
	}
	if len(unsolved) > 0 {
		return p.unsolvedError(unsolved)
	}
	for _, t := range p.order {
		if t.size.exact && t.recipe.Rows < t.size.rows {
			more := ""
			if p.kept(t.def) > 0 {
				more = " more"
			}
			return mistake(t.size.at, "table %s can take at most %d%s rows, not %d: %s; ask for fewer",
				t.def.Label, t.recipe.Rows, more, t.size.rows, t.capped)
		}
		for _, l := range t.links {
			if l.needed() && l.required && p.tables[l.key.Parent] != nil && p.tables[l.key.Parent].size.rows == 0 && p.kept(l.key.Parent) == 0 {
				return message.Usage("%s requires a row in %s, which is to have none; give %[2]s rows, or exclude %[1]s", t.def.Label, l.key.Parent.Label)
			}
		}
	}
	return nil
}

// columns are those that the failed constraint reads.
func (tr *trouble) columns() []*column {
	t := tr.group.table
	var slots []int
	switch f := tr.Failure; {
	case f.Check != nil && len(f.Check.Slots) > 0:
		slots = f.Check.Slots
	case f.Key != nil:
		slots = f.Key.Slots
	case f.Slot != nil:
		slots = []int{slices.Index(t.recipe.Slots, f.Slot)}
	case f.Link != nil:
		return t.links[slices.IndexFunc(t.links, func(l *link) bool { return l.picker == f.Link })].columns
	default:
		return tr.group.columns
	}
	return filter(t.columns, func(c *column) bool { return slices.Contains(slots, c.slot) })
}

// String names the constraints that left a column no value, where the failure alone would only name the column.
func (tr *trouble) String() string {
	if tr.Failure.Slot == nil || tr.Failure.Cause != nil {
		return tr.Failure.String()
	}
	c := tr.columns()[0]
	constraints := c.checks
	if c.choice != nil && len(c.choice.constraints) > 0 {
		constraints = c.choice.constraints
	}
	if len(constraints) == 0 {
		return tr.Failure.String()
	}
	return "no value was found that passes " + strings.Join(collect(constraints, func(k *constraint) string { return k.name }), " and ")
}

// rule returns a column whose rule or data is part of the trouble, or nil.
func (tr *trouble) rule() *column {
	columns := tr.columns()
	if at := slices.IndexFunc(columns, func(c *column) bool { return c.dataColumn >= 0 || c.own && c.given() }); at >= 0 {
		return columns[at]
	}
	return nil
}

func (tr *trouble) mistake(c *column) error {
	t, at, what := c.table, c.rule.At, "rule"
	if c.dataColumn >= 0 {
		at, what = t.dataLine(tr.Rows), "data"
	}
	problem := tr.String()
	switch f := tr.Failure; {
	case f.Key != nil && c.dataColumn >= 0 && tr.Rows >= int64(len(t.data.Rows)):
		return mistake(t.size.at, "table %s can take at most %d rows, not %d: its data would repeat in %s; ask for fewer", t.def.Label, tr.Rows, t.size.rows, f.Key.Name)
	case f.Key != nil:
		problem = "it repeats a value of " + f.Key.Name
	case f.Check != nil:
		problem = "it breaks " + f.Check.Name
	case f.Cause != nil:
		problem = f.Cause.Error()
	}
	return mistake(at, "the %s does not fit %s in row %d: %s; change the %[1]s", what, c, tr.Rows+1, problem)
}

func (p *pass) unsolvedError(troubles []*trouble) error {
	var text, rules strings.Builder
	var last *table
	for _, tr := range troubles {
		t := tr.group.table
		fmt.Fprintf(&text, "\n  %s: %s", t.def.Label, tr)
		if p.offline && tr.Failure.Check != nil {
			text.WriteString(" (with --dsn, the server can judge what we cannot)")
		}
		if t != last {
			fmt.Fprintf(&rules, "\n    %s:\n      columns:", config.Quote(t.def.Label))
		}
		last = t
		for _, c := range filter(tr.columns(), (*column).written) {
			fmt.Fprintf(&rules, "\n        %s: %s", config.Quote(c.def.Name), exampleRule(c))
		}
	}
	return message.Refused("nothing was written, as some constraints are unsolved:%s\n"+
		"Give these columns values that pass, in seeder.yaml:\n  tables:%s\nOr use --skip-unsolved to fill the other tables.", text.String(), rules.String())
}

func exampleRule(c *column) string {
	if c.link != nil {
		return "{ref: " + c.link.key.Parent.Label + "." + c.link.fields[c.field].Name + "}  # and give that table rows which fit"
	}
	if c.table.uniqueAlone(c) {
		return "{each: [FIRST, SECOND, ...]}"
	}
	return "{value: VALUE}"
}
