package portable_test

import (
	"fmt"
	"testing"

	"github.com/seeder/seeder/internal/engine"
	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/plan"
)

func TestALargeLoadMissesNoGapInTheParents(t *testing.T) {
	const rows = 10_000
	et.Each(t, func(t *testing.T, db et.DB) {
		db.Exec(t, shop)
		for _, missing := range []int{0, 3, 5} {
			run := db.Begin(t, engine.Options{})
			parents := run.Rows("p id name n", 3, parent)
			if missing == 3 {
				parents = run.Rows("p id name n", 3, spoil(parent, 3, 0, 4))
			}
			_, err := run.Try(plan.Refill, parents, run.Rows("c id p", rows, spoil(func(i int64) []any { return []any{i, 1} }, rows, 1, missing)))
			et.Fails(t, err, "p has no parent for 1 of")
		}
	})
}

func TestOldOrphansAreNotBlamedOnTheLoad(t *testing.T) {
	et.Each(t, func(t *testing.T, db et.DB) {
		off := "PRAGMA foreign_keys = OFF; "
		if db.Dialect == "mysql" {
			off = "SET foreign_key_checks = 0; "
		}
		orphans := "INSERT INTO c VALUES (100, 99)"
		for id := 101; id < 200; id++ {
			orphans += fmt.Sprintf(", (%d, 99)", id)
		}
		db.Exec(t, off+shop+orphans)
		// Few new rows are looked up one by one, and many are counted.
		for _, rows := range []int64{2, 50} {
			good := func(i int64) []any { return []any{1000*rows + i, 7} }
			run := db.Begin(t, engine.Options{})
			_, err := run.Try(plan.Fill, run.Rows("c id p", rows, spoil(good, rows, 1, 99)))
			et.Fails(t, err, "p has no parent")
			run = db.Begin(t, engine.Options{})
			et.Equal(t, run.Must(plan.Fill, run.Rows("c id p", rows, spoil(good, rows, 1, nil))).Rows, fmt.Sprint([]int64{rows}))
		}
		et.Equal(t, db.Int(t, "SELECT COUNT(*) FROM c"), "153")
	})
}

func TestKeysOfRowsThatTriggersAddAreVerified(t *testing.T) {
	et.Each(t, func(t *testing.T, db et.DB) {
		db.Exec(t, shop+`CREATE TABLE a (id INT PRIMARY KEY);
			CREATE TRIGGER a_add AFTER INSERT ON a FOR EACH ROW BEGIN INSERT INTO c VALUES (NEW.id, NEW.id); END`)
		run := db.Begin(t, engine.Options{Triggers: true})
		_, err := run.Try(plan.Refill, run.Rows("a id", 1, func(int64) []any { return []any{1} }))
		et.Fails(t, err, "p has no parent")
	})
}
