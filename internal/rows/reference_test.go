package rows_test

import (
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/value"
)

// addReference adds a group with one column that refers to the parent's id, and returns its slot.
func addReference(table, parent *rows.Table, r *rows.Reference, filter rows.ParentFilter) int {
	group := addGroup(table)
	slot := addSlot(table, group, "parent", func(c *rows.Cursor, _ int, out *value.Value) bool {
		out.SetNull()
		if !r.IsNull(c) {
			r.Read(c, 0, out)
		}
		return true
	})
	if filter.Admit == nil {
		filter.Admit = make([]func(*value.Value) bool, 1)
	}
	r.Name, r.Stream, r.Group, r.Parent = "the reference", 9, group, parent
	r.Slots, r.Fields, r.Filters = []int{slot}, []int{0}, []rows.ParentFilter{filter}
	r.Nulls.NeverInRow = -1
	table.References, group.References = append(table.References, r), []*rows.Reference{r}
	return slot
}

func TestWhichParentsArePicked(t *testing.T) {
	existing := [][]value.Value{{value.OfInt(100)}, {value.OfInt(101)}}
	odd := []func(*value.Value) bool{func(v *value.Value) bool { return v.N%2 == 1 }}
	nthParent := rows.Spread{Position: func(row int64) int64 { return row }, Fixed: true}
	for _, c := range []struct {
		name      string
		parents   int64
		reference rows.Reference
		filter    rows.ParentFilter
		want      []int64
	}{
		{name: "any new one", parents: 3, want: []int64{1, 2, 3}},
		{name: "new and existing", parents: 2, reference: rows.Reference{Existing: existing}, want: []int64{1, 2, 100, 101}},
		{name: "only existing", reference: rows.Reference{Existing: existing}, want: []int64{100, 101}},
		{name: "those admitted", parents: 4, reference: rows.Reference{Existing: existing}, filter: rows.ParentFilter{Admit: odd, TestsNew: true}, want: []int64{1, 3, 101}},
		{
			name: "those in a partition", parents: 4, filter: rows.ParentFilter{TestsNew: true}, want: []int64{3, 4},
			reference: rows.Reference{ParentWhere: func(c *rows.Cursor) bool { return c.Cell(0).N > 2 }},
		},
		{name: "some NULLs", parents: 1, reference: rows.Reference{Nulls: rows.Nulls{Share: 0.5}}, filter: rows.ParentFilter{Nullable: true}, want: []int64{null, 1}},
		{name: "no NULLs where there must be a parent", parents: 1, reference: rows.Reference{Nulls: rows.Nulls{Share: 0.5}}, want: []int64{1}},
		{name: "always NULL", parents: 3, filter: rows.ParentFilter{Nullable: true, AlwaysNull: true}, want: []int64{null}},
		{name: "NULL for want of parents", filter: rows.ParentFilter{Nullable: true}, want: []int64{null}},
		{name: "NULL where it does not apply", parents: 3, reference: rows.Reference{When: func(*rows.Cursor) bool { return false }}, want: []int64{null}},
		{name: "the first few in turn", parents: 50, reference: rows.Reference{Spread: rows.Spread{RoundRobin: 2}}, want: []int64{1, 2}},
		{name: "by position, until they run out", parents: 2, reference: rows.Reference{Spread: nthParent}, filter: rows.ParentFilter{Nullable: true}, want: []int64{null, 1, 2}},
	} {
		child := newTable("t", 200)
		slot := addReference(child, newTable("p", c.parents), &c.reference, c.filter)
		mustSolve(t, child)
		if got := slices.Compact(slices.Sorted(slices.Values(column(t, child, slot)))); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

func TestARequiredParentThatIsMissingFallsShort(t *testing.T) {
	child := newTable("t", 3)
	addReference(child, newTable("p", 0), &rows.Reference{}, rows.ParentFilter{})
	short, err := child.Solve(t.Context(), child.Groups[0], nil)
	if err != nil || short == nil || short.Rows != 0 || short.Failure.String() != "the reference finds no row to refer to" {
		t.Errorf("got %+v and %v", short, err)
	}
}

func TestAParentMustMatchTheRow(t *testing.T) {
	child := newTable("t", 50)
	wanted := addSlot(child, nil, "wanted", func(c *rows.Cursor, _ int, out *value.Value) bool {
		out.SetN(value.Int, c.Index()%7+1)
		return true
	})
	plain := rows.ParentFilter{Admit: make([]func(*value.Value) bool, 1)}
	slot := addReference(child, newTable("p", 20), &rows.Reference{}, plain.Matching(0, wanted))
	mustSolve(t, child)
	if got, want := column(t, child, slot), column(t, child, wanted); !slices.Equal(got, want) || plain.ListsParents() {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestATreeRefersOnlyToEarlierRows(t *testing.T) {
	for nullable, root := range map[bool]int64{true: null, false: 1} {
		tree := newTable("t", 100)
		slot := addReference(tree, tree, &rows.Reference{}, rows.ParentFilter{Nullable: nullable})
		mustSolve(t, tree)
		for row, parent := range column(t, tree, slot) {
			if row == 0 && parent != root || row > 0 && (parent < 1 || parent > int64(row)) {
				t.Errorf("nullable %t: id %d refers to %d", nullable, row+1, parent)
			}
		}
	}
}

func TestSpreadOfChildren(t *testing.T) {
	const parents, children = 100, 10_000
	picks := func(r *rows.Reference) (cells []int64, busiest int) {
		child := newTable("t", children)
		slot := addReference(child, newTable("p", parents), r, rows.ParentFilter{})
		mustSolve(t, child)
		cells = column(t, child, slot)
		for id := range int64(parents) {
			busiest = max(busiest, count(cells, id+1))
		}
		return cells, busiest
	}
	if _, busiest := picks(&rows.Reference{}); busiest < 5*children/parents {
		t.Errorf("by default a few parents should have many rows, but the most is %d", busiest)
	}
	if _, busiest := picks(&rows.Reference{Spread: rows.Spread{Dist: new(gen.Uniform)}}); busiest > 2*children/parents {
		t.Errorf("spread evenly, one parent has %d rows", busiest)
	}
	cells, _ := picks(&rows.Reference{ChildRows: children})
	for row, parent := range cells {
		if parent > int64(max((row+1)*parents/children, 1)) {
			t.Fatalf("row %d has the parent %d, which is further through its table", row, parent)
		}
	}
}

func TestACachedParentCellIsWorkedOutOnce(t *testing.T) {
	parent, computed := newTable("p", 3), 0
	when := addSlot(parent, nil, "at", func(c *rows.Cursor, _ int, out *value.Value) bool {
		computed++
		out.SetN(value.Timestamp, c.Index()-1)
		return true
	})
	parent.Slots[when].Cache(parent.Rows)
	child, r := newTable("t", 30), &rows.Reference{Spread: rows.Spread{RoundRobin: 3}}
	slot := addReference(child, parent, r, rows.ParentFilter{})
	r.Fields = []int{when}
	mustSolve(t, child)
	if got := column(t, child, slot); computed != 3 || !slices.Equal(got[:6], []int64{-1, 0, 1, -1, 0, 1}) {
		t.Errorf("computed %d times, giving %v", computed, got)
	}
}
