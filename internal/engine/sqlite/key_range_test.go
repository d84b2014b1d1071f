package sqlite_test

import (
	"testing"

	"github.com/seeder/seeder/internal/engine"
	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/testdb"
	"github.com/seeder/seeder/internal/value"
)

func TestOnlyAWholeNumberAmongTheRowIDsHasAParent(t *testing.T) {
	db := et.DB{DB: testdb.SQLite(t)}
	db.Exec(t, "CREATE TABLE p (id INTEGER PRIMARY KEY); CREATE TABLE c (p INTEGER REFERENCES p (id))")
	load := func(last any) error {
		const rows = 10_000
		run := db.Begin(t, engine.Options{})
		_, err := run.Try(plan.Refill, run.Rows("p id", 3, ids), run.Rows("c p", rows, func(i int64) []any {
			if i == rows-1 {
				return []any{last}
			}
			return []any{1 + i%3}
		}))
		return err
	}
	for _, orphan := range []any{value.OfFloat(1.5), "two", value.Value{Kind: value.Bytes, B: []byte("2")}} {
		et.Fails(t, load(orphan), "p has no parent for 1 of")
	}
	et.Check(t, load(nil))
}
