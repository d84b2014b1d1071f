package rows_test

import (
	"cmp"
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/rows"
)

func TestSiblingsAreNumberedAndLedInOrder(t *testing.T) {
	for _, c := range []struct {
		spread rows.Spread
		order  int
	}{{rows.Spread{}, -1}, {rows.Spread{}, 2}, {inRuns(9, 70), -1}, {inRuns(9, 70), 2}} {
		f := newFamily(t, 9, 70, c.spread)
		siblings := rows.Siblings{Table: f.child, Reference: f.key, Order: c.order}
		parents, order := column(t, f.child, 1), column(t, f.child, max(c.order, 0))
		source, err := siblings.RowNumber()
		places := valuesOf(t, f.child, source, err)
		source, err = siblings.Count()
		counts := valuesOf(t, f.child, source, err)
		siblings.Order = max(c.order, 0)
		source, err = siblings.Lead()
		leads := valuesOf(t, f.child, source, err)
		for row := range parents {
			place, lead := int64(1), int64(null)
			for other := range parents {
				switch isEarlier := cmp.Or(cmp.Compare(order[other], order[row]), other-row) < 0; {
				case parents[other] != parents[row] || other == row:
				case isEarlier:
					place++
				case lead == null || order[other] < lead:
					lead = order[other]
				}
			}
			if places[row] != place || leads[row] != lead || counts[row] != int64(count(parents, parents[row])) {
				t.Fatalf("order %d, row %d: got place %d of %d and lead %d, want %d and %d", c.order, row, places[row], counts[row], leads[row], place, lead)
			}
		}
	}
}

func TestSiblingsAreCountedThoughTheirParentTableShrank(t *testing.T) {
	f := newFamily(t, 9, 70, rows.Spread{})
	parents := column(t, f.child, 1)
	f.parent.Rows = 2
	source, err := rows.Siblings{Table: f.child, Reference: f.key, Order: -1}.Count()
	for row, got := range valuesOf(t, f.child, source, err) {
		if want := int64(count(parents, parents[row])); got != want {
			t.Fatalf("row %d has %d siblings, want %d", row, got, want)
		}
	}
}

func TestANestedSetHoldsEachRowInsideItsAncestorsAlone(t *testing.T) {
	table := newTable("folders", 60)
	key := addKey(table, table)
	key.Nulls.Share = 0.2
	mustSolve(t, table)
	parents := column(t, table, 1)
	source, err := table.NestedSet(key, false)
	left := valuesOf(t, table, source, err)
	source, err = table.NestedSet(key, true)
	right := valuesOf(t, table, source, err)
	for row := range parents {
		ancestors := map[int]bool{}
		for id := parents[row]; id != null; id = parents[id-1] {
			ancestors[int(id-1)] = true
		}
		for other := range parents {
			if isInside := left[other] < left[row] && right[row] < right[other]; isInside != ancestors[other] {
				t.Fatalf("row %d (%d-%d) and row %d (%d-%d): inside is %v", row, left[row], right[row], other, left[other], right[other], isInside)
			}
		}
	}
	if bounds := slices.Compact(slices.Sorted(slices.Values(slices.Concat(left, right)))); len(bounds) != 120 || bounds[119] != 120 {
		t.Errorf("the bounds are %v", bounds)
	}
}
