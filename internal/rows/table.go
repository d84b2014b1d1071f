// Package rows makes rows from a recipe. A cell is a pure function of its table,
// its column, the row number and an attempt number, so any worker can make any
// row, and a foreign key computes its parent's key again.
//
// A Table is the recipe, which the planner builds. A Cursor stands on one row and
// computes its cells on demand; start reading at Cursor.Row. A Reference picks
// each row's parent (pick.go).
//
// Columns that constrain each other form a Group, which is drawn again with the
// next attempt number until it passes. Most groups find that number as each row
// is made. One that must compare rows or ask the server finds it while
// planning (solve.go, search.go), and remembers it.
//
// Facts between rows keep cells pure. A parent that must agree with the rest of the row is looked up
// in an index (agreement.go). A value that follows from a row's children (aggregate.go), siblings (siblings.go)
// or tree (tree.go) comes from arithmetic where a parent's rows are consecutive (runs.go), and otherwise from one pass while planning.
package rows

import (
	"sync/atomic"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Table is the recipe for one table's rows.
type Table struct {
	Def *schema.Table
	// Stream is the key from which the table's random streams derive.
	Stream uint64
	// Rows may shrink while groups are solved.
	Rows int64
	// Offset is added to each row number, so that a second fill draws new values.
	Offset int64
	// Slots begin with the Written ones.
	Slots         []*Slot
	Written       int
	Groups        []*Group
	BranchPickers []*BranchPicker
	References    []*Reference

	planning *Cursor
}

// Source computes one cell, and reports whether it found a value. It must read
// the cells that it needs before it takes the cursor's random stream.
type Source func(c *Cursor, attempt int, out *value.Value) bool

// Slot is a column, or a value that only other columns read.
type Slot struct {
	Def *schema.Column
	// Group is nil if the value is the same at every attempt.
	Group *Group
	// Sources holds one for each branch of BranchPicker, or just one.
	Sources      []Source
	BranchPicker *BranchPicker

	// cache keeps a time that is costly to work out again, for each row.
	cache []atomic.Int64
	// index is set once a reference compares the slot's values.
	index *valueIndex
}

// Cache makes children read the slot, which holds a date or a time, from memory.
func (s *Slot) Cache(rows int64) { s.cache = make([]atomic.Int64, rows) }

// A cache entry holds the value's kind plus one in its low bits, so that zero means not yet known.
const kindBits = 4

func (s *Slot) load(row int64, out *value.Value) (found bool) {
	if s.cache == nil {
		return false
	}
	entry := s.cache[row].Load()
	out.SetN(value.Kind(entry&(1<<kindBits-1))-1, entry>>kindBits)
	return entry != 0
}

func (s *Slot) store(row int64, v *value.Value) {
	if s.cache == nil || v.Buffered() || v.Scale != 0 {
		return
	}
	if shifted := v.N << kindBits; shifted>>kindBits == v.N {
		s.cache[row].Store(shifted | int64(v.Kind+1))
	}
}

// lastResortAttempt is the attempt from which a row gives up looking real in order to pass.
const lastResortAttempt = 32

// BranchPicker picks, for each row, one branch through some CHECKs.
type BranchPicker struct {
	// Index is its position in the table's BranchPickers.
	Index   int
	Stream  uint64
	Weights []float64
}

func (p *BranchPicker) branch(row int64, attempt int) int {
	count := len(p.Weights)
	if count == 1 || attempt == 0 && row < int64(count) {
		return int(row) % count // every branch gets a row
	}
	var r random.Rand
	r.Reset(p.Stream+uint64(attempt), row)
	total := 0.0
	for _, weight := range p.Weights {
		total += weight
	}
	point := float64(r.Float64() * total) // the conversion keeps some processors from fusing this into the subtraction
	for branch, weight := range p.Weights {
		point -= weight
		if point < 0 && attempt < lastResortAttempt {
			return branch
		}
	}
	return r.IntN(count)
}

// Nulls decides in which rows a nullable column is NULL.
type Nulls struct {
	Stream uint64
	Share  float64
	// NeverInRow is a row that always gets a value, or -1.
	NeverInRow int64
	// AsLastResort lets NULL pass a constraint that no value has.
	AsLastResort bool
	// Decide, if set, may settle the matter from the rest of the row. It gives way when the last resort is reached.
	Decide func(*Cursor) (isNull, decided bool)
}

// Applies reports whether the cursor's row gets NULL.
func (n *Nulls) Applies(c *Cursor, attempt int) bool {
	// This first test is small enough to be inlined.
	return (n.Share > 0 || n.Decide != nil || attempt >= lastResortAttempt) && n.draw(c, attempt)
}

func (n *Nulls) draw(c *Cursor, attempt int) bool {
	const lastResortShare, fractionBits = 0.25, 53
	if n.Decide != nil && attempt < lastResortAttempt {
		if isNull, decided := n.Decide(c); decided {
			return isNull
		}
	}
	share := n.Share
	switch {
	case attempt >= lastResortAttempt && n.AsLastResort:
		share = max(share, lastResortShare)
	case share == 0 || c.row == n.NeverInRow:
		return false
	}
	point := random.Mix(n.Stream+uint64(attempt), uint64(c.Number())) >> (64 - fractionBits)
	return float64(int64(point)) < share*(1<<fractionBits)
}
