package rows

import (
	"context"
	"math"
	"slices"

	"github.com/seeder/seeder/internal/plan"
)

const (
	// SmallTable is the size up to which every row is worked out while planning.
	SmallTable = 2000
	// trialRows is how many rows of a larger table are tried.
	trialRows = 256
	// trialLimit is the most attempts that a tried row may take. It is far below
	// runningLimit, so that a row which was not tried cannot plausibly run out.
	trialLimit   = 1000
	runningLimit = 200_000
)

// Group is the slots of a table that are drawn again together.
type Group struct {
	Index   int
	Slots   []int
	Links   []*Link
	Choices []*Choice
	Checks  []*Check
	Keys    []*Key
	// ReadsItself is true if a row reads this group in earlier rows.
	ReadsItself bool
	// Thorough has every row tested while planning, as a sample could miss the one that fails.
	Thorough bool

	searched bool
	// unsure are the checks that rows can fail, and alone means that the group is one slot with none.
	unsure   []*Check
	alone    bool
	attempts attempts
}

// Shortfall says that a group could not make all of its table's rows.
type Shortfall struct {
	// Rows is how many it can make.
	Rows    int64
	Failure *Failure
}

// Holds reports whether solving the group took memory for each row.
func (g *Group) Holds() bool {
	return len(g.Keys) > 0 || g.attempts.small != nil || slices.ContainsFunc(g.Links, func(l *Link) bool {
		return l.Parent != nil && slices.ContainsFunc(l.Ways, (*Way).Scans)
	})
}

// Solve makes sure that each row has an attempt at which the group passes. The
// groups that it reads must be solved, and db may be nil if no check has SQL.
func (t *Table) Solve(ctx context.Context, g *Group, db plan.Database) (*Shortfall, error) {
	for _, check := range g.Checks {
		check.failure.Check = check
	}
	for {
		g.searched, g.alone, g.unsure, g.attempts = false, false, g.Checks, attempts{}
		for _, link := range g.Links {
			link.prepare(t)
		}
		if !t.streams(g) {
			if short, err := t.search(ctx, g, db); short != nil || err != nil {
				return short, err
			}
		}
		if confirmed, err := t.confirmTrust(ctx, g, db); confirmed || err != nil {
			g.unsure = slices.DeleteFunc(slices.Clone(g.Checks), func(k *Check) bool { return k.Sure != nil && !slices.Contains(k.Sure, false) })
			g.alone = !g.searched && len(g.Slots) == 1 && len(g.Links)+len(g.Choices)+len(g.unsure) == 0
			return nil, err
		}
	}
}

// streams reports whether a sample shows that each row can find its own attempt as it is made.
func (t *Table) streams(g *Group) bool {
	grows := g.ReadsItself && slices.ContainsFunc(g.Links, func(l *Link) bool {
		return l.Parent == t && slices.ContainsFunc(l.Ways, (*Way).Scans)
	})
	tried := int64(trialRows)
	switch {
	case len(g.Keys) > 0 || g.Thorough || grows:
		return false
	case len(g.Checks)+len(g.Links)+len(g.Choices) == 0:
		tried = 2 // with nothing to pass, one row is like another
	case t.Rows <= SmallTable:
		return false
	}
	c := t.scout()
	var doubts []*Check
	for _, row := range t.sample(tried) {
		c.moveTo(row)
		for attempt := 0; c.try(g, attempt, &doubts) != nil; attempt++ {
			if attempt == trialLimit {
				return false
			}
		}
		if len(doubts) > 0 || c.work.err != nil {
			return false
		}
	}
	return true
}

// scout returns the cursor that planning uses for the table, on no row and with no error.
func (t *Table) scout() *Cursor {
	if t.planning == nil {
		t.planning = newCursor(t, &workspace{})
	}
	t.planning.row, t.planning.work.err = -1, nil
	// Only the table itself can have changed since its parents were last read.
	for i, link := range t.Links {
		if link.Parent == t {
			t.planning.spare[i] = nil
		}
	}
	return t.planning
}

// sample returns the first rows, the last, and some evenly between.
func (t *Table) sample(count int64) []int64 {
	var rows []int64
	for i := range min(count, t.Rows) {
		if i >= count/2 && t.Rows > count {
			i = t.Rows - 1 - (count-1-i)*(t.Rows/count)
		}
		rows = append(rows, i)
	}
	return rows
}

// confirmTrust has the server compute the trusted expressions on a few rows. One that raises an error loses its trust.
func (t *Table) confirmTrust(ctx context.Context, g *Group, db plan.Database) (confirmed bool, err error) {
	confirmed = true
	for _, check := range g.Checks {
		if !check.Trusted || check.Test.SQL == "" {
			continue
		}
		c, candidates := newCursor(t, &workspace{}), t.candidates(check.Slots)
		for _, row := range t.sample(32) {
			if c.moveTo(row); check.undecided(c) {
				candidates.Rows = append(candidates.Rows, c.copyOf(check.Slots))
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
			check.Trusted, confirmed = false, false
		}
	}
	return confirmed, nil
}

// attempts holds each row's attempt number in a byte, and takes no memory while all are zero.
type attempts struct {
	small []uint8
	large map[int64]int
}

func (a *attempts) get(row int64) int {
	switch {
	case row >= int64(len(a.small)):
		return 0
	case a.small[row] == math.MaxUint8:
		return a.large[row]
	}
	return int(a.small[row])
}

func (a *attempts) set(row int64, attempt int) {
	if attempt == 0 {
		return
	}
	if missing := int(row) + 1 - len(a.small); missing > 0 {
		a.small = append(a.small, make([]uint8, missing)...)
	}
	if a.small[row] = uint8(min(attempt, math.MaxUint8)); attempt >= math.MaxUint8 {
		if a.large == nil {
			a.large = map[int64]int{}
		}
		a.large[row] = attempt
	}
}
