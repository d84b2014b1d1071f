package sqlite_test

import (
	"testing"

	"github.com/seeder/seeder/internal/engine"
	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/testdb"
)

func TestALargeLoadKeepsEveryCheck(t *testing.T) {
	const rows = 10_000
	db := et.DB{DB: testdb.SQLite(t)}
	db.Exec(t, `CREATE TABLE t ("check" TEXT DEFAULT 'check (' CHECK ("check" IN ('a', 'b', ')')), /* CHECK (0) */ n INTEGER,
			CONSTRAINT small CHECK (t.n < (5) -- a comment
		)); CREATE TABLE later (n CHECK (n > 0))`)
	load := func(later int, last ...any) error {
		run := db.Begin(t, engine.Options{})
		_, err := run.Try(plan.Refill, run.Rows("t check n", rows, func(i int64) []any {
			if i == rows-1 {
				return last
			}
			return []any{")", "4"}
		}), run.Rows("later n", 1, func(int64) []any { return []any{later} }))
		return err
	}
	et.Fails(t, load(1, "c", 1), `loading t: CHECK constraint failed: ("check" IN`)
	et.Fails(t, load(1, "a", 5), "loading t: CHECK constraint failed: (t.n < (5)")
	et.Fails(t, load(0, "a", 1), "CHECK constraint failed: n > 0")
	et.Equal(t, db.Int(t, "SELECT COUNT(*) FROM t"), "0")
	et.Check(t, load(1, nil, nil))
	et.Equal(t, db.Strings(t, "PRAGMA integrity_check"), "[ok]")
}
