package rows_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

func checkOn(slot int, holds func(int64) bool) *rows.Check {
	return &rows.Check{Name: "the check", Slots: []int{slot}, Run: func(row eval.Row) (value.Value, error) {
		return value.OfBool(holds(row.Cell(slot).N)), nil
	}}
}

func undecided(eval.Row) (value.Value, error) { return value.Value{}, eval.ErrUnknown }

func TestOnlySmallOrDoubtfulGroupsRememberTheirAttempts(t *testing.T) {
	for _, c := range []struct {
		name         string
		rows         int64
		testEveryRow bool
		oneIn        int64
		takesMemory  bool
	}{
		{"small", 100, false, 5, true},
		{"large", 5000, false, 5, false},
		{"large, with every row to be tested", 5000, true, 5, true},
		{"with more attempts than a byte holds", 100, false, 300, true},
	} {
		table := newTable("t", c.rows)
		group := addGroup(table)
		slot := addSlot(table, group, "a", below(3000))
		holds := func(n int64) bool { return n%c.oneIn == 0 }
		group.Checks, group.TestEveryRow = []*rows.Check{checkOn(slot, holds)}, c.testEveryRow
		mustSolve(t, table)
		if !collection.Every(column(t, table, slot), holds) || group.TakesMemory() != c.takesMemory {
			t.Errorf("%s: a row fails, or TakesMemory is %t", c.name, group.TakesMemory())
		}
	}
}

func TestAWrongProofIsFoundWhilePlanning(t *testing.T) {
	table := newTable("t", 5000)
	group := addGroup(table)
	slot := addSlot(table, group, "a", below(10))
	holds := func(n int64) bool { return n > 4 }
	group.Checks = []*rows.Check{checkOn(slot, holds)}
	group.Checks[0].Proven = []bool{true}
	mustSolve(t, table)
	if !collection.Every(column(t, table, slot), holds) {
		t.Error("a row fails the check")
	}
}

func TestWhichResultsPassACheck(t *testing.T) {
	gives := func(v value.Value, err error) eval.Func {
		return func(eval.Row) (value.Value, error) { return v, err }
	}
	onlyErrors := plan.Test{OnlyErrors: true}
	for name, c := range map[string]struct {
		check  rows.Check
		passes bool
	}{
		"NULL":                       {rows.Check{Run: gives(value.Value{}, nil)}, true},
		"false":                      {rows.Check{Run: gives(value.OfBool(false), nil)}, false},
		"false, for an index":        {rows.Check{Run: gives(value.OfBool(false), nil), Test: onlyErrors}, true},
		"an error, for an index":     {rows.Check{Run: gives(value.Value{}, errors.New("overflow")), Test: onlyErrors}, false},
		"undecided":                  {rows.Check{Run: undecided}, false},
		"undecided, if that is fine": {rows.Check{Run: undecided, PassesUndecided: true}, true},
	} {
		table := newTable("t", 3)
		group := addGroup(table)
		group.Checks = []*rows.Check{&c.check}
		if short, err := table.Solve(t.Context(), group, nil); err != nil || (short == nil) != c.passes {
			t.Errorf("%s: got %+v and %v", name, short, err)
		}
	}
}

func TestRepeatUsesTheRowsThatWereFound(t *testing.T) {
	table := newTable("t", 7)
	group := addGroup(table)
	slot := addSlot(table, group, "a", func(c *rows.Cursor, _ int, out *value.Value) bool {
		if c.Index() >= 3 {
			c.Reject(table.Slots[1], errors.New("too late"))
			return false
		}
		out.SetN(value.Int, 10+c.Index())
		return true
	})
	short, err := table.Solve(t.Context(), group, nil)
	if err != nil || short == nil || short.Rows != 3 || short.Failure.String() != "column a: too late" {
		t.Fatalf("got %+v and %v", short, err)
	}
	table.Repeat(group, short.Rows)
	if got := column(t, table, slot); !slices.Equal(got, []int64{10, 11, 12, 10, 11, 12, 10}) {
		t.Errorf("got %v", got)
	}
}

func TestASearchStopsWhenCancelled(t *testing.T) {
	table := newTable("t", 1e9)
	group := addGroup(table)
	addSlot(table, group, "a", constant(1))
	group.TestEveryRow = true
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := table.Solve(ctx, group, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
