package tables

import (
	"context"
	"slices"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/value"
)

// FirstCell is a column's value in one of the rows that come before the generated ones.
type FirstCell struct {
	Value value.Value
	At    config.Position
	// Guess means that it gives way to a constraint.
	Guess bool
}

// ListsFirst reports whether the user gives the column a value in any of the first rows.
func (c *Column) ListsFirst() bool {
	return slices.ContainsFunc(c.First, func(cell *FirstCell) bool { return cell != nil && !cell.Guess })
}

// applyListedRows gives a table its data, or else its first rows: the user's, and in their gaps the proposed ones.
func (s *selection) applyListedRows(ctx context.Context, t *Table) error {
	section, keepsRows := s.section(t.Def), s.inputs.Mode != plan.Refill && s.run.existing[t.Def] > 0
	if section.Data != nil {
		return s.applyMissingData(ctx, t, keepsRows)
	}
	if s.inputs.Continuing {
		return nil
	}
	if section.First != nil {
		first, err := section.First.Fit(t.Def.Columns)
		if err == nil && keepsRows {
			first, err = s.withoutHeld(ctx, t, first, false)
		}
		if err != nil {
			return err
		}
		// A flag beats the config, and so may ask for fewer.
		if _, isFlagged := s.named.rows[t.Def]; !isFlagged {
			if count, isAsked := s.askedCount(t.Def); isAsked && count < int64(first.Len()) {
				return section.Rows.At.Errorf("first lists %d rows for %s, which is to have %d; raise rows, or list fewer", first.Len(), t.Def.Label, count)
			}
		}
		t.FirstRows = first.Len()
		if err := t.applyFirst(first, false); err != nil {
			return err
		}
	}
	if proposed := s.proposalFor(t.Def).First; proposed != nil {
		return t.applyFirst(proposed, true)
	}
	return nil
}

// applyMissingData gives a table the records that it lacks if it keeps rows, and otherwise all of them.
func (s *selection) applyMissingData(ctx context.Context, t *Table, keepsRows bool) error {
	section := s.section(t.Def)
	count, isAsked := s.askedCount(t.Def)
	all, err := section.Data.Fit(t.Def.Columns)
	if err != nil {
		return err
	}
	// Records that a fill is asked to repeat are only a pattern for its rows.
	isPerParent := !isAsked && section.Rows != nil && section.Rows.Per != ""
	repeats := s.inputs.Mode != plan.Prime && (s.inputs.Continuing || count > int64(all.Len()))
	t.Data, t.passesOverData = all, keepsRows && !isPerParent && !repeats
	if t.passesOverData {
		if t.Data, err = s.withoutHeld(ctx, t, all, true); err != nil {
			return err
		}
	}
	t.missingData = int64(t.Data.Len())
	if !isAsked {
		count = int64(all.Len())
	}
	switch {
	case s.inputs.Mode == plan.Prime && t.missingData == 0 && isAsked && count > s.run.existing[t.Def]:
		t.Data = all // the size asks for the records again
	case s.inputs.Mode != plan.Prime && t.passesOverData && t.missingData < count:
		t.note("already holds %d of the %d rows of its data, which are passed over", count-t.missingData, count)
	}
	t.applyData(section)
	return nil
}

func (t *Table) applyFirst(first *config.Dataset, isGuess bool) error {
	for position, name := range first.Columns {
		c := t.Column(name)
		switch {
		case isGuess && c.Source != FromGenerator:
			continue
		case c.Source == FromDatabase:
			return first.At.Errorf("%s is left to the database, so first cannot give it a value; remove one of the two", c)
		}
		c.First = append(c.First, make([]*FirstCell, max(first.Len()-len(c.First), 0))...)
		for record := range first.Len() {
			if c.First[record] == nil && !first.IsAbsent(record, position) {
				c.First[record] = &FirstCell{Value: first.Cell(record, position), At: first.Position(record), Guess: isGuess}
			}
		}
	}
	return nil
}
