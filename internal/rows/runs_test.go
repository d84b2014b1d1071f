package rows_test

import (
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/rows"
	"pgregory.net/rapid"
)

// checkRuns returns each parent's count, having checked that the runs follow each other and that each row finds its own.
func checkRuns(t *rapid.T, runs rows.Runs, parents, total int64) (counts []int64) {
	next := int64(0)
	for parent := range parents {
		first, count := runs.RowsOf(parent)
		if first != next || count < 0 || count > runs.Longest() {
			t.Fatalf("parent %d has %d rows from %d, want at most %d from %d", parent, count, first, runs.Longest(), next)
		}
		for ; next < first+count; next++ {
			if got := runs.ParentOf(next); got != parent {
				t.Fatalf("row %d is under parent %d, want %d", next, got, parent)
			}
		}
		counts = append(counts, count)
	}
	if next != total {
		t.Fatalf("the runs hold %d rows, want %d", next, total)
	}
	return counts
}

func TestCoveringRunsLeaveNoParentWithoutARow(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		parents, total := rapid.Int64Range(1, 80).Draw(t, "parents"), rapid.Int64Range(1, 900).Draw(t, "rows")
		counts := checkRuns(t, rows.CoverParents(rapid.Uint64().Draw(t, "stream"), parents, total), parents, total)
		if childless := count(counts, 0); int64(childless) != max(parents-total, 0) {
			t.Fatalf("%d parents have no row: %v", childless, counts)
		}
	})
}

func TestRunsOfHugeTablesDoNotOverflow(t *testing.T) {
	const parents, total = 3e12, 9e15
	runs := rows.CoverParents(1, parents, total)
	for _, row := range []int64{0, total / 3, total - 1} {
		if first, count := runs.RowsOf(runs.ParentOf(row)); row < first || row >= first+count {
			t.Errorf("row %d is not among the %d from %d", row, count, first)
		}
	}
}

func TestRowsPerParentKeepToTheirBounds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		parents, low := rapid.Int64Range(1, 80).Draw(t, "parents"), rapid.Int64Range(0, 3).Draw(t, "low")
		runs, total := rows.RowsPerParent(rapid.Uint64().Draw(t, "stream"), parents, low, low+9, gen.Zipf)
		if counts := checkRuns(t, runs, parents, total); slices.Min(counts) < low {
			t.Fatalf("got %v", counts)
		}
	})
}
