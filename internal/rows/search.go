package rows

import (
	"context"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/value"
)

const (
	// Batches for the server start small, so that a hopeless constraint costs it little.
	firstBatch, largestBatch = 8, 2000
	// mostRejections is how often the server may turn one row down.
	mostRejections = 400
)

// searcher works out a group's attempts row by row.
type searcher struct {
	table  *Table
	group  *Group
	db     plan.Database
	cursor *Cursor
	// earlier reads the rows that the table's references to itself may pick.
	earlier *Cursor
	short   *Shortfall
}

// candidate is a row's current attempt.
type candidate struct {
	row     int64
	attempt int
	// entries are its places in the group's keys.
	entries []entry
	// forServer are the checks that only the server can evaluate.
	forServer []*Check
	// cells holds what the server will be asked about, by slot. It is nil if there is nothing to ask.
	cells map[int]value.Value
	// rejection is why the server turned this attempt down, and rejections is how many it has.
	rejection  *Failure
	rejections int
	// furthest is the failure of the attempt that came furthest.
	furthest *Failure
}

func (t *Table) search(ctx context.Context, g *Group, db plan.Database) (*Shortfall, error) {
	s := &searcher{table: t, group: g, db: db, cursor: t.planningCursor()}
	shared := s.cursor.shared
	if g.ReadsItself {
		s.earlier = newCursor(t, shared)
	}
	g.searched = true
	for _, key := range g.Keys {
		key.reset()
		defer key.reset()
	}
	var waiting []*candidate
	batch, next := firstBatch, &candidate{}
	for row := int64(0); row < t.Rows && s.short == nil && shared.err == nil; row++ {
		*next = candidate{row: row, entries: next.entries[:0]}
		if s.advance(next) && next.cells != nil {
			waiting, next = append(waiting, next), &candidate{}
		}
		isLast := row == t.Rows-1 || s.short != nil
		// With no row waiting, asking only notices a cancellation.
		pollsContext := len(waiting) == 0 && row%largestBatch == 0
		if len(waiting) >= batch || g.ReadsItself || isLast || pollsContext {
			if err := s.settleWithServer(ctx, waiting); err != nil {
				return nil, err
			}
			batch = min(batch+4*len(waiting), largestBatch)
			waiting = nil
		}
	}
	return s.short, shared.err
}

// advance moves a row to its next attempt that passes here, and reports whether there is one.
func (s *searcher) advance(row *candidate) bool {
	c, g := s.cursor, s.group
	for _, r := range g.References {
		if r.Parent == s.table && g.ReadsItself {
			r.listParents(s.earlier, row.row)
		}
	}
	c.moveTo(row.row)
	// The last free values of a key take about as many draws as there are values.
	const attemptsPerEarlierRow = 30
	limit := int(min(SmallTable+attemptsPerEarlierRow*c.Number(), mostAttempts))
	for ; row.attempt < limit && row.rejections < mostRejections; row.attempt++ {
		row.forServer = nil
		failure := c.try(g, row.attempt, &row.forServer)
		if failure == nil {
			failure = s.claimKeys(row)
		}
		if failure == nil {
			g.attempts.set(row.row, row.attempt)
			s.keepCells(row)
			return true
		}
		row.noteFailure(failure)
	}
	if row.rejections >= mostRejections {
		row.furthest = row.rejection
	}
	if s.short == nil || row.row < s.short.Rows {
		s.short = &Shortfall{Rows: row.row, Failure: row.furthest}
	}
	return false
}

func (row *candidate) noteFailure(failure *Failure) {
	if row.furthest == nil || failure.progress() > row.furthest.progress() {
		row.furthest = failure
	}
}

// claimKeys enters the cursor's row in all of the group's keys, or in none.
func (s *searcher) claimKeys(row *candidate) *Failure {
	row.entries = row.entries[:0]
	for _, key := range s.group.Keys {
		e, applies, err := key.entryOf(s.cursor)
		if err != nil || applies && !e.claim() {
			row.releaseKeys(nil)
			return &key.failure
		}
		if applies {
			row.entries = append(row.entries, e)
		}
	}
	return nil
}

// releaseKeys gives up the row's entries. In the key where an existing row has the same value, that stays taken.
func (row *candidate) releaseKeys(taken *Key) {
	for _, e := range row.entries {
		if e.key != taken || e.operands != nil {
			e.release()
		}
	}
}

// keepCells copies what the server will be asked about, if anything.
func (s *searcher) keepCells(row *candidate) {
	var slots []int
	asks := len(row.forServer) > 0
	for _, check := range row.forServer {
		slots = append(slots, check.Slots...)
	}
	for _, e := range row.entries {
		if e.key.AgainstExisting {
			slots, asks = append(slots, e.key.Slots...), true
		}
	}
	row.cells = nil
	if asks {
		row.cells = map[int]value.Value{}
		for _, slot := range slots {
			row.cells[slot] = s.cursor.Cell(slot).Clone()
		}
	}
}
