package rows

import (
	"cmp"
	"slices"
	"sort"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/value"
)

// noValue is the hash that stands for NULL.
const noValue = 0

func hashOf(v *value.Value) uint64 {
	if v.IsNull() {
		return noValue
	}
	return max(convert.Hash(0, v, false), noValue+1)
}

// valueIndex finds the rows that have a value in one column. It spares a chain of
// references from working out every ancestor again for each row that it tries.
type valueIndex struct {
	// hashes holds one for each row.
	hashes []uint64
	// sorted lists the rows by hash and then by number. It is nil until a lookup needs it.
	sorted []uint32
}

// indexOf returns the index of a slot whose group is solved, which the references to the table share.
func (t *Table) indexOf(slot int) (*valueIndex, error) {
	s := t.Slots[slot]
	if s.index != nil {
		return s.index, nil
	}
	s.index = &valueIndex{hashes: make([]uint64, t.Rows)}
	return s.index, t.eachRow(func(c *Cursor) { s.index.hashes[c.row] = hashOf(c.Cell(slot)) })
}

// Indexed reports whether a reference has had the slot indexed.
func (s *Slot) Indexed() bool { return s.index != nil }

func indexExisting(existing [][]value.Value, field int) *valueIndex {
	return &valueIndex{hashes: collection.Map(existing, func(row []value.Value) uint64 { return hashOf(&row[field]) })}
}

func (x *valueIndex) sort() {
	if x.sorted != nil {
		return
	}
	x.sorted = make([]uint32, len(x.hashes))
	for row := range x.sorted {
		x.sorted[row] = uint32(row)
	}
	slices.SortFunc(x.sorted, func(a, b uint32) int { return cmp.Or(cmp.Compare(x.hashes[a], x.hashes[b]), cmp.Compare(a, b)) })
}

// rowsWith returns, in order, the rows below a number that have a hash.
func (x *valueIndex) rowsWith(hash uint64, below int64) []uint32 {
	first := sort.Search(len(x.sorted), func(i int) bool { return x.hashes[x.sorted[i]] >= hash })
	rest := x.sorted[first:]
	return rest[:sort.Search(len(rest), func(i int) bool { return x.hashes[rest[i]] != hash || int64(rest[i]) >= below })]
}

// eachRow moves a cursor through the table, for a pass over columns whose groups are solved.
func (t *Table) eachRow(visit func(*Cursor)) error {
	c := newCursor(t, &sharedState{})
	for row := int64(0); row < t.Rows && c.shared.err == nil; row++ {
		c.moveTo(row)
		visit(c)
	}
	return c.shared.err
}
