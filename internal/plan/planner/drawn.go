package planner

import (
	"github.com/seeder/seeder/internal/plan/draw"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// bound is a relation, compiled.
type bound struct {
	operator string
	other    eval.Func
}

// fromDomain is the source of a column whose values are ours to choose.
func (p *pass) fromDomain(c *column, domain *solve.Domain, branch int) rows.Source {
	numbering, place := c.numbering, c.place
	if c.fixed {
		return func(cursor *rows.Cursor, _ int, out *value.Value) bool {
			numbering.Nth(place(cursor.Index()), cursor.Scratch(), out)
			return c.role != ruled || c.takeKey(out)
		}
	}
	if c.role == ruled {
		return p.fromRule(c)
	}
	drawer, key := p.drawer(c, domain), p.keyOf(c)
	free := p.drawFreely(c, drawer, branch)
	if numbering == nil || numbering.Size == 0 {
		return c.granting(drawer, free)
	}
	return func(cursor *rows.Cursor, attempt int, out *value.Value) bool {
		n := place(cursor.Index())
		switch {
		case attempt%2 == 1 && c.shared == nil, attempt%8 == 7:
			return free(cursor, attempt, out)
		case attempt > 0 || n >= numbering.Size:
			n = cursor.Rand(key, attempt).Below(min(numbering.Size, (n+2)<<min(attempt/4, 20)))
		}
		numbering.Nth(n, cursor.Scratch(), out)
		return drawer.Fit(out) || free(cursor, attempt, out)
	}
}

// granting puts the values that children wish for in a column that is no key by itself.
func (c *column) granting(drawer *draw.ValueSource, free rows.Source) rows.Source {
	if len(c.wishes) == 0 {
		return free
	}
	wishes := c.wished()
	// A column with a list of its own keeps to it after the first rows.
	open := drawer.Domain.Choices == nil && !c.table.uniqueAlone(c)
	return func(cursor *rows.Cursor, attempt int, out *value.Value) bool {
		if row := int(cursor.Index()); len(wishes) > 0 && attempt < 4 && (open || row < len(wishes)) {
			if out.Set(&wishes[row%len(wishes)]); drawer.Fit(out) {
				return true
			}
		}
		return free(cursor, attempt, out)
	}
}

func (p *pass) drawFreely(c *column, drawer *draw.ValueSource, branch int) rows.Source {
	key := p.keyOf(c)
	var bounds []bound
	var equal eval.Func
	if c.choice != nil && !c.given() {
		for _, r := range c.choice.relations[branch][c] {
			if other := eval.Compile(r.other, c.table.scope); r.operator == "=" {
				equal = other
			} else {
				bounds = append(bounds, bound{r.operator, other})
			}
		}
	}
	windowed := drawer.Ordered() && len(bounds)+len(c.after) > 0
	if !windowed && equal == nil {
		return func(cursor *rows.Cursor, attempt int, out *value.Value) bool {
			return drawer.Draw(cursor.Rand(key, attempt), attempt, out)
		}
	}
	return func(cursor *rows.Cursor, attempt int, out *value.Value) bool {
		if equal != nil {
			if v, err := equal(cursor); err == nil && !v.IsNull() {
				out.Set(&v)
				return drawer.Fit(out)
			}
		}
		var window draw.Window
		if windowed {
			window = c.window(cursor, drawer, bounds)
		}
		return drawer.DrawIn(cursor.Rand(key, attempt), attempt, &window, out)
	}
}

// window gathers what the rest of the row says of where a value may lie.
func (c *column) window(cursor *rows.Cursor, drawer *draw.ValueSource, bounds []bound) (window draw.Window) {
	for _, earlier := range c.after {
		drawer.After(&window, cursor.Cell(earlier.slot))
	}
	for _, b := range bounds {
		if v, err := b.other(cursor); err == nil {
			drawer.Bound(&window, b.operator, &v)
		}
	}
	return window
}
