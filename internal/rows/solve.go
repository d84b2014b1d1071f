package rows

import (
	"context"
	"slices"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/value"
)

const (
	// SmallTable is the size up to which every row is worked out while planning.
	SmallTable = 2000
	// MostSearched bounds the rows of a table whose keys take memory.
	MostSearched = 200_000_000
	// sampleRows is how many rows of a larger table are tried.
	sampleRows = 256
	// mostSampleAttempts is the most that a tried row may take. It is far below
	// mostAttempts, so that a row which was not tried cannot plausibly run out.
	mostSampleAttempts = 1000
	mostAttempts       = 200_000
)

// Shortfall says that a group could not make all of its table's rows.
type Shortfall struct {
	// Rows is how many it can make.
	Rows    int64
	Failure *Failure
}

// Solve makes sure that each row has an attempt at which the group passes. The
// groups that it reads must be solved, and db may be nil if no check has SQL.
func (t *Table) Solve(ctx context.Context, g *Group, db plan.Database) (*Shortfall, error) {
	for _, check := range g.Checks {
		check.failure.Check = check
	}
	for _, r := range g.References {
		if err := r.indexAgreements(); err != nil {
			return nil, err
		}
	}
	for confirmed := false; !confirmed; {
		g.searched, g.attempts = false, attempts{}
		g.alone, g.unproven = false, g.Checks
		for _, r := range g.References {
			r.fillPools(t)
		}
		if t.needsSearch(g) {
			if short, err := t.search(ctx, g, db); short != nil || err != nil {
				return short, err
			}
		}
		var err error
		if confirmed, err = t.confirmUndecided(ctx, g, db); err != nil {
			return nil, err
		}
	}
	g.unproven = slices.DeleteFunc(slices.Clone(g.Checks), (*Check).isAlwaysProven)
	g.alone = !g.searched && len(g.Slots) == 1 && len(g.References)+len(g.BranchPickers)+len(g.unproven) == 0
	return nil, nil
}

// needsSearch is false if a sample shows that each row can find its own attempt as it is made.
func (t *Table) needsSearch(g *Group) bool {
	listsOwnRows := func(r *Reference) bool { return r.Parent == t && r.listsParents() }
	poolsGrow := g.ReadsItself && slices.ContainsFunc(g.References, listsOwnRows)
	switch {
	case len(g.Keys) > 0 || g.TestEveryRow || poolsGrow:
		return true
	case len(g.Checks)+len(g.References)+len(g.BranchPickers) == 0:
		return !t.samplePasses(g, 2) // with nothing to pass, one row is like another
	}
	return t.Rows <= SmallTable || !t.samplePasses(g, sampleRows)
}

// samplePasses reports whether each of some rows soon passes, and without the server.
func (t *Table) samplePasses(g *Group, count int64) bool {
	c := t.planningCursor()
	var forServer []*Check
	for _, row := range t.sample(count) {
		c.moveTo(row)
		for attempt := 0; c.try(g, attempt, &forServer) != nil; attempt++ {
			if attempt == mostSampleAttempts {
				return false
			}
		}
		if len(forServer) > 0 || c.shared.err != nil {
			return false
		}
	}
	return true
}

// planningCursor returns the cursor that planning uses for the table, on no row and with no error.
func (t *Table) planningCursor() *Cursor {
	if t.planning == nil {
		t.planning = newCursor(t, &sharedState{})
	}
	t.planning.row, t.planning.shared.err = -1, nil
	delete(t.planning.others, t)
	// Only the table itself can have changed since its parents were last read.
	for i, r := range t.References {
		if r.Parent == t {
			t.planning.parents[i] = nil
		}
	}
	return t.planning
}

// sample returns the first rows, the last, and some evenly between.
func (t *Table) sample(count int64) []int64 {
	var rows []int64
	for i := range min(count, t.Rows) {
		row := i
		if i >= count/2 && t.Rows > count {
			stepsFromLast := count - 1 - i
			row = t.Rows - 1 - stepsFromLast*(t.Rows/count)
		}
		rows = append(rows, row)
	}
	return rows
}

// confirmUndecided has the server evaluate, on up to SmallTable rows, the checks that pass when we cannot.
// One that fails there passes so no longer, and the group must be solved again.
func (t *Table) confirmUndecided(ctx context.Context, g *Group, db plan.Database) (confirmed bool, err error) {
	confirmed = true
	for _, check := range g.Checks {
		if !check.PassesUndecided || check.Test.SQL == "" {
			continue
		}
		c, candidates := newCursor(t, &sharedState{}), t.noCandidates(check.Slots)
		for _, row := range t.sample(SmallTable) {
			c.moveTo(row)
			if check.isUndecided(c) {
				candidates.Rows = append(candidates.Rows, c.copyCells(check.Slots))
			}
		}
		if len(candidates.Rows) == 0 {
			continue
		}
		accepted, err := db.Accepts(ctx, check.Test, candidates)
		if err != nil {
			return false, err
		}
		if slices.Contains(accepted, false) {
			check.PassesUndecided, confirmed = false, false
		}
	}
	return confirmed, nil
}

// noCandidates returns a question for the server about some slots, with no rows yet.
func (t *Table) noCandidates(slots []int) plan.Candidates {
	candidates := plan.Candidates{Table: t.Def}
	for _, slot := range slots {
		candidates.Columns = append(candidates.Columns, t.Slots[slot].Def)
	}
	return candidates
}

// Repeat has a group that found values for only its first rows use those again and again.
// The group must have no keys or references, and its checks must read no other slots.
func (t *Table) Repeat(g *Group, found int64) {
	c := t.planningCursor()
	kept := make([][]value.Value, min(found, SmallTable))
	for row := range kept {
		c.moveTo(int64(row))
		kept[row] = c.copyCells(g.Slots)
	}
	for position, index := range g.Slots {
		slot := t.Slots[index]
		slot.BranchPicker, slot.cache = nil, nil
		slot.Sources = []Source{func(c *Cursor, _ int, out *value.Value) bool {
			out.Set(&kept[c.row%int64(len(kept))][position])
			return true
		}}
	}
	g.attempts = attempts{}
}
