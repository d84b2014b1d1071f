package rows

import (
	"slices"

	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// FirstPick is the parent of a row that the config lists.
type FirstPick struct {
	pick pick
	// Until is the first attempt at which it gives way.
	Until int
}

// FindParent returns the first parent that has some values in its key. A nil part matches anything, and a NULL one
// switches the key off. The result is nil if there is no such parent.
func (r *Reference) FindParent(key []*value.Value, own *Table, row int64) *FirstPick {
	if slices.ContainsFunc(key, func(part *value.Value) bool { return part != nil && part.IsNull() }) {
		return &FirstPick{pick: pick{null: true}}
	}
	matches := func(partOf func(part int) *value.Value) bool {
		for part, wanted := range key {
			if wanted == nil {
				continue
			}
			if same, _ := eval.Equal(wanted, partOf(part), false); !same {
				return false
			}
		}
		return true
	}
	for position, existing := range r.Existing {
		if matches(func(part int) *value.Value { return &existing[part] }) {
			return &FirstPick{pick: pick{parent: -1 - int64(position), found: true}}
		}
	}
	inOwnGroup := func(slot int) bool { return own.Slots[slot].Group == r.Group }
	if r.Parent == nil || r.Parent == own && r.Group.ReadsItself && (r.ParentWhere != nil || slices.ContainsFunc(r.Fields[:len(key)], inOwnGroup)) {
		return nil
	}
	parent, count := newCursor(r.Parent, &sharedState{}), r.Parent.Rows
	if r.Parent == own && !r.mayBeLater(row) {
		count = min(count, row+1)
	}
	for number := range count {
		parent.moveTo(number)
		if matches(func(part int) *value.Value { return parent.Cell(r.Fields[part]) }) && (r.ParentWhere == nil || r.ParentWhere(parent)) {
			return &FirstPick{pick: pick{parent: number, found: true}}
		}
	}
	return nil
}

// firstPick returns the settled parent of the cursor's row, or nil.
func (r *Reference) firstPick(c *Cursor, attempt int) *pick {
	if c.row >= int64(len(r.First)) || r.First[c.row] == nil || attempt >= r.First[c.row].Until {
		return nil
	}
	return &r.First[c.row].pick
}
