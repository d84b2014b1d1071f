package sqlite_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine"
	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/testdb"
)

// The rows span many batches, which grow, and one is too large to copy. A trigger makes SQLite read them all before it writes any.
func TestTextArrivesWholeFromEveryBatch(t *testing.T) {
	const rows = 20_000
	length := func(i int64) int64 { return max(i%90, map[int64]int64{5000: 600_000, 9000: 5 << 20}[i]) }
	for _, triggers := range []bool{false, true} {
		db := et.DB{DB: testdb.SQLite(t)}
		db.Exec(t, `CREATE TABLE t (size INTEGER, s TEXT, n NUMERIC, code TEXT UNIQUE); CREATE TRIGGER idle AFTER INSERT ON t BEGIN SELECT 1; END`)
		run := db.Begin(t, engine.Options{Triggers: triggers})
		run.Must(plan.Refill, run.Rows("t size s n code", rows, func(i int64) []any {
			return []any{length(i), strings.Repeat("x", int(length(i))), fmt.Sprint(i + 1), fmt.Sprint("é", i+1)}
		}))
		et.Equal(t, db.Int(t, "SELECT COUNT(*) FROM t WHERE length(s) = size AND trim(s, 'x') = '' AND n = rowid AND code = 'é' || rowid"), fmt.Sprint(rows))
		et.Equal(t, db.Strings(t, "PRAGMA integrity_check"), "[ok]")
	}
}
