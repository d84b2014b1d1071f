package planner

import (
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/rows"
)

// nullWeight is how much rarer a branch is for each column that it makes NULL.
const nullWeight = 0.5

// choice is columns that CHECKs tie together, with the ways to pass those CHECKs.
type choice struct {
	columns     []*column
	constraints []*constraint
	branches    []*solve.Branch
	// relations are, for each branch, what each column is worked out from.
	relations []map[*column][]relation
	picker    *rows.Choice
}

// split finds the branches of a table's CHECKs.
func (t *table) split() {
	sets := collection.Sets[*column]{}
	branching := map[*column]bool{}
	for _, c := range t.columns {
		// A key's values must come from one domain, to be sure that they differ.
		if len(c.options) > 1 && c.role == drawn && t.identifies(c) {
			c.options = []*solve.Domain{c.domain()}
		}
		branching[c] = len(c.options) > 1
		if c.link != nil {
			sets.Join(c.link.supplies()[0], c)
		}
	}
	tied := filter(t.constraints, func(k *constraint) bool { return !k.test.OnlyErrors && len(k.expr.Refs()) > 0 })
	for _, k := range tied {
		sets.Join(t.columnsOf(k.expr)...)
		branching[t.column(k.expr.Refs()[0])] = true
	}
	for _, first := range t.columns {
		if !branching[first] || first.choice != nil {
			continue
		}
		ch := &choice{columns: filter(t.columns, func(c *column) bool { return sets.Find(c) == sets.Find(first) })}
		ch.constraints = filter(tied, func(k *constraint) bool { return slices.Contains(ch.columns, t.column(k.expr.Refs()[0])) })
		for _, c := range ch.columns {
			if c.choice = ch; c.link != nil {
				c.link.choice = ch
			}
		}
		ch.solve()
		t.choices = append(t.choices, ch)
	}
}

func (ch *choice) solve() {
	if only := ch.columns[0]; len(ch.columns) == 1 {
		for _, option := range only.options {
			ch.branches = append(ch.branches, &solve.Branch{Domains: solve.Domains{only.def.Name: option}})
		}
		return
	}
	start := solve.Domains{}
	for _, c := range ch.columns {
		if start[c.def.Name] = c.options[0]; len(c.options) > 1 {
			if start[c.def.Name] = c.start; c.narrowed != nil {
				start[c.def.Name] = c.narrowed
			}
			ch.constraints = append(ch.constraints, filter(c.checks, func(k *constraint) bool { return !k.test.OnlyErrors })...)
		}
	}
	if ch.branches = solve.Branches(start, conditions(ch.constraints)); len(ch.branches) == 0 {
		// The solver may have missed a way, so the search has the last word.
		for _, c := range ch.columns {
			start[c.def.Name] = c.domain()
		}
		ch.branches = []*solve.Branch{{Domains: start, Unsure: collect(ch.constraints, func(*constraint) bool { return true })}}
	}
}

// weights favours the branches that fill more columns, and that leave a state column more of its values.
func (ch *choice) weights() []float64 {
	return collect(ch.branches, func(b *solve.Branch) float64 {
		filled, states := 1.0, 1.0
		for _, c := range ch.columns {
			if d := b.Domains[c.def.Name]; d.Empty {
				filled *= nullWeight
			} else if listed := c.domain().Choices; len(listed) > 0 && len(d.Choices) > 0 {
				states *= float64(len(d.Choices)) / float64(len(listed))
			}
		}
		return max(filled, nullWeight/4) * max(states, 0.1)
	})
}
