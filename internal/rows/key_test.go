package rows_test

import (
	"cmp"
	"fmt"
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

func cell(slot int) eval.Func {
	return func(row eval.Row) (value.Value, error) { return *row.Cell(slot), nil }
}

// oneOf gives a row each text in turn as its attempts go on. An empty one is NULL.
func oneOf(texts ...string) rows.Source {
	return func(_ *rows.Cursor, attempt int, out *value.Value) bool {
		out.SetNull()
		if text := texts[attempt%len(texts)]; text != "" {
			out.SetText(text)
		}
		return true
	}
}

func TestHowManyRowsAKeyTakes(t *testing.T) {
	const asked = 10
	evenIDs := func(row eval.Row) (value.Value, error) { return value.OfBool(row.Cell(0).N%2 == 0), nil }
	sameLength := func(row eval.Row) (value.Value, error) {
		return value.OfBool(len(row.Cell(0).B) == len(row.Cell(1).B)), nil
	}
	for _, c := range []struct {
		name   string
		values []string
		part   rows.KeyPart
		def    schema.Unique
		where  eval.Func
		want   int64
	}{
		{name: "exact", values: []string{"a", "A", "b"}, want: 3},
		{name: "ignoring case", values: []string{"a", "A", "b"}, part: rows.KeyPart{Folds: true}, want: 2},
		{name: "by a prefix of characters", values: []string{"éa1", "éa2", "éb"}, part: rows.KeyPart{Prefix: 2}, want: 2},
		{name: "NULLs differ", values: []string{"a", ""}, want: asked},
		{name: "NULLs collide", values: []string{"a", ""}, def: schema.Unique{NullsNotDistinct: true}, want: 2},
		{name: "partial", values: []string{"a", "b"}, where: evenIDs, want: 5},
		{name: "an expression for the server", values: []string{"a", "b"}, part: rows.KeyPart{Run: undecided, Slots: []int{1}}, want: 2},
		{name: "an operator", values: []string{"a", "b", "cc"}, part: rows.KeyPart{Conflict: sameLength}, want: 2},
		{name: "an operator for the server", values: []string{"a", "b"}, part: rows.KeyPart{Conflict: undecided}, want: 2},
		{name: "ranges", values: []string{"[5,8)", "[1,3)", "[2,6)", "[3,5)", "[7,9)"}, part: rows.KeyPart{Conflict: undecided, Overlaps: true}, want: 3},
	} {
		table := newTable("t", asked)
		group := addGroup(table)
		slot := addSlot(table, group, "a", oneOf(c.values...))
		if c.part.Run == nil {
			c.part.Run = cell(slot)
		}
		group.Keys = []*rows.Key{{Name: "the key", Def: &c.def, Parts: []rows.KeyPart{c.part}, Where: c.where}}
		short, err := table.Solve(t.Context(), group, nil)
		if got := cmp.Or(short, &rows.Shortfall{Rows: asked}); err != nil || got.Rows != c.want {
			t.Errorf("%s: takes %d rows, want %d; %v", c.name, got.Rows, c.want, err)
		}
		if short != nil && short.Failure.String() != "the key has no value left" {
			t.Errorf("%s: fails with %s", c.name, short.Failure)
		}
	}
}

func TestTheLastFreeValuesOfTwoKeysAreFound(t *testing.T) {
	const size = 30
	table := newTable("t", size)
	group := addGroup(table)
	for _, limit := range []uint64{size, size + 1} {
		slot := addSlot(table, group, fmt.Sprint("below", limit), below(limit))
		group.Keys = append(group.Keys, &rows.Key{Def: &schema.Unique{}, Parts: []rows.KeyPart{{Run: cell(slot)}}})
	}
	mustSolve(t, table)
	for _, slot := range group.Slots {
		if distinct := slices.Compact(slices.Sorted(slices.Values(column(t, table, slot)))); len(distinct) != size {
			t.Errorf("slot %d has %d different values", slot, len(distinct))
		}
	}
}
