package recipes

import (
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/schema"
)

const (
	// A time is cached if it costs more cells than cheapTime in a table of
	// up to fewRows, or more than costlyTime in any.
	cheapTime, costlyTime = 8, 256
	fewRows               = 1 << 16
	// usualTreeDepth is how many ancestors a row is taken to have in a table that refers to itself.
	usualTreeDepth = 8
	// mostCost keeps a long chain of trees from overflowing.
	mostCost = 1 << 20
)

// cacheCostlyTimes keeps the times that follow a long chain of parents, which would otherwise be worked out again and again.
func (b *Builder) cacheCostlyTimes(g *Group) {
	recipe := g.table.Recipe
	for _, c := range g.Columns {
		b.costs[c] = 1
	}
	for _, c := range g.Columns {
		cost := b.costOf(c)
		worthCaching := cost > costlyTime || cost > cheapTime && recipe.Rows <= fewRows
		if worthCaching && c.Def.Type.Kind != schema.Text {
			recipe.Slots[c.Slot].Cache(recipe.Rows)
			cost = 1
		}
		b.costs[c] = min(cost, mostCost)
	}
}

func (b *Builder) costOf(c *domains.Column) int {
	cost := 1
	for _, earlier := range c.After {
		cost += b.costs[earlier]
		switch r := earlier.Supplier; {
		case earlier.Source != tables.FromParentColumn:
		case r.Self():
			cost *= usualTreeDepth
		case r.Parent != nil:
			cost += b.costs[r.ParentColumn(earlier.Field)]
		}
	}
	return cost
}
