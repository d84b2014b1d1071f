package sqlite_test

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine"
	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/testdb"
)

func TestAMigrationOfNoRowsNeedsNoTriggerCompiled(t *testing.T) {
	script := []string{
		"CREATE TABLE base (n)",
		"CREATE VIEW doubled AS WITH a AS (SELECT n FROM base), b AS (SELECT n FROM a UNION ALL SELECT n FROM a) SELECT n FROM b",
		"CREATE TRIGGER costly AFTER UPDATE ON base BEGIN SELECT " + strings.Repeat("(SELECT n FROM doubled), ", 400) + "1; END",
		"UPDATE base SET n = 1",
	}
	db := et.DB{DB: testdb.SQLite(t)}
	run := db.Begin(t, engine.Options{})
	et.Check(t, run.ApplyDDL(t.Context(), engine.DDL{Statements: et.Statements(script...)}))
	run.Must(plan.Refill)
	et.Equal(t, db.Int(t, "SELECT COUNT(*) FROM sqlite_master WHERE name = 'costly'"), "1")

	run = db.Begin(t, engine.Options{})
	changesARow := et.Statements("INSERT INTO base VALUES (0)", "UPDATE base SET n = 1")
	et.Fails(t, run.ApplyDDL(t.Context(), engine.DDL{Statements: changesARow}), "nested too deep")
}
