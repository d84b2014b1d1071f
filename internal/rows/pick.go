package rows

import (
	"math/bits"

	"github.com/seeder/seeder/internal/gen/random"
)

// pick is the parent of one row.
type pick struct {
	stamp uint64
	// parent counts new rows up from 0, and existing rows down from -1.
	parent int64
	// null means that the key is switched off. A parent may still be found, for the columns that need a value.
	found, null bool
}

func (r *Reference) pick(c *Cursor) *pick {
	p, state := &c.picks[r.Index], &c.groups[r.Group.Index]
	if state.stamp != c.epoch {
		c.findAttempt(r.Group)
	}
	if p.stamp == c.epoch {
		return p
	}
	branch := 0
	if r.BranchPicker != nil {
		branch = c.branches[r.BranchPicker.Index]
	}
	chosen, ok := r.choose(c, &r.pools[branch], state.attempt)
	if !ok && state.failed == nil {
		state.failed = &r.failure
	}
	*p = chosen
	p.stamp = c.epoch
	return p
}

// choose reports false if the row needs a parent and has none.
func (r *Reference) choose(c *Cursor, from *pools, attempt int) (p pick, ok bool) {
	if r.When != nil && !r.When(c) {
		return pick{null: true}, true
	}
	filter, candidates := from.filter, &from.all
	var someNull, someSet bool
	if filter.matches != nil {
		candidates, someNull, someSet = from.matching(c)
	}
	if settled := r.firstPick(c, attempt); settled != nil && (settled.found || !filter.NeedsValue) {
		// The parts of the key that other references supply must be this parent's too.
		isFree := filter.matches == nil || !settled.found || someNull
		return *settled, isFree || candidates != nil && candidates.has(settled.parent)
	}
	mayBeNull := filter.Nullable && (!r.MatchFull || !someSet)
	switch {
	case someNull && r.MatchFull && (someSet || filter.NeedsValue):
		return p, false
	case someNull, mayBeNull && (filter.AlwaysNull || r.Nulls.Applies(c, attempt)):
	default:
		if attempt < r.GiveWayAt {
			p.parent, p.found = r.pickRestricted(c, from, candidates, attempt, mayBeNull)
		} else {
			p.parent, p.found = r.pickFrom(c, from, candidates, attempt, mayBeNull)
		}
		if p.found || !mayBeNull {
			return p, p.found
		}
	}
	p.null = true
	if !filter.NeedsValue {
		return p, true
	}
	p.parent, p.found = r.pickFrom(c, from, &from.all, attempt, false)
	return p, p.found
}

// pickFrom picks among candidates, which may be nil. A table that refers to itself sees only earlier rows, unless the row is listed with its parent.
func (r *Reference) pickFrom(c *Cursor, from *pools, candidates *pool, attempt int, mayBeNull bool) (parent int64, found bool) {
	var fresh, existing int64
	self, matches := r.Parent == c.table, from.filter.matches != nil
	if candidates != nil {
		fresh, existing = candidates.count, int64(len(candidates.existing))
		if self && !r.mayBeLater(c.row) {
			fresh = candidates.countBelow(c.row)
		}
	}
	if r.Position != nil && candidates == &from.all && (attempt == 0 || r.Fixed) {
		if position := r.positionOf(c); position >= 0 && position < fresh+existing {
			return candidates.at(position, fresh), true
		}
		if mayBeNull || r.Fixed {
			return 0, false
		}
	}
	if fresh+existing == 0 {
		return r.parentOfFirstRow(c, matches, attempt), self && !mayBeNull
	}
	var rand random.Rand
	rand.Reset(r.Stream+uint64(attempt), c.Number())
	// Half the rows go to each kind, as a sample of existing rows could otherwise drown the new ones, or the other way round.
	mayTakeExisting := existing > 0 && (r.RoundRobin == 0 && c.row >= r.LeadingRows || attempt > 0)
	if fresh == 0 || mayTakeExisting && rand.IntN(2) == 0 {
		return candidates.at(fresh+r.drawPosition(c, &rand, existing, false, matches, attempt), fresh), true
	}
	return candidates.at(r.drawPosition(c, &rand, fresh, true, matches, attempt), fresh), true
}

// positionOf steps over the parent of the reference that Position leaves out, if there is one.
func (r *Reference) positionOf(c *Cursor) int64 {
	position := r.Position(c.row)
	if r.SkipsTaken && position >= r.DistinctFrom[0].pick(c).parent {
		position++
	}
	return position
}

// parentOfFirstRow is for a row that must refer to its own table and has no earlier row: itself, or else the next.
func (r *Reference) parentOfFirstRow(c *Cursor, matches bool, attempt int) int64 {
	if r.Parent != c.table || attempt%2 == 0 || matches || len(r.Slots) > 1 {
		return c.row
	}
	keyIsStable := c.table.Slots[r.Fields[0]].Group == nil
	if keyIsStable && c.row+1 < c.table.Rows {
		return c.row + 1
	}
	return c.row
}

// uniformAttempt is the attempt from which every parent is as likely as any other.
const uniformAttempt = 4

// drawPosition picks one of count parents, which are all new or all existing.
func (r *Reference) drawPosition(c *Cursor, rand *random.Rand, count int64, areNew, matches bool, attempt int) int64 {
	n := uint64(count)
	takesTurns, byAge := r.RoundRobin > 0 && !matches, r.ChildRows > 0 && areNew
	switch {
	case takesTurns && attempt == 0:
		return c.row % min(r.RoundRobin, count)
	case c.row < min(r.LeadingRows, count) && attempt == 0 && !matches:
		return c.row
	case takesTurns && attempt%2 == 1:
		// The first parents are the likeliest to have rows in the other tables.
		return int64(rand.Below(max(n>>rand.IntN(bits.Len64(n)), 1)))
	case attempt >= uniformAttempt:
		return int64(rand.Below(n))
	case r.Dist != nil:
		return int64(r.Dist.Below(rand, n))
	case byAge:
		n = r.countOlder(c, n)
		if rand.Uint64()&1 == 0 {
			return int64(n - 1 - rand.Below(rand.Below(n)+1)) // mostly recent ones, so that late parents have children too
		}
	case r.Parent != c.table && rand.Uint64()&1 == 0:
		return int64(rand.Below(n))
	}
	// The other rows crowd toward a few parents, by a power of a fraction. In a tree they are the first rows, which keeps it shallow.
	fraction := rand.Uint64()
	square := scale(fraction, fraction)
	if r.Parent == c.table {
		return int64(scale(n, square))
	}
	rank := scale(n, scale(square, fraction))
	if byAge {
		return int64(rank)
	}
	return int64(random.Permute(r.Stream, rank, n))
}

// countOlder is how many of the parents are no further through their table than the row is through its own.
func (r *Reference) countOlder(c *Cursor, parents uint64) uint64 {
	high, low := bits.Mul64(parents, uint64(c.row)+1)
	older, _ := bits.Div64(high, low, uint64(max(r.ChildRows, c.row+1)))
	return max(older, 1)
}

// scale multiplies n by a fraction of 2^64.
func scale(n, fraction uint64) uint64 {
	high, _ := bits.Mul64(n, fraction)
	return high
}
