package rows

import "github.com/seeder/seeder/internal/value"

// Repeat has a group that found values for only its first rows use those again and again.
// The group must have no keys or links, and its checks must read no other slots.
func (t *Table) Repeat(g *Group, found int64) {
	c := t.scout()
	kept := make([][]value.Value, min(found, SmallTable))
	for row := range kept {
		c.moveTo(int64(row))
		kept[row] = c.copyOf(g.Slots)
	}
	for position, index := range g.Slots {
		t.Slots[index].Choice, t.Slots[index].memo = nil, nil
		t.Slots[index].Sources = []Source{func(c *Cursor, _ int, out *value.Value) bool {
			out.Set(&kept[c.row%int64(len(kept))][position])
			return true
		}}
	}
	g.attempts = attempts{}
}
