package rows_test

import (
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/rows"
)

// onServer returns a recipe for the table t of a database, whose column a is drawn from 0 up to a limit.
func onServer(t *testing.T, db enginetest.DB, count int64, limit uint64) (*rows.Table, *rows.Group, plan.Database) {
	t.Helper()
	session := db.Begin(t, engine.Options{})
	table := newTable("t", count)
	group := addGroup(table)
	slot := addSlot(table, group, "a", below(limit))
	table.Def = session.Table("t")
	table.Slots[slot].Def = table.Def.Column("a")
	return table, group, session
}

func TestTheServerDecidesWhatWeCannot(t *testing.T) {
	enginetest.Each(t, func(t *testing.T, db enginetest.DB) {
		db.Exec(t, "CREATE TABLE t (id int, a int)")
		table, group, server := onServer(t, db, 100, 1000)
		check := &rows.Check{Name: "the check", Run: undecided, Test: plan.Test{SQL: "a % 3 = 0"}, Slots: group.Slots}
		group.Checks = []*rows.Check{check}
		// A check that is let pass undecided is still put to the server on a sample, and loses that if it fails.
		for _, check.PassesUndecided = range []bool{false, true} {
			if short, err := table.Solve(t.Context(), group, server); short != nil || err != nil {
				t.Fatalf("got %+v and %v", short, err)
			}
			if cells := column(t, table, group.Slots[0]); !collection.Every(cells, func(n int64) bool { return n%3 == 0 }) {
				t.Errorf("got %v", cells)
			}
		}
		table.Rows, check.Test.SQL = 1, "a < 0"
		if short, err := table.Solve(t.Context(), group, server); err != nil || short == nil || short.Rows != 0 || short.Failure.Check != check {
			t.Errorf("a check that no row passes gives %+v and %v", short, err)
		}
	})
}

func TestAKeyAvoidsTheRowsThatExist(t *testing.T) {
	enginetest.Each(t, func(t *testing.T, db enginetest.DB) {
		db.Exec(t, "CREATE TABLE t (id int, a int UNIQUE); INSERT INTO t (a) VALUES (0), (2), (4), (6), (8)")
		table, group, server := onServer(t, db, 5, 10)
		slot := group.Slots[0]
		group.Keys = []*rows.Key{{Def: table.Def.Uniques[0], Parts: []rows.KeyPart{{Run: cell(slot)}}, Slots: group.Slots, AgainstExisting: true}}
		if short, err := table.Solve(t.Context(), group, server); short != nil || err != nil {
			t.Fatalf("got %+v and %v", short, err)
		}
		if got := slices.Sorted(slices.Values(column(t, table, slot))); !slices.Equal(got, []int64{1, 3, 5, 7, 9}) {
			t.Errorf("got %v", got)
		}
	})
}
