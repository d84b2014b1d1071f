package rows

import (
	"context"
	"slices"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/value"
)

const (
	// maxBatch is the most rows that wait for the server's verdict at once.
	maxBatch = 2000
	// askLimit is how often the server may turn one row down.
	askLimit = 400
)

// searcher works out a group's attempts row by row.
type searcher struct {
	table  *Table
	group  *Group
	db     plan.Database
	cursor *Cursor
	// earlier reads the rows that the table's links to itself may pick.
	earlier *Cursor
	short   *Shortfall
}

// candidate is a row that passed here and waits for the server.
type candidate struct {
	row             int64
	attempt, asked  int
	entries         []entry
	doubts          []*Check
	cells           map[int]value.Value
	refusal, lastly *Failure
}

func (t *Table) search(ctx context.Context, g *Group, db plan.Database) (*Shortfall, error) {
	s := &searcher{table: t, group: g, db: db, cursor: t.scout()}
	work := s.cursor.work
	if g.ReadsItself {
		s.earlier = newCursor(t, work)
	}
	g.searched = true
	for _, key := range g.Keys {
		key.reset()
		defer key.reset()
	}
	var waiting []*candidate
	// Batches start small, so that a hopeless constraint costs the server little.
	batch, next := 8, &candidate{}
	for row := int64(0); row < t.Rows && s.short == nil && work.err == nil; row++ {
		*next = candidate{row: row, entries: next.entries[:0]}
		if s.advance(next) && next.cells != nil {
			waiting, next = append(waiting, next), &candidate{}
		}
		if len(waiting) >= batch || g.ReadsItself || row == t.Rows-1 || s.short != nil || row%maxBatch == 0 && len(waiting) == 0 {
			if err := s.consult(ctx, waiting); err != nil {
				return nil, err
			}
			waiting, batch = nil, min(batch+4*len(waiting), maxBatch)
		}
	}
	return s.short, work.err
}

// advance moves a row to its next attempt that passes here, and reports whether there is one.
func (s *searcher) advance(row *candidate) bool {
	c, g := s.cursor, s.group
	for _, link := range g.Links {
		if link.Parent == s.table && g.ReadsItself {
			link.scan(s.earlier, row.row)
		}
	}
	c.moveTo(row.row)
	// The last free values of a key take about as many draws as there are values.
	for limit := int(min(SmallTable+30*(row.row+s.table.Offset), runningLimit)); row.attempt < limit && row.asked < askLimit; row.attempt++ {
		row.doubts = nil
		failure := c.try(g, row.attempt, &row.doubts)
		if failure == nil {
			failure = s.claim(row)
		}
		if failure == nil {
			g.attempts.set(row.row, row.attempt)
			s.keepCells(row)
			return true
		}
		row.blame(failure)
	}
	if row.asked >= askLimit {
		row.lastly = row.refusal
	}
	if s.short == nil || row.row < s.short.Rows {
		s.short = &Shortfall{Rows: row.row, Failure: row.lastly}
	}
	return false
}

// blame keeps the failure of the attempt that came furthest.
func (row *candidate) blame(failure *Failure) {
	stage := func(f *Failure) int {
		switch {
		case f.Key != nil:
			return 3
		case f.Check != nil:
			return 2
		case f.Cause != nil:
			return 1
		}
		return 0
	}
	if row.lastly == nil || stage(failure) > stage(row.lastly) {
		row.lastly = failure
	}
}

func (s *searcher) claim(row *candidate) *Failure {
	row.entries = row.entries[:0]
	for _, key := range s.group.Keys {
		e, in, err := key.locate(s.cursor)
		if err != nil || in && !e.claim() {
			row.release(nil)
			return &key.failure
		}
		if in {
			row.entries = append(row.entries, e)
		}
	}
	return nil
}

// release gives up the row's entries. The one in a key that an old row holds stays taken.
func (row *candidate) release(held *Key) {
	for _, e := range row.entries {
		if e.key != held || e.others != nil {
			e.release()
		}
	}
}

// keepCells copies what the server will be asked about, if anything.
func (s *searcher) keepCells(row *candidate) {
	var slots []int
	asks := len(row.doubts) > 0
	for _, check := range row.doubts {
		slots = append(slots, check.Slots...)
	}
	for _, e := range row.entries {
		if e.key.Probe {
			slots, asks = append(slots, e.key.Slots...), true
		}
	}
	if row.cells = nil; asks {
		row.cells = map[int]value.Value{}
		for _, slot := range slots {
			row.cells[slot] = s.cursor.Cell(slot).Clone()
		}
	}
}

// consult asks the server about rows, and draws again those that it turns down, until none is left.
func (s *searcher) consult(ctx context.Context, waiting []*candidate) error {
	for ctx.Err() == nil && len(waiting) > 0 {
		if err := s.ask(ctx, waiting); err != nil {
			return err
		}
		waiting = slices.DeleteFunc(waiting, func(row *candidate) bool {
			refusal := row.refusal
			if refusal == nil || s.short != nil && row.row > s.short.Rows {
				return true
			}
			row.release(refusal.Key)
			row.blame(refusal)
			row.attempt, row.asked = row.attempt+1, row.asked+1
			waits := s.advance(row) && row.cells != nil
			row.refusal = nil
			return !waits
		})
	}
	return ctx.Err()
}

func (s *searcher) ask(ctx context.Context, waiting []*candidate) error {
	for _, check := range s.group.Checks {
		doubted := func(row *candidate) bool { return slices.Contains(row.doubts, check) }
		accepts := func(rows plan.Candidates) ([]bool, error) { return s.db.Accepts(ctx, check.Test, rows) }
		if err := s.put(waiting, doubted, check.Slots, accepts, false, &check.failure); err != nil {
			return err
		}
	}
	for _, key := range s.group.Keys {
		entered := func(row *candidate) bool {
			return key.Probe && slices.ContainsFunc(row.entries, func(e entry) bool { return e.key == key })
		}
		collides := func(rows plan.Candidates) ([]bool, error) { return s.db.Collides(ctx, key.Def, rows) }
		if err := s.put(waiting, entered, key.Slots, collides, true, &key.failure); err != nil {
			return err
		}
	}
	return nil
}

// put asks one question about the rows that it concerns, and refuses those that get the bad answer.
func (s *searcher) put(waiting []*candidate, concerns func(*candidate) bool, slots []int,
	question func(plan.Candidates) ([]bool, error), bad bool, failure *Failure,
) error {
	var asked []*candidate
	candidates := s.table.candidates(slots)
	for _, row := range waiting {
		if row.refusal == nil && concerns(row) {
			cells := make([]value.Value, len(slots))
			for i, slot := range slots {
				cells[i] = row.cells[slot]
			}
			asked, candidates.Rows = append(asked, row), append(candidates.Rows, cells)
		}
	}
	if len(asked) == 0 {
		return nil
	}
	answers, err := question(candidates)
	for i, answer := range answers {
		if answer == bad {
			asked[i].refusal = failure
		}
	}
	return err
}

func (t *Table) candidates(slots []int) plan.Candidates {
	candidates := plan.Candidates{Table: t.Def}
	for _, slot := range slots {
		candidates.Columns = append(candidates.Columns, t.Slots[slot].Def)
	}
	return candidates
}

func (c *Cursor) copyOf(slots []int) []value.Value {
	cells := make([]value.Value, len(slots))
	for i, slot := range slots {
		cells[i] = c.Cell(slot).Clone()
	}
	return cells
}
