package rows

import (
	"slices"

	"github.com/seeder/seeder/internal/value"
)

// NestedSet returns the source of each row's left bound, or of its right one, in the tree that a
// reference to the table itself makes. The bounds count on from those of the rows that the table holds.
func (t *Table) NestedSet(r *Reference, right bool) (Source, error) {
	const root = -1
	parents := make([]int32, t.Rows)
	err := t.eachRow(func(c *Cursor) {
		parents[c.row] = root
		if parent, found := r.parentOf(c); found && parent >= 0 && parent < c.row {
			parents[c.row] = int32(parent)
		}
	})
	// A parent comes before its children, so one pass back finds the widths and one pass forward the places.
	widths := slices.Repeat([]uint32{2}, len(parents))
	for row, parent := range slices.Backward(parents) {
		if parent != root {
			widths[parent] += widths[row]
		}
	}
	bounds, firstFree := make([]uint32, len(parents)), make([]uint32, len(parents))
	firstFreeAtTop := uint32(1)
	for row, parent := range parents {
		free := &firstFreeAtTop
		if parent != root {
			free = &firstFree[parent]
		}
		bounds[row], firstFree[row] = *free, *free+1
		*free += widths[row]
		if right {
			bounds[row] += widths[row] - 1
		}
	}
	return func(c *Cursor, _ int, out *value.Value) bool {
		out.SetN(value.Int, 2*t.Offset+int64(bounds[c.row]))
		return true
	}, err
}
