package rows

import (
	"slices"

	"github.com/seeder/seeder/internal/value"
)

// root stands for the parent of a row that has no new one.
const root = -1

// NestedSet returns the source of each row's left bound, or of its right one, in the tree that a
// reference to the table itself makes. The bounds count on from those of the rows that the table holds.
func (t *Table) NestedSet(r *Reference, right bool) (Source, error) {
	parents := make([]int32, t.Rows)
	err := t.eachRow(func(c *Cursor) {
		parents[c.row] = root
		if parent, found := r.parentOf(c); found && parent >= 0 && parent < t.Rows && r.HasReadableParent(c) {
			parents[c.row] = int32(parent)
		}
	})
	// One pass back finds the widths, and one pass forward the places.
	order := parentsFirst(parents)
	widths := slices.Repeat([]uint32{2}, len(parents))
	for _, row := range slices.Backward(order) {
		if parent := parents[row]; parent != root {
			widths[parent] += widths[row]
		}
	}
	bounds, firstFree := make([]uint32, len(parents)), make([]uint32, len(parents))
	firstFreeAtTop := uint32(1)
	for _, row := range order {
		free := &firstFreeAtTop
		if parent := parents[row]; parent != root {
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

// parentsFirst orders the rows so that each follows its parent. It breaks a loop by making one of its rows a root.
func parentsFirst(parents []int32) []int32 {
	order, isPlaced := make([]int32, 0, len(parents)), make([]bool, len(parents))
	for first := range parents {
		start, row := len(order), int32(first)
		for ; row != root && !isPlaced[row]; row = parents[row] {
			order, isPlaced[row] = append(order, row), true
		}
		if slices.Contains(order[start:], row) {
			parents[order[len(order)-1]] = root
		}
		slices.Reverse(order[start:])
	}
	return order
}
