package ddl_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine/registry"
)

// Allocations stand in for time, which a busy machine would distort.
func TestAStatementForEachRowIsReadInLinearTime(t *testing.T) {
	const insert = "INSERT INTO t VALUES (%[1]d, 1, 'n%[1]d');"
	for step, rowsLeftOf100 := range map[string]int{
		insert + "UPDATE t SET name = 'x%[1]d' WHERE id = '%[1]d';":               100,
		insert + "UPDATE t SET id = id + 0 WHERE tenant = 1 AND name = 'n%[1]d';": 100,
		insert + insert + "DELETE FROM t WHERE id IN (%[1]d, -1) AND id < 40;":    60,
		"INSERT INTO t VALUES (1, %[1]d, 'x') ON CONFLICT DO NOTHING;":            1,
	} {
		cost := func(n int) (allocated uint64, rows int) {
			var sql strings.Builder
			sql.WriteString("CREATE TABLE t (id int PRIMARY KEY, tenant int, name text);")
			for i := range n {
				fmt.Fprintf(&sql, step, i)
			}
			statements := split(t, "postgres", sql.String())
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			s, err := registry.Find("postgres").ReadDDL(statements)
			runtime.ReadMemStats(&after)
			if err != nil {
				t.Fatal(err)
			}
			return after.TotalAlloc - before.TotalAlloc, len(s.Tables[0].Literals.Rows)
		}
		few, rows := cost(100)
		if many, _ := cost(3000); many > 45*few || rows != rowsLeftOf100 {
			t.Errorf("%s: 100 leave %d rows and allocate %d bytes, and 3,000 allocate %d", step, rows, few, many)
		}
	}
}
