package rows

import (
	"math"
	"slices"
)

// Group is the slots of a table that are drawn again together.
type Group struct {
	// Index is its position in the table's Groups.
	Index         int
	Slots         []int
	References    []*Reference
	BranchPickers []*BranchPicker
	Checks        []*Check
	Keys          []*Key
	// ReadsItself is true if a row reads this group in earlier rows.
	ReadsItself bool
	// TestEveryRow is for a group in which a sample could miss the one row that fails.
	TestEveryRow bool

	// searched means that attempts holds the attempt of every row.
	searched bool
	attempts attempts
	// unproven are the checks that rows can fail, and alone means that the group is one slot with none.
	unproven []*Check
	alone    bool
}

// TakesMemory reports whether solving the group took memory for each row.
func (g *Group) TakesMemory() bool {
	listsNewParents := func(r *Reference) bool { return r.Parent != nil && r.listsParents() }
	return len(g.Keys) > 0 || g.attempts.small != nil || slices.ContainsFunc(g.References, listsNewParents)
}

// attempts holds each row's attempt number in a byte, and takes no memory while all are zero.
type attempts struct {
	small []uint8
	// large holds those for which small has math.MaxUint8.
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
	a.small[row] = uint8(min(attempt, math.MaxUint8))
	if attempt >= math.MaxUint8 {
		if a.large == nil {
			a.large = map[int64]int{}
		}
		a.large[row] = attempt
	}
}
