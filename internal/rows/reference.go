package rows

import (
	"slices"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// Reference picks a parent for each row, for a foreign key or the like.
type Reference struct {
	// Name reads as the subject of a sentence, such as "the reference from customer_id to customers".
	Name string
	// Index is its position in the table's References.
	Index  int
	Stream uint64
	Group  *Group
	// Slots are the row's own columns in the key.
	Slots []int

	// Parent is nil if no new row can be referred to.
	Parent *Table
	// Fields are the parent's slots that can be read, beginning with those that Slots refer to.
	Fields []int
	// ParentWhere, if set, says whether a new parent is in the partition that the key refers to.
	ParentWhere func(*Cursor) bool
	// Existing are rows that the database already holds, with a value for each field.
	Existing [][]value.Value

	// Filters holds one for each branch of BranchPicker, or just one.
	Filters      []ParentFilter
	BranchPicker *BranchPicker
	Spread
	Restrictions
	// ChildRows above 0 is the table's planned size. A row then keeps to parents that are no
	// further through their table than it is through its own: the older ones, if creation times rise.
	ChildRows int64

	Nulls Nulls
	// MatchFull forbids a key that is only partly NULL.
	MatchFull bool
	// When, if set, says whether the reference applies to a row.
	When func(*Cursor) bool
	// OnDemand references are picked only when read.
	OnDemand bool
	// IsTarget is set for one target of a polymorphic key, and says whether a row's key refers to it.
	IsTarget func(*Cursor) bool

	// First has an entry for each of the table's first rows, which is nil unless its parent is settled.
	First []*FirstPick

	// NamesAnyRow has an entry for each listed row, which is set if its parent in the same table may be a later row.
	NamesAnyRow []bool

	// pools are parallel to Filters.
	pools []pools
	// newParents is the parent's size when they were filled. In a cycle it may shrink afterwards, until the plan is made again.
	newParents int64
	// indexes are parallel to Fields, and set for those that agreements compare.
	indexes []fieldIndex
	failure Failure
}

// Spread says which of the parents that pass a filter each row gets. Its zero value gives a few parents many rows.
type Spread struct {
	// Position, if set, gives the place among those parents for the first attempt, or for all if Fixed.
	Position func(row int64) int64
	Fixed    bool
	// Runs, if set, are what a Fixed Position follows, and each position is the number of a new parent.
	Runs Runs
	// SkipsTaken means that Position does not count the parent of the only reference in DistinctFrom.
	SkipsTaken bool
	// RoundRobin above 0 has the rows take that many first parents in turn, so that
	// tables which share a column, such as a tenant, have parents in common.
	RoundRobin int64
	// LeadingRows is how many first rows take the first parents, for the same reason. The others are spread as usual.
	LeadingRows int64
	// Dist, if set, is the user's distribution.
	Dist *gen.Dist
}

// ParentFilter says which parents a reference may pick in one branch.
type ParentFilter struct {
	// Admit has an entry for each part of the key, which tests a parent's value or is nil.
	Admit []func(*value.Value) bool
	// TestsNew says that new parents must be tested too: by Admit, by ParentWhere, and for NULLs.
	TestsNew bool
	// Nullable means that the key can be switched off with a NULL, and AlwaysNull that it must be.
	Nullable, AlwaysNull bool
	// NeedsValue means that some column needs a parent's value even then.
	NeedsValue bool

	// matches holds, for each part of the key, the slot that it must equal, or -1. It is nil if there is none.
	matches []int
}

// Matching returns a filter that also wants one part of the parent's key to equal a slot of the row.
func (f ParentFilter) Matching(part, slot int) ParentFilter {
	if f.matches == nil {
		f.matches = slices.Repeat([]int{-1}, len(f.Admit))
	} else {
		f.matches = slices.Clone(f.matches)
	}
	f.matches[part] = slot
	return f
}

// ListsParents reports whether the new parents that pass are listed one by one, which takes memory.
func (f ParentFilter) ListsParents() bool { return f.TestsNew || f.matches != nil }

func (r *Reference) listsParents() bool {
	return slices.ContainsFunc(r.Filters, ParentFilter.ListsParents)
}

// IsNull reports whether the key is switched off in the cursor's row.
func (r *Reference) IsNull(c *Cursor) bool { return r.pick(c).null }

// HasReadableParent reports whether the row has a parent whose values do not wait for its own.
func (r *Reference) HasReadableParent(c *Cursor) bool {
	parent, found := r.parentOf(c)
	return found && (r.Parent != c.table || parent < c.row || parent > c.row && r.mayBeLater(c.row))
}

func (r *Reference) mayBeLater(row int64) bool {
	return row < int64(len(r.NamesAnyRow)) && r.NamesAnyRow[row]
}

// HasLaterParent reports whether a listed row refers to a later row of its table, which must be solved.
func (r *Reference) HasLaterParent(own *Table) bool {
	c := newCursor(own, &sharedState{})
	for row := range min(int64(len(r.NamesAnyRow)), own.Rows) {
		c.moveTo(row)
		if parent, found := r.parentOf(c); found && parent > row {
			return true
		}
	}
	return false
}

// parentOf returns the pick.parent that the row's key refers to, if it refers to one.
func (r *Reference) parentOf(c *Cursor) (parent int64, found bool) {
	if r.IsTarget != nil && !r.IsTarget(c) {
		return 0, false
	}
	p := r.pick(c)
	return p.parent, p.found && !p.null
}

// Read copies one field of the row's parent, or NULL if it has none.
func (r *Reference) Read(c *Cursor, field int, out *value.Value) {
	p := r.pick(c)
	switch slot := r.Fields[field]; {
	case !p.found:
		out.SetNull()
	case p.parent < 0:
		out.Set(&r.Existing[-1-p.parent][field])
	case r.Parent == c.table && p.parent == c.row:
		out.Set(c.Cell(slot))
	case !r.Parent.Slots[slot].load(p.parent, out):
		parent := r.parentCursor(c)
		parent.moveTo(p.parent)
		out.Set(parent.Cell(slot))
		r.Parent.Slots[slot].store(p.parent, out)
	}
}

func (r *Reference) parentCursor(c *Cursor) *Cursor {
	if c.parents[r.Index] == nil {
		c.parents[r.Index] = newCursor(r.Parent, c.shared)
	}
	return c.parents[r.Index]
}

// holdsOnItself tests a row that is its own parent, as no pool has tested that parent.
func (r *Reference) holdsOnItself(c *Cursor) bool {
	p := &c.picks[r.Index]
	hasParent := p.stamp == c.epoch && p.found && !p.null
	if !hasParent || p.parent != c.row {
		return true
	}
	for part, slot := range r.Slots {
		if same, _ := eval.Equal(c.Cell(slot), c.Cell(r.Fields[part]), false); !same {
			return false
		}
	}
	return r.ParentWhere == nil || r.ParentWhere(c)
}
