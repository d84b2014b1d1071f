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

// layeredViews builds each view from the one below it, for which query has an @.
func layeredViews(layers int, query string) []string {
	script := []string{"CREATE TABLE base (n)", "CREATE VIEW layer0 AS SELECT n FROM base"}
	for i := range layers {
		script = append(script, fmt.Sprintf("CREATE VIEW layer%d AS %s", i+1, strings.ReplaceAll(query, "@", fmt.Sprint("layer", i))))
	}
	return script
}

func TestViewsAreNotCompiledToFillATable(t *testing.T) {
	for name, script := range map[string][]string{
		"deep":     layeredViews(1500, "SELECT n FROM @"),
		"doubling": layeredViews(40, "SELECT n FROM @ UNION ALL SELECT n FROM @"),
		"broken":   layeredViews(1, "SELECT unheard_of(n) FROM gone"),
		"circular": layeredViews(1, "SELECT n FROM layer1"),
	} {
		t.Run(name, func(t *testing.T) {
			db := et.DB{DB: testdb.SQLite(t)}
			db.Exec(t, "BEGIN;"+strings.Join(script, ";")+";COMMIT")
			run := db.Begin(t, engine.Options{})
			run.Must(plan.Refill, run.Rows("base n", 3, ids))
			et.Equal(t, db.Int(t, "SELECT COUNT(*) FROM base"), "3")
		})
	}
}

func TestAScriptMayUseDeepAndWideViews(t *testing.T) {
	db := et.DB{DB: testdb.SQLite(t)}
	run := db.Begin(t, engine.Options{})
	script := append(layeredViews(300, "SELECT n FROM @ WHERE n"), "INSERT INTO base SELECT 1"+strings.Repeat(" UNION ALL SELECT 1", 499),
		"CREATE TABLE copied AS SELECT n FROM layer300", "ALTER TABLE copied RENAME TO kept")
	et.Check(t, run.ApplyDDL(t.Context(), engine.DDL{Statements: et.Statements(script...)}))
	run.Must(plan.Refill)
	et.Equal(t, db.Int(t, "SELECT COUNT(*) FROM kept"), "500")
}

func TestAQueryTooDeepForTheStackIsAnError(t *testing.T) {
	run := et.DB{DB: testdb.SQLite(t)}.Begin(t, engine.Options{})
	script := append(layeredViews(80, "SELECT DISTINCT n FROM @"+strings.Repeat(" UNION ALL SELECT 1", 499)), "SELECT * FROM layer80")
	et.Fails(t, run.ApplyDDL(t.Context(), engine.DDL{Statements: et.Statements(script...)}), "schema.sql:83: the statement's views and subqueries are nested too deeply")
}

func TestAnIndexOfABrokenViewIsReported(t *testing.T) {
	db := et.DB{DB: testdb.SQLite(t)}
	db.Exec(t, strings.Join(layeredViews(1, "SELECT unheard_of(n) AS n FROM @"), ";")+"; CREATE VIRTUAL TABLE words USING fts5 (n, content = layer1)")
	run := db.Begin(t, engine.Options{})
	et.Equal(t, run.Must(plan.Refill, run.Rows("base n", 3, ids)).Warnings,
		"[words is out of step with the new rows, as its view layer1 cannot be read (no such function: unheard_of): rebuild it from the application]")
}
