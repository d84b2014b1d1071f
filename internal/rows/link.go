package rows

import (
	"math/bits"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// Link picks a parent for each row, for a foreign key or the like.
type Link struct {
	// Name reads as the subject of a sentence, such as "foreign key orders_customer".
	Name  string
	Index int
	Key   uint64
	Group *Group
	// Parent is nil if no new row can be referred to.
	Parent *Table
	// Slots are the row's own columns in the key.
	Slots []int
	// Fields are the parent's slots that can be read, beginning with those that Slots refer to.
	Fields []int
	// Old are rows that exist already, with a value for each field.
	Old [][]value.Value
	// Ways holds one for each branch of Choice, or just one.
	Ways   []*Way
	Choice *Choice
	Nulls  Nulls
	// MatchFull forbids a key that is only partly NULL.
	MatchFull bool
	// When, if set, says whether the link applies to a row.
	When func(*Cursor) bool
	// OnDemand links are picked only when read.
	OnDemand bool

	// Position, if set, gives the place among the candidates for the first attempt, or for all if Fixed.
	Position func(row int64) int64
	Fixed    bool
	// Lanes above 0 deals the rows out over that many first parents, so that
	// tables which share a column, such as a tenant, have parents in common.
	Lanes int64
	// Elder above 0 is the table's planned size. A row then keeps to parents that are no
	// further through their table than it is through its own: the older ones, if creation times rise.
	Elder int64
	// Dist is nil for the usual skew.
	Dist *gen.Dist

	failure Failure
}

// Way is how a link picks in one branch.
type Way struct {
	// Given holds, for each part of the key, the slot that it must equal, or -1. It is nil if none is given.
	Given []int
	// Admit tests each part of a candidate's key. An entry may be nil.
	Admit []func(*value.Value) bool
	// Filter says that new parents must be tested too, by Admit, Where, and for NULLs.
	Filter bool
	Where  func(*Cursor) bool
	// Blankable means that the key can be switched off with a NULL, and Off that it must be.
	Blankable, Off bool
	// Supplies means that some column needs a parent's value even then.
	Supplies bool

	all     pool
	indexed map[uint64]*pool
	// scanned counts the new parents that are in the pools.
	scanned int64
}

type pick struct {
	stamp uint64
	// parent counts new rows up from 0, and old rows down from -1.
	parent       int64
	found, blank bool
}

// Blank reports whether the key is switched off in the cursor's row.
func (l *Link) Blank(c *Cursor) bool { return l.pick(c).blank }

// Precedes reports whether the row has a parent that is made before it.
func (l *Link) Precedes(c *Cursor) bool {
	p := l.pick(c)
	return p.found && !p.blank && (l.Parent != c.table || p.parent < c.row)
}

// holdsOnItself tests a row that is its own parent, as no pool has vouched for that parent.
func (l *Link) holdsOnItself(c *Cursor) bool {
	if p := &c.picks[l.Index]; p.stamp != c.epoch || !p.found || p.blank || p.parent != c.row {
		return true
	}
	for part, slot := range l.Slots {
		if same, _ := eval.Equal(c.Cell(slot), c.Cell(l.Fields[part]), false); !same {
			return false
		}
	}
	return l.Ways[0].Where == nil || l.Ways[0].Where(c)
}

// Read copies one field of the row's parent, or NULL if it has none.
func (l *Link) Read(c *Cursor, field int, out *value.Value) {
	p := l.pick(c)
	switch slot := l.Fields[field]; {
	case !p.found:
		out.SetNull()
	case p.parent < 0:
		out.Set(&l.Old[-1-p.parent][field])
	case l.Parent == c.table && p.parent == c.row:
		out.Set(c.Cell(slot))
	case !l.Parent.Slots[slot].recall(p.parent, out):
		parent := l.visit(c)
		parent.moveTo(p.parent)
		out.Set(parent.Cell(slot))
		l.Parent.Slots[slot].store(p.parent, out)
	}
}

// visit returns the cursor on the link's parent that belongs to c.
func (l *Link) visit(c *Cursor) *Cursor {
	if c.spare[l.Index] == nil {
		c.spare[l.Index] = newCursor(l.Parent, c.work)
	}
	return c.spare[l.Index]
}

func (l *Link) pick(c *Cursor) *pick {
	p, state := &c.picks[l.Index], &c.groups[l.Group.Index]
	if state.stamp != c.epoch {
		c.settle(l.Group)
	}
	if p.stamp == c.epoch {
		return p
	}
	way := l.Ways[0]
	if l.Choice != nil {
		way = l.Ways[c.branches[l.Choice.Index]]
	}
	chosen, ok := l.choose(c, way, state.attempt)
	if !ok && state.failed == nil {
		state.failed = &l.failure
	}
	*p = chosen
	p.stamp = c.epoch
	return p
}

func (l *Link) choose(c *Cursor, way *Way, attempt int) (p pick, ok bool) {
	if l.When != nil && !l.When(c) {
		return pick{blank: true}, true
	}
	candidates, set, void := &way.all, 0, false
	if way.Given != nil {
		var hash uint64
		for _, slot := range way.Given {
			if slot >= 0 && c.Cell(slot).IsNull() {
				void = true
			} else if slot >= 0 {
				hash, set = convert.Hash(hash, c.Cell(slot), false), set+1
			}
		}
		candidates = way.indexed[hash]
	}
	mayBlank := way.Blankable && (!l.MatchFull || set == 0)
	switch {
	case void && l.MatchFull && (set > 0 || way.Supplies):
		return p, false
	case void, mayBlank && (way.Off || l.Nulls.Blank(c, attempt)):
	default:
		if p.parent, p.found = l.among(c, way, candidates, attempt, mayBlank); p.found || !mayBlank {
			return p, p.found
		}
	}
	if p.blank = true; way.Supplies {
		p.parent, p.found = l.among(c, way, &way.all, attempt, false)
	}
	return p, p.found || !way.Supplies
}

// among picks from a pool. A table that refers to itself sees only earlier rows.
func (l *Link) among(c *Cursor, way *Way, candidates *pool, attempt int, mayBlank bool) (parent int64, found bool) {
	var fresh, old int64
	self := l.Parent == c.table
	if candidates != nil {
		if fresh, old = candidates.count, int64(len(candidates.old)); self {
			fresh = candidates.below(c.row)
		}
	}
	if l.Position != nil && candidates == &way.all && (attempt == 0 || l.Fixed) {
		if position := l.Position(c.row); position >= 0 && position < fresh+old {
			return candidates.at(position, fresh), true
		} else if mayBlank || l.Fixed {
			return 0, false
		}
	}
	if fresh+old == 0 {
		return l.root(c, way, attempt), self && !mayBlank
	}
	var r random.Rand
	r.Reset(l.Key+uint64(attempt), c.Number())
	// A sample of old rows could otherwise drown the new ones, or the other way round.
	if fresh == 0 || old > 0 && (l.Lanes == 0 || attempt > 0) && r.IntN(2) == 0 {
		return candidates.at(fresh+l.spread(c, &r, old, false, attempt, way), fresh), true
	}
	return candidates.at(l.spread(c, &r, fresh, true, attempt, way), fresh), true
}

// root is the parent of a row that must refer to its own table and has no earlier row: itself, or else the next.
func (l *Link) root(c *Cursor, way *Way, attempt int) int64 {
	if l.Parent == c.table && attempt%2 == 1 && c.row+1 < c.table.Rows && way.Given == nil && len(l.Slots) == 1 &&
		c.table.Slots[l.Fields[0]].Group == nil {
		return c.row + 1
	}
	return c.row
}

func (l *Link) spread(c *Cursor, r *random.Rand, count int64, fresh bool, attempt int, way *Way) int64 {
	n := uint64(count)
	switch {
	case l.Lanes > 0 && way.Given == nil && attempt == 0:
		return c.row % min(l.Lanes, count)
	case l.Lanes > 0 && way.Given == nil && attempt%2 == 1:
		// The first parents are the likeliest to have rows in the other tables.
		return int64(r.Below(max(n>>r.IntN(bits.Len64(n)), 1)))
	case l.Dist != nil && attempt < 4:
		return int64(l.Dist.Below(r, n))
	case attempt >= 4:
		return int64(r.Below(n))
	case l.Elder > 0 && fresh:
		high, low := bits.Mul64(n, uint64(c.row)+1)
		n, _ = bits.Div64(high, low, uint64(max(l.Elder, c.row+1)))
		if n = max(n, 1); r.Uint64()&1 == 0 {
			return int64(n - 1 - r.Below(r.Below(n)+1)) // mostly recent ones, so that late parents have children too
		}
	case l.Parent != c.table && r.Uint64()&1 == 0:
		return int64(r.Below(n))
	}
	// The other rows crowd toward a few parents. In a tree they are the first rows, which keeps it shallow.
	u := r.Uint64()
	square, _ := bits.Mul64(u, u)
	if l.Parent == c.table {
		rank, _ := bits.Mul64(square, n)
		return int64(rank)
	}
	cube, _ := bits.Mul64(square, u)
	rank, _ := bits.Mul64(cube, n)
	if l.Elder > 0 && fresh {
		return int64(rank)
	}
	return int64(random.Permute(l.Key, rank, n))
}
