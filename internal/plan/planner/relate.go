package planner

import (
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
)

// relation says "column operator other" of the column that it is filed under.
type relation struct {
	operator string
	other    *schema.Expr
}

// needs lists the columns of the row that a value is worked out from, in any branch.
func (c *column) needs() []*column {
	needs := slices.Concat(c.after, c.inputs)
	switch {
	case c.link != nil:
		needs = append(needs, c.link.givens()...)
		if first := c.link.supplies(); len(first) > 0 && first[0] != c {
			needs = append(needs, first[0])
		}
	case c.targets != nil:
		needs = append(needs, c.named)
	}
	return needs
}

// relate decides, for each relation of each branch, which column gives way to the others.
func (ch *choice) relate() {
	t := ch.columns[0].table
	for _, branch := range ch.branches {
		filed := map[*column][]relation{}
		extra := map[*column][]*column{}
		needs := func(c *column) []*column { return slices.Concat(c.needs(), extra[c]) }
		relations := slices.Clone(branch.Relations)
		slices.SortStableFunc(relations, func(a, b solve.Relation) int { return rankOf(a.Operator != "=") - rankOf(b.Operator != "=") })
		for _, r := range relations {
			for _, c := range candidates(t, r) {
				operator, other, _ := r.Isolate(c.def.Name)
				// All the columns of a link are picked at once.
				node := c
				if c.link != nil {
					node = c.link.supplies()[0]
				}
				defined := slices.ContainsFunc(filed[c], func(earlier relation) bool { return earlier.operator == "=" })
				if sources := t.columnsOf(other); !defined && every(sources, func(source *column) bool { return !collection.Reaches(source, node, needs) }) {
					filed[c], extra[node] = append(filed[c], relation{operator, other}), append(extra[node], sources...)
					break
				}
			}
		}
		ch.relations = append(ch.relations, filed)
	}
}

// candidates lists the columns that could give way in a relation, the most willing first.
func candidates(t *table, r solve.Relation) []*column {
	defined, _ := r.Defined()
	scores := map[*column]int{}
	var list []*column
	for _, name := range r.Columns() {
		c := t.column(name)
		operator, other, ok := r.Isolate(name)
		_, ordered := solve.AxisOf(c.def.Type)
		switch free := c.role == drawn && !c.given() && !c.fixed; {
		case !ok:
			continue
		case free && (operator == "=" || ordered || c.generator != nil && c.generator.Min.Kind != 0):
			// The greater side of each inequality gives way, so that a chain of them is drawn from the bottom up.
			scores[c] = 8 + 4*rankOf(name == defined) + 2*rankOf(operator[0] == '>')
		case c.link == nil || operator != "=" || len(other.Refs()) != 1 || columnUnder(other) == "":
			continue
		}
		list = append(list, c)
	}
	slices.Reverse(list)
	slices.SortStableFunc(list, func(a, b *column) int { return scores[b] - scores[a] })
	return list
}

// columnUnder returns the column that an expression is, but for casts, or "".
func columnUnder(e *schema.Expr) string {
	if e = sqlexpr.Uncast(e); e.Op != schema.Ref {
		return ""
	}
	return e.Name
}

func rankOf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
