// Package rows is the machine that makes rows. A cell is a pure function of
// its table, its column, the row number and an attempt number, so any worker
// can make any row, and a foreign key computes its parent's key again.
//
// Columns that constrain each other form a Group, which is drawn again with the
// next attempt number until it passes. Most groups find that number as each row
// is made. One that must compare rows or ask the server finds it while
// planning, and remembers it.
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
	Key uint64
	// Rows may shrink while groups are solved.
	Rows int64
	// Offset is added to each row number, so that a second fill draws new values.
	Offset int64
	// Slots begin with the Written ones.
	Slots   []*Slot
	Written int
	Groups  []*Group
	Choices []*Choice
	Links   []*Link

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
	// Sources holds one for each branch of Choice, or just one.
	Sources []Source
	Choice  *Choice
	// memo keeps a time that is costly to work out again, for each row.
	memo []atomic.Int64
}

// Remember makes children read the slot, which holds a date or a time, from memory.
func (s *Slot) Remember(rows int64) { s.memo = make([]atomic.Int64, rows) }

// A memo entry holds the value's kind in its low bits, so that zero means not yet known.
const kindBits = 4

func (s *Slot) recall(row int64, out *value.Value) bool {
	if s.memo == nil {
		return false
	}
	entry := s.memo[row].Load()
	out.SetN(value.Kind(entry&(1<<kindBits-1))-1, entry>>kindBits)
	return entry != 0
}

func (s *Slot) store(row int64, v *value.Value) {
	if s.memo != nil && !v.Buffered() && v.Scale == 0 && v.N<<kindBits>>kindBits == v.N {
		s.memo[row].Store(v.N<<kindBits | int64(v.Kind+1))
	}
}

// Choice picks, for each row, one branch through some CHECKs.
type Choice struct {
	Index   int
	Key     uint64
	Weights []float64
}

func (ch *Choice) branch(row int64, attempt int) int {
	count := len(ch.Weights)
	if attempt == 0 && row < int64(count) || count == 1 {
		return int(row) % count // every branch gets a row
	}
	var r random.Rand
	r.Reset(ch.Key+uint64(attempt), row)
	total := 0.0
	for _, weight := range ch.Weights {
		total += weight
	}
	point := float64(r.Float64() * total) // the conversion keeps some processors from fusing this into the subtraction
	for branch, weight := range ch.Weights {
		if point -= weight; point < 0 && attempt < escapeFrom {
			return branch
		}
	}
	return r.IntN(count)
}

// escapeFrom is the attempt from which a nullable column gives way to NULL.
const escapeFrom = 32

// Nulls decides in which rows a nullable column is NULL.
type Nulls struct {
	Key   uint64
	Share float64
	// Filled is a row that always gets a value, or -1.
	Filled int64
	// Escape lets NULL settle a constraint that no value has.
	Escape bool
}

// Blank reports whether the cursor's row gets NULL.
func (n *Nulls) Blank(c *Cursor, attempt int) bool {
	return (n.Share > 0 || attempt >= escapeFrom) && n.toss(c, attempt)
}

func (n *Nulls) toss(c *Cursor, attempt int) bool {
	share := n.Share
	switch {
	case attempt >= escapeFrom && n.Escape:
		share = max(share, 0.25)
	case share == 0 || c.row == n.Filled:
		return false
	}
	return float64(int64(random.Mix(n.Key+uint64(attempt), uint64(c.Number()))>>11)) < share*(1<<53)
}

func (t *Table) subject(number int64) uint64 { return random.Mix(t.Key, uint64(number)) }

// Stream starts the random stream of one cell.
func (t *Table) Stream(r *random.Rand, key uint64, number int64, attempt int) {
	r.Reset(key+uint64(attempt), number)
	r.Subject = t.subject(number)
	// A row keeps its subject through one failure, so that its columns still agree.
	if attempt > 1 {
		r.Subject = random.Mix(r.Subject, uint64(attempt))
	}
}
