package rows_test

import (
	"math"
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/value"
)

// family is some parents, and children that pick among them and have a number below 50 in slot 2.
type family struct {
	parent, child *rows.Table
	key           *rows.Reference
}

func newFamily(t *testing.T, parents, children int64, spread rows.Spread) family {
	t.Helper()
	f := family{parent: newTable("parents", parents), child: newTable("children", children)}
	f.key = addKey(f.child, f.parent)
	f.key.Spread = spread
	addSlot(f.child, addGroup(f.child), "n", below(50))
	mustSolve(t, f.child)
	return f
}

// addKey adds a reference in a group of its own, and a slot that holds the parent's id.
func addKey(child, parent *rows.Table, moreFields ...int) *rows.Reference {
	group := addGroup(child)
	r := &rows.Reference{
		Index: len(child.References), Stream: uint64(len(child.Slots)), Group: group, Parent: parent, Fields: append([]int{0}, moreFields...),
		Filters: []rows.ParentFilter{{Admit: make([]func(*value.Value) bool, 1), Nullable: child == parent}}, Nulls: rows.Nulls{NeverInRow: -1},
	}
	r.Slots = []int{addSlot(child, group, "key", func(c *rows.Cursor, _ int, out *value.Value) bool {
		r.Read(c, 0, out)
		return true
	})}
	child.References, group.References = append(child.References, r), []*rows.Reference{r}
	return r
}

func valuesOf(t *testing.T, table *rows.Table, source rows.Source, err error) []int64 {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	return column(t, table, addSlot(table, nil, "result", source))
}

func inRuns(parents, children int64) rows.Spread {
	runs := rows.CoverParents(1, parents, children)
	return rows.Spread{Position: runs.ParentOf, Fixed: true, Runs: runs}
}

func TestAggregatesAreThoseOfTheChildren(t *testing.T) {
	for name, spread := range map[string]rows.Spread{"a pass": {}, "runs": inRuns(40, 130)} {
		f := newFamily(t, 40, 130, spread)
		byParent := make([][]int64, f.parent.Rows)
		numbers := column(t, f.child, 2)
		for row, id := range column(t, f.child, 1) {
			byParent[id-1] = append(byParent[id-1], numbers[row])
		}
		for _, function := range []string{"count", "sum", "min", "max"} {
			aggregate := rows.Aggregate{Function: function, Child: f.child, Reference: f.key, Slot: 2}
			source, err := aggregate.Source(f.parent.Rows)
			want := collection.Map(byParent, func(own []int64) int64 { return aggregateOf(function, own) })
			if got := valuesOf(t, f.parent, source, err); !slices.Equal(got, want) || aggregate.ReadsRuns() != (name == "runs") {
				t.Errorf("%s by %s: got %v, want %v", function, name, got, want)
			}
		}
	}
}

func aggregateOf(function string, numbers []int64) (result int64) {
	switch {
	case function == "count":
		return int64(len(numbers))
	case function == "sum":
		for _, n := range numbers {
			result += n
		}
		return result
	case len(numbers) == 0:
		return null
	case function == "min":
		return slices.Min(numbers)
	}
	return slices.Max(numbers)
}

func TestASumMayOutgrowAnInt64(t *testing.T) {
	f := newFamily(t, 1, 3, rows.Spread{})
	slot := addSlot(f.child, nil, "huge", constant(math.MaxInt64))
	source, err := rows.Aggregate{Function: "sum", Child: f.child, Reference: f.key, Slot: slot}.Source(1)
	result := addSlot(f.parent, nil, "sum", source)
	if row, _ := f.parent.Open().Row(0); err != nil || row[result].String() != "27670116110564327421" {
		t.Errorf("got %s and %v", row[result].String(), err)
	}
}
