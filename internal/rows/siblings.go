package rows

import (
	"cmp"
	"math"
	"slices"

	"github.com/seeder/seeder/internal/value"
)

// Siblings are the new rows of a table that have one parent, in order. Those with no parent are siblings too.
// The groups of the reference and of the order must be solved.
type Siblings struct {
	Table     *Table
	Reference *Reference
	// Order is the slot that sorts them, with NULL last. With -1 they come in the order in which they are made.
	Order int
}

// ReadsRuns reports whether a row's place is found by arithmetic. Otherwise a number is kept for each row.
func (s Siblings) ReadsRuns() bool { return s.Reference.Runs != nil && s.Order < 0 }

// RowNumber returns the source of each row's place among its siblings, from 1.
func (s Siblings) RowNumber() (Source, error) {
	if s.ReadsRuns() {
		runs := s.Reference.Runs
		return func(c *Cursor, _ int, out *value.Value) bool {
			first, _ := runs.RowsOf(runs.ParentOf(c.row))
			out.SetN(value.Int, c.row-first+1)
			return true
		}, nil
	}
	places, counts := make([]uint32, s.Table.Rows), s.newTally()
	source := func(c *Cursor, _ int, out *value.Value) bool {
		out.SetN(value.Int, int64(places[c.row]))
		return true
	}
	if s.Order < 0 {
		return source, s.Table.eachRow(func(c *Cursor) { places[c.row] = counts.add(s.parentOf(c)) })
	}
	sorted, err := s.sort()
	for _, sibling := range sorted {
		places[sibling.row] = counts.add(sibling.parent)
	}
	return source, err
}

// Count returns the source of how many rows have each row's parent.
func (s Siblings) Count() (Source, error) {
	if s.ReadsRuns() {
		runs := s.Reference.Runs
		return func(c *Cursor, _ int, out *value.Value) bool {
			first, count := runs.RowsOf(runs.ParentOf(c.row))
			out.SetN(value.Int, min(count, s.Table.Rows-first))
			return true
		}, nil
	}
	counts := s.newTally()
	err := s.Table.eachRow(func(c *Cursor) { counts.add(s.parentOf(c)) })
	return func(c *Cursor, _ int, out *value.Value) bool {
		out.SetN(value.Int, int64(counts[s.parentOf(c)]))
		return true
	}, err
}

// Lead returns the source of the Order value of each row's next sibling. It is NULL in the last, and in a row with no parent.
func (s Siblings) Lead() (Source, error) {
	const none = math.MaxUint32
	sorted, err := s.sort()
	next := make([]uint32, len(sorted))
	for i, sibling := range sorted {
		next[sibling.row] = none
		if i+1 < len(sorted) && sorted[i+1].parent == sibling.parent && sibling.parent != noParent {
			next[sibling.row] = sorted[i+1].row
		}
	}
	return func(c *Cursor, _ int, out *value.Value) bool {
		if out.SetNull(); next[c.row] != none {
			out.Set(c.other(s.Table, int64(next[c.row])).Cell(s.Order))
		}
		return true
	}, err
}

// noParent stands for the parent of the rows that have none.
const noParent = 0

// parentOf numbers a row's parent from 1, the existing ones first.
func (s Siblings) parentOf(c *Cursor) uint32 {
	parent, found := s.Reference.parentOf(c)
	if !found {
		return noParent
	}
	return uint32(parent + int64(len(s.Reference.Existing)) + 1)
}

// tally counts the rows of each parent.
type tally []uint32

func (s Siblings) newTally() tally {
	return make(tally, 1+int64(len(s.Reference.Existing))+s.Reference.newParents)
}

// add counts one more row, and returns how many its parent then has.
func (t tally) add(parent uint32) uint32 {
	t[parent]++
	return t[parent]
}

// sibling is what it takes to sort one row.
type sibling struct {
	order       float64
	parent, row uint32
}

// sort lists the table's rows by parent, and each parent's in order.
func (s Siblings) sort() ([]sibling, error) {
	sorted := make([]sibling, s.Table.Rows)
	err := s.Table.eachRow(func(c *Cursor) {
		row := sibling{parent: s.parentOf(c), row: uint32(c.row)}
		if s.Order >= 0 {
			row.order = sortKey(c.Cell(s.Order))
		}
		sorted[c.row] = row
	})
	slices.SortFunc(sorted, func(a, b sibling) int {
		return cmp.Or(cmp.Compare(a.parent, b.parent), cmp.Compare(a.order, b.order), cmp.Compare(a.row, b.row))
	})
	return sorted, err
}

// sortKey places a number, a date or a time, even one that is held as text. Anything else comes last.
func sortKey(v *value.Value) float64 {
	if v.Kind == value.Text {
		parsed, _ := value.ParseInstant(string(v.B))
		v = &parsed
	}
	switch {
	case v.Kind == value.Date:
		return float64(v.N * value.Day)
	case v.IsNull(), v.Buffered() && !v.IsNumber():
		return math.Inf(1)
	}
	return v.Float()
}
