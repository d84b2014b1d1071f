package planner

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// newTable gives each column its rule, the user's or else an inferred one, and lists the table's links.
func (p *pass) newTable(def *schema.Table) (*table, error) {
	t := &table{analysis: p.analyse(def), consulted: -1}
	if t.proposals == nil {
		t.proposals = collect(p.Proposer.ProposeTable(def, collect(t.details, func(c *columnAnalysis) schema.Limits {
			return limits(c.alternatives, t.tellsApart(c.def))
		})).Columns, func(c config.Column) config.Rule { return c.Rule })
	}
	for i, details := range t.details {
		c := t.addColumn(details)
		c.proposal, c.rule = t.proposals[i], t.proposals[i]
		if details.def.Generated != nil {
			c.role = computed
			c.noteConstant()
		} else if general := p.chosen.general[details.def]; general != nil {
			c.adopt(*general)
			c.ownNulls = c.ownNulls && !c.notNull()
		}
	}
	if t.timely {
		t.note("has a CHECK that only times near the present pass, so its rows change with the clock")
	}
	section := p.chosen.configs[def]
	if section == nil {
		section = &config.Table{}
	}
	if err := t.configure(section); err != nil {
		return nil, err
	}
	if err := p.addLinks(t); err != nil {
		return nil, err
	}
	return t, p.sizeUp(t, section)
}

func (t *table) addColumn(details *columnAnalysis) *column {
	c := &column{columnAnalysis: details, table: t, options: details.alternatives, dataColumn: -1}
	t.columns = append(t.columns, c)
	return c
}

// noteConstant narrows a generated column that is always the same, so that the parent of a key on it has that value.
func (c *column) noteConstant() {
	if c.def.Generated.Expr == nil {
		return
	}
	if v, constant := eval.Constant(c.def.Generated.Expr); constant && !v.IsNull() {
		only := c.start.Clone()
		only.Choices = []value.Value{v}
		c.options = []*solve.Domain{only}
	}
}

// addHidden adds a value that other columns can read and that is not written.
func (t *table) addHidden(name string, of *schema.Type) *column {
	start := solve.NewDomain(of)
	c := t.addColumn(&columnAnalysis{def: &schema.Column{Name: name, Type: of}, start: start, alternatives: []*solve.Domain{start}, sure: true})
	c.hidden = true
	return c
}

func (t *table) configure(section *config.Table) error {
	for _, entry := range section.Columns {
		c := t.columnNamed(entry.Name)
		switch at := entry.Rule.At; {
		case c == nil && strings.HasPrefix(entry.Name, "_") && entry.Rule.HasSource():
			c = t.addHidden(entry.Name, &schema.Type{Kind: schema.Any})
		case c == nil:
			return mistake(at, "table %s has no column %q%s", t.def.Label, entry.Name, message.Hint(entry.Name, t.names()))
		case c.def.Generated != nil && (entry.Rule.Default || entry.Rule.Auto):
			continue
		case c.def.Generated != nil:
			return mistake(at, "%s is a generated column, which the database computes; remove its rule", c)
		}
		if c.own && !entry.Rule.HasSource() {
			entry.Rule = modified(c.rule, entry.Rule)
		}
		c.particular = true
		if c.adopt(entry.Rule); c.ownNulls && c.notNull() && *c.rule.Nulls > 0 {
			return mistake(entry.Rule.At, "%s cannot be NULL; remove nulls from its rule", c)
		}
	}
	if section.Data == nil {
		return nil
	}
	var err error
	if t.data, err = section.Data.Fit(t.def.Columns); err != nil {
		return err
	}
	for position, name := range t.data.Columns {
		// A rule in the table's own section beats the data, and a generated column takes neither.
		overridden := slices.ContainsFunc(section.Columns, func(entry config.Column) bool { return entry.Name == name && entry.Rule.HasSource() })
		if c := t.column(name); c.def.Generated == nil && (!overridden || t.data.Absent != nil || c.role == drawn) {
			c.dataColumn = position
		}
	}
	return nil
}

func (t *table) columnNamed(name string) *column {
	if c := t.column(name); c != nil {
		return c
	}
	if found := filter(t.columns, func(c *column) bool { return strings.EqualFold(c.def.Name, name) }); len(found) == 1 {
		return found[0]
	}
	return nil
}

func (t *table) names() []string {
	return collect(t.columns, func(c *column) string { return c.def.Name })
}

// adopt takes a rule of the user's. Whatever it repeats of the proposal counts as
// inferred, so that a file from `seeder init` changes nothing.
func (c *column) adopt(own config.Rule) {
	proposed := c.proposal
	c.own, c.role, c.rule = true, drawn, own
	c.ownNulls = own.Nulls != nil && (proposed.Nulls == nil || *own.Nulls != *proposed.Nulls)
	sameGen := own.Gen != "" && own.Gen == proposed.Gen && sameOptions(own.Options, proposed.Options)
	sameGuess := own.Ref != "" && own.Ref == proposed.Ref || own.RefBy != nil && reflect.DeepEqual(own.RefBy, proposed.RefBy)
	switch {
	case !own.HasSource() || sameGuess:
		c.rule = proposed
		c.rule.At, c.rule.Unique, c.rule.Dist = own.At, own.Unique, own.Dist
		if own.After != nil {
			c.rule.After = own.After
		}
	case sameGen:
	case own.Auto, own.Default && c.def.Sequence != nil:
		// Counting up gives what a sequence would, and lets other rows refer to the ids.
		c.rule.Default = false
		c.rule.Gen, c.rule.Options = proposed.Gen, proposed.Options
	case own.Default:
		c.role = computed
	case own.Ref == "" && own.RefBy == nil:
		c.role, c.ownNulls = ruled, own.Nulls != nil
	}
	if c.rule.Nulls = own.Nulls; own.Nulls == nil && c.role != ruled && (sameGuess || own.Ref == "" && own.RefBy == nil) {
		c.rule.Nulls = proposed.Nulls
	}
}

// modified returns a rule with the modifiers of another.
func modified(rule, by config.Rule) config.Rule {
	rule.Nulls, rule.Unique, rule.Dist = cmp.Or(by.Nulls, rule.Nulls), by.Unique || rule.Unique, cmp.Or(by.Dist, rule.Dist)
	if by.After != nil {
		rule.After = by.After
	}
	return rule
}

func sameOptions(a, b []config.Option) bool {
	return len(a) == len(b) && every(a, func(option config.Option) bool { return slices.Contains(b, option) })
}

// given reports whether the user decides the column's values, so that no link may supply them.
func (c *column) given() bool { return c.role == ruled || c.role == computed || c.dataColumn >= 0 }

// takeOptions removes from a rule the options that are the planner's rather than the generator's.
func (c *column) takeOptions() (config.Rule, error) {
	rest := c.rule
	rest.Ref, rest.RefBy, rest.Auto, rest.Options = "", nil, false, nil
	for _, option := range c.rule.Options {
		var err error
		switch option.Name {
		case "unit":
			if c.millis = option.Text == "ms"; !c.millis && option.Text != "s" {
				err = fmt.Errorf("%q is neither s nor ms", option.Text)
			}
		case "rising":
			c.rising, err = strconv.ParseBool(option.Text)
		case "within":
			c.within, err = time.ParseDuration(option.Text)
		default:
			rest.Options = append(rest.Options, option)
		}
		if err != nil {
			return rest, mistake(c.rule.At, "option %s of %s: %v", option.Name, c, err)
		}
	}
	return rest, nil
}
