package portable_test

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"github.com/seeder/seeder/internal/engine"
	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/plan"
)

const shop = `CREATE TABLE p (id INT PRIMARY KEY, name VARCHAR(20) UNIQUE, n INT CHECK (n > 0));
	CREATE TABLE c (id INT PRIMARY KEY, p INT, FOREIGN KEY (p) REFERENCES p (id) ON DELETE CASCADE);
	CREATE INDEX c_p ON c (p);
	INSERT INTO p VALUES (7, 'old', 1);
	INSERT INTO c VALUES (8, 7);`

func parent(i int64) []any { return []any{i + 1, fmt.Sprint("name ", i), 1} }

func child(i int64) []any { return []any{i + 1, i/2 + 1} }

// spoil replaces one cell of the last row.
func spoil(cells et.Cells, rows int64, cell int, with any) et.Cells {
	return func(i int64) []any {
		row := cells(i)
		if i == rows-1 {
			row[cell] = with
		}
		return row
	}
}

func TestRefillReplacesTheRows(t *testing.T) {
	et.Each(t, func(t *testing.T, db et.DB) {
		db.Exec(t, shop)
		for _, rows := range []int64{12_000, 3} {
			run := db.Begin(t, engine.Options{})
			loaded := run.Must(plan.Refill, run.Rows("c id p", rows, child), run.Rows("p id name n", rows, parent))
			et.Equal(t, loaded.Rows, fmt.Sprint([]int64{rows, rows}))
			et.Equal(t, db.Strings(t, "SELECT COUNT(*), MAX(c.id), MIN(name) FROM c JOIN p ON p.id = c.p"), fmt.Sprintf("[%d|%[1]d|name 0]", rows))
		}
	})
}

func TestAFailedLoadLeavesTheOldRows(t *testing.T) {
	et.Each(t, func(t *testing.T, db et.DB) {
		db.Exec(t, shop)
		for _, rows := range []int64{5, 3000} {
			for _, c := range []struct {
				parents, children et.Cells
				saying            string
			}{
				{spoil(parent, rows, 0, 1), child, "loading p: "},
				{spoil(parent, rows, 1, "name 0"), child, "loading p: "},
				{spoil(parent, rows, 2, 0), child, "loading p: "},
				{parent, spoil(child, rows, 0, errors.New("out of ideas")), "loading c: out of ideas"},
				{parent, spoil(child, rows, 1, -1), "p has no parent for 1 of the new rows"},
			} {
				run := db.Begin(t, engine.Options{})
				_, err := run.Try(plan.Refill, run.Rows("p id name n", rows, c.parents), run.Rows("c id p", rows, c.children))
				et.Fails(t, err, c.saying)
				et.Equal(t, db.Strings(t, "SELECT name FROM p UNION ALL SELECT id FROM c"), "[old 8]")
			}
		}
	})
}

func TestACancelledLoadLeavesTheOldRowsAndNoLock(t *testing.T) {
	et.Each(t, func(t *testing.T, db et.DB) {
		db.Exec(t, shop)
		run := db.Begin(t, engine.Options{})
		ctx, cancel := context.WithCancel(t.Context())
		table := run.Rows("c id p", 1e9, func(i int64) []any {
			if i == 30_000 {
				cancel()
			}
			return child(i)
		})
		if _, err := run.Finish(ctx, plan.Refill, run.LockAll(table), table); !errors.Is(err, context.Canceled) {
			t.Fatalf("got %v, want a cancellation", err)
		}
		again := db.Begin(t, engine.Options{})
		et.Equal(t, again.LockAll(table), "[1]")
	})
}

func TestTablesThatTriggersFillAreNotFilledTwice(t *testing.T) {
	et.Each(t, func(t *testing.T, db et.DB) {
		db.Exec(t, `CREATE TABLE a (id INT PRIMARY KEY);
			CREATE TABLE kept (id INT PRIMARY KEY); CREATE TABLE replaced (id INT PRIMARY KEY);
			CREATE TABLE unused (id INT PRIMARY KEY); CREATE TABLE gone (id INT PRIMARY KEY);
			CREATE TRIGGER a_add AFTER INSERT ON a FOR EACH ROW BEGIN
				INSERT INTO kept VALUES (NEW.id); INSERT INTO replaced VALUES (NEW.id); INSERT INTO unused SELECT id FROM a WHERE id < 0; END;
			CREATE TRIGGER a_remove AFTER DELETE ON a FOR EACH ROW BEGIN INSERT INTO gone VALUES (OLD.id); END`)
		ids := func(i int64) []any { return []any{i + 1} }
		for range 2 {
			run := db.Begin(t, engine.Options{Triggers: true})
			tables := []*plan.Table{run.Rows("gone id", 1, ids), run.Rows("a id", 3, ids), run.Rows("kept id", 5, ids), run.Rows("replaced id", 5, ids), run.Rows("unused id", 5, ids)}
			tables[2].Triggered, tables[3].Triggered, tables[4].Triggered = plan.KeepTriggered, plan.ReplaceTriggered, plan.KeepTriggered
			et.Equal(t, run.Must(plan.Refill, tables...).Rows, "[1 3 3 5 5]")
		}
	})
}

func TestATableWithOnlyDefaultsGetsItsRows(t *testing.T) {
	et.Each(t, func(t *testing.T, db et.DB) {
		db.Exec(t, "CREATE TABLE d (n INT DEFAULT 2)")
		run := db.Begin(t, engine.Options{})
		run.Must(plan.Refill, run.Rows("d", 700, func(int64) []any { return nil }))
		et.Equal(t, db.Int(t, "SELECT SUM(n) FROM d"), "1400")
	})
}

func TestTwoRunsDoNotInterleave(t *testing.T) {
	et.Each(t, func(t *testing.T, db et.DB) {
		t.Parallel()
		db.Exec(t, shop)
		first := db.Begin(t, engine.Options{})
		other := et.DB{DB: db.DB}
		et.Fails(t, other.Open(t).Begin(t.Context(), engine.Options{LockTimeout: 1e8}), "timed out after")
		other.Begin(t, engine.Options{ReadOnly: true})
		et.Check(t, first.Close())
		other.Begin(t, engine.Options{})
	})
}
