package rows_test

import (
	"errors"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/value"
)

func TestARowIsTheSameInAnyOrderAndOnAnyReader(t *testing.T) {
	table := newTable("t", 200)
	group := addGroup(table)
	slot := addSlot(table, group, "a", below(1000))
	group.Checks = []*rows.Check{checkOn(slot, func(n int64) bool { return n%3 == 0 })}
	mustSolve(t, table)
	want := column(t, table, slot)
	var readers sync.WaitGroup
	for stride := range int64(4) {
		readers.Go(func() {
			reader := table.Open()
			for i := range table.Rows {
				row := i * (10*stride + 3) % table.Rows
				if cells, err := reader.Row(row); err != nil || cells[slot].N != want[row] {
					t.Errorf("row %d is %v (%v), want %d", row, cells, err, want[row])
				}
			}
		})
	}
	readers.Wait()
}

func TestAnOffsetContinuesTheSameRows(t *testing.T) {
	whole, rest := newTable("t", 10), newTable("t", 4)
	rest.Offset = 6
	slot := addSlot(whole, nil, "a", below(1000))
	addSlot(rest, nil, "a", below(1000))
	if want, got := column(t, whole, slot)[6:], column(t, rest, slot); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestErrorsOfAReader(t *testing.T) {
	broken := errors.New("broken")
	table := newTable("t", 5)
	addSlot(table, nil, "a", func(c *rows.Cursor, _ int, _ *value.Value) bool {
		if c.Index() == 3 {
			c.Abort(broken)
		}
		return true
	})
	for row, want := range map[int64]string{0: "", -1: "has no row -1", 5: "has no row 5", 3: "broken"} {
		if _, err := table.Open().Row(row); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("row %d: got %v, want %q", row, err, want)
		}
	}
}

func TestARowThatTheSampleMissedFailsByName(t *testing.T) {
	table := newTable("t", 100_000)
	group := addGroup(table)
	addSlot(table, group, "a", constant(0))
	group.Checks = []*rows.Check{checkOn(0, func(id int64) bool { return id != 1234 })}
	mustSolve(t, table)
	if _, err := table.Open().Row(1233); err == nil || !strings.Contains(err.Error(), "table t, row 1234: no value was found that passes the check") {
		t.Errorf("got %v", err)
	}
}
