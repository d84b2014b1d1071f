package planner

import (
	"bytes"
	"errors"
	"math"
	"slices"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/draw"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// numberColumn gives row n the column's nth distinct value, and reports whether that holds for good.
func (p *pass) numberColumn(c *column, k *key, binding bool) (proven bool, err error) {
	t := c.table
	if !p.mayNumber(c) {
		return false, nil
	}
	offset, need := t.recipe.Offset, t.recipe.Rows
	numbering, err := p.numberFamily(c)
	if numbering == nil && err == nil {
		if numbering = p.drawer(c, c.ownRange()).Number(p.demand(c, offset, offset+need)); numbering != nil && offset == 0 && len(c.wishes) > 0 {
			numbering = numbering.Including(c.wished(), uint64(need), false)
		}
	}
	if numbering == nil || numbering.Size < uint64(need) && len(k.def.Parts) > 1 {
		return false, err
	}
	if binding && offset == 0 && (c.role != ruled || need > mostSearched) && (c.def.Type.Kind != schema.Text || need > rows.SmallTable) {
		t.cap(int64(numbering.Size), "%s has no more values", k.name)
	}
	c.numbering, c.place = numbering, func(row int64) uint64 { return uint64(row + offset) }
	c.fixed = offset == 0 && numbering.Size >= uint64(t.recipe.Rows) && (!k.carriers[0].coalesced || c.mayBeFilled())
	return c.fixed, nil
}

// mayNumber reports whether a column can take its values from a numbering and still keep its other constraints.
func (p *pass) mayNumber(c *column) bool {
	_, ordered := solve.AxisOf(c.def.Type)
	switch {
	case c.numbering != nil || c.dataColumn >= 0 || len(c.options) > 1 || p.lessons.relaxed[c.def] || c.short:
		return false
	case c.role == ruled:
		return c.generator != nil && c.generator.Draw != nil && c.generator.Choices == nil && c.after == nil &&
			(c.generator.Kind == value.Int && !c.generator.Max.IsNull() && c.rule.Dist == "" || c.givesEmails())
	}
	return c.role == drawn && (!c.compared || !ordered && c.domain().Choices == nil && c.choice.onlyVerifies(c))
}

// onlyVerifies reports whether no branch asks more of a column's value than to differ from others.
func (ch *choice) onlyVerifies(c *column) bool {
	return ch == nil || every(ch.branches, func(b *solve.Branch) bool {
		d := b.Domains[c.def.Name]
		return (d.Empty || c.domain().Within(d)) && !slices.ContainsFunc(b.Relations, func(r solve.Relation) bool {
			return slices.Contains(r.Columns(), c.def.Name)
		})
	})
}

// givesEmails reports whether a number can be folded into the rule's values and leave them what was asked for.
func (c *column) givesEmails() bool {
	var v value.Value
	c.generator.Draw(&random.Rand{}, &v)
	return v.Kind == value.Text && bytes.Count(v.B, []byte("@")) == 1 && bytes.Contains(bytes.ToLower([]byte(c.rule.Gen)), []byte("email"))
}

// ownRange is the column's domain, within the bounds of the user's generator if it has one.
func (c *column) ownRange() *solve.Domain {
	if c.role != ruled || c.generator.Kind != value.Int {
		return c.domain()
	}
	bounds := solve.NewDomain(&schema.Type{Kind: schema.Int, Min: c.generator.Min.N, Max: c.generator.Max.N})
	if _, ordered := solve.AxisOf(c.def.Type); !ordered {
		return bounds
	}
	return c.domain().Intersect(bounds)
}

func (p *pass) demand(c *column, from, need int64) draw.Demand {
	key, table := p.keyOf(c), &rows.Table{Key: p.tableKey(c.table)}
	demand := draw.Demand{
		From: uint64(from), Need: uint64(need), Key: key, Accept: c.accepts(), Prefix: math.MaxInt,
		Reset: func(r *random.Rand, n uint64, try int) { table.Stream(r, key, int64(n), try) },
	}
	for _, k := range c.table.keys {
		for _, part := range k.carriers {
			if part.name == c.def.Name && part.prefix > 0 {
				demand.Prefix = min(demand.Prefix, part.prefix)
			}
		}
	}
	if demand.Prefix == math.MaxInt {
		demand.Prefix = 0
	}
	return demand
}

// accepts returns the test of the column's own CHECKs, or nil if its domain says it all.
// What only the server can judge passes here.
func (c *column) accepts() func(*value.Value) bool {
	if c.sure {
		return nil
	}
	checks := collect(conditions(c.checks), func(e *schema.Expr) eval.Func { return eval.Compile(e, eval.Only(c.def.Type)) })
	return func(v *value.Value) bool {
		return every(checks, func(check eval.Func) bool {
			holds, err := check.Holds(eval.Cells{*v})
			return holds || errors.Is(err, eval.ErrUnknown)
		})
	}
}
