package rows_test

import (
	"math"
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

var integer = &schema.Type{Kind: schema.Int, Min: math.MinInt32, Max: math.MaxInt32, Name: "int", SQL: "integer"}

// newTable returns a recipe whose first slot is an id that counts from 1 at every attempt.
func newTable(label string, count int64) *rows.Table {
	table := &rows.Table{Def: &schema.Table{Name: label, Label: label}, Rows: count}
	table.Stream = rows.TableStream(1, table.Def)
	addSlot(table, nil, "id", func(c *rows.Cursor, _ int, out *value.Value) bool {
		out.SetN(value.Int, c.Number()+1)
		return true
	})
	return table
}

func addGroup(table *rows.Table) *rows.Group {
	group := &rows.Group{Index: len(table.Groups)}
	table.Groups = append(table.Groups, group)
	return group
}

func addSlot(table *rows.Table, group *rows.Group, name string, sources ...rows.Source) int {
	slot := &rows.Slot{Def: &schema.Column{Name: name, Type: integer}, Group: group, Sources: sources}
	table.Def.Columns, table.Slots = append(table.Def.Columns, slot.Def), append(table.Slots, slot)
	table.Written++
	if group != nil {
		group.Slots = append(group.Slots, table.Written-1)
	}
	return table.Written - 1
}

// below draws a number from 0 up to a limit.
func below(limit uint64) rows.Source {
	return func(c *rows.Cursor, attempt int, out *value.Value) bool {
		out.SetN(value.Int, int64(c.Rand(limit, attempt).Below(limit)))
		return true
	}
}

func constant(n int64) rows.Source {
	return func(_ *rows.Cursor, _ int, out *value.Value) bool {
		out.SetN(value.Int, n)
		return true
	}
}

func mustSolve(t *testing.T, table *rows.Table) {
	t.Helper()
	for _, group := range table.Groups {
		if short, err := table.Solve(t.Context(), group, nil); short != nil || err != nil {
			t.Fatalf("got %+v and %v", short, err)
		}
	}
}

// null stands for NULL in the result of column.
const null = -1

func column(t *testing.T, table *rows.Table, slot int) []int64 {
	t.Helper()
	reader, cells := table.Open(), make([]int64, table.Rows)
	for i := range cells {
		row, err := reader.Row(int64(i))
		if err != nil {
			t.Fatal(err)
		}
		cells[i] = row[slot].N
		if row[slot].IsNull() {
			cells[i] = null
		}
	}
	return cells
}

func count(cells []int64, n int64) int {
	return len(collection.Filter(cells, func(cell int64) bool { return cell == n }))
}

func TestBranchesFollowTheirWeightsAndEachGetsARow(t *testing.T) {
	table := newTable("t", 3000)
	group, picker := addGroup(table), &rows.BranchPicker{Stream: 5, Weights: []float64{3, 1, 0}}
	table.BranchPickers, group.BranchPickers = []*rows.BranchPicker{picker}, []*rows.BranchPicker{picker}
	slot := addSlot(table, group, "a", constant(0), constant(1), constant(2))
	table.Slots[slot].BranchPicker = picker
	mustSolve(t, table)
	cells := column(t, table, slot)
	if second := count(cells, 1); !slices.Equal(cells[:3], []int64{0, 1, 2}) || count(cells, 2) != 1 || second < 650 || second > 850 {
		t.Errorf("the branches have %d, %d and %d rows", count(cells, 0), second, count(cells, 2))
	}
}

func TestNulls(t *testing.T) {
	for _, c := range []struct {
		name        string
		nulls       rows.Nulls
		attempt     int
		least, most int
	}{
		{"none", rows.Nulls{NeverInRow: -1}, 0, 0, 0},
		{"a share", rows.Nulls{Share: 0.2, NeverInRow: -1}, 0, 160, 240},
		{"all but one row", rows.Nulls{Share: 1, NeverInRow: 7}, 0, 999, 999},
		{"not yet a last resort", rows.Nulls{AsLastResort: true}, 3, 0, 0},
		{"a last resort", rows.Nulls{AsLastResort: true}, 100, 200, 300},
		{"never a last resort", rows.Nulls{}, 100, 0, 0},
	} {
		table := newTable("t", 1000)
		slot := addSlot(table, nil, "a", func(cursor *rows.Cursor, _ int, out *value.Value) bool {
			*out = value.OfInt(0)
			if c.nulls.Applies(cursor, c.attempt) {
				out.SetNull()
			}
			return true
		})
		if got := count(column(t, table, slot), null); got < c.least || got > c.most {
			t.Errorf("%s: %d of 1000 are NULL", c.name, got)
		}
	}
}
