package rows

import (
	"context"
	"slices"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/value"
)

// settleWithServer asks the server about rows, and draws again those that it turns down, until none is left.
func (s *searcher) settleWithServer(ctx context.Context, waiting []*candidate) error {
	batch := slices.Clone(waiting)
	for ctx.Err() == nil && len(waiting) > 0 {
		if err := s.testChecks(ctx, waiting); err != nil {
			return err
		}
		if err := s.testKeys(ctx, waiting); err != nil {
			return err
		}
		waiting = slices.DeleteFunc(waiting, func(row *candidate) bool { return !s.retryIfRejected(row, batch) })
	}
	return ctx.Err()
}

// retryIfRejected reports whether the row has another attempt to put to the server.
func (s *searcher) retryIfRejected(row *candidate, batch []*candidate) bool {
	pastShortfall := s.short != nil && row.row >= s.short.Rows
	if row.rejection == nil || pastShortfall {
		return false
	}
	row.releaseKeys(row.rejection.Key)
	row.noteFailure(row.rejection)
	row.attempt++
	row.rejections++
	found := s.advanceBeforeLaterRows(row, batch)
	row.rejection = nil
	return found && row.cells != nil
}

// advanceBeforeLaterRows is advance for a row whose key's last free values may have gone to later rows of its batch.
// Those give way, from the last. Far into a table, the few rows that this gains are not worth the attempts.
func (s *searcher) advanceBeforeLaterRows(row *candidate, batch []*candidate) bool {
	const firstRows = 256
	short := s.short
	for _, last := range slices.Backward(batch) {
		if s.advance(row) {
			return true
		}
		if last == row || row.row >= firstRows || row.furthest.Key == nil {
			break
		}
		if short == nil || last.row < short.Rows {
			short = &Shortfall{Rows: last.row, Failure: row.furthest}
		}
		if last.rejection == nil {
			last.releaseKeys(nil)
			last.entries = nil
		}
		s.short, row.attempt = short, 0
	}
	return false
}

func (s *searcher) testChecks(ctx context.Context, waiting []*candidate) error {
	for _, check := range s.group.Checks {
		asked, candidates := s.gather(waiting, check.Slots, func(row *candidate) bool { return slices.Contains(row.forServer, check) })
		if len(asked) == 0 {
			continue
		}
		answers, err := s.db.Accepts(ctx, check.Test, candidates)
		if err != nil {
			return err
		}
		for i, accepted := range answers {
			if !accepted {
				asked[i].rejection = &check.failure
			}
		}
	}
	return nil
}

func (s *searcher) testKeys(ctx context.Context, waiting []*candidate) error {
	for _, key := range s.group.Keys {
		asked, candidates := s.gather(waiting, key.Slots, func(row *candidate) bool {
			return key.AgainstExisting && slices.ContainsFunc(row.entries, func(e entry) bool { return e.key == key })
		})
		if len(asked) == 0 {
			continue
		}
		answers, err := s.db.Collides(ctx, key.Def, candidates)
		if err != nil {
			return err
		}
		for i, collides := range answers {
			if collides {
				asked[i].rejection = &key.failure
			}
		}
	}
	return nil
}

// gather returns the rows that a question concerns and that are not yet rejected, with some of their cells.
func (s *searcher) gather(waiting []*candidate, slots []int, concerns func(*candidate) bool) ([]*candidate, plan.Candidates) {
	var asked []*candidate
	candidates := s.table.noCandidates(slots)
	for _, row := range waiting {
		if row.rejection != nil || !concerns(row) {
			continue
		}
		cells := make([]value.Value, len(slots))
		for i, slot := range slots {
			cells[i] = row.cells[slot]
		}
		asked = append(asked, row)
		candidates.Rows = append(candidates.Rows, cells)
	}
	return asked, candidates
}
