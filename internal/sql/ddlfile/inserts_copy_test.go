package ddlfile_test

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/engine/registry"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddlfile"
	"github.com/seeder/seeder/internal/testdb"
)

// The server says whether a statement adds rows. Both readers of the text must agree with it.
func TestACopyCountsOnlyIfItGivesRows(t *testing.T) {
	const tables = "CREATE TABLE target (x int UNIQUE); CREATE TABLE bare (x int); CREATE TABLE held (x int); INSERT INTO held VALUES (1);\n"
	for dialect, statements := range map[schema.Dialect][]string{
		"postgres": {
			"INSERT INTO target (SELECT x FROM @)",
			"INSERT INTO target AS t (x) OVERRIDING SYSTEM VALUE ((SELECT x FROM @ ORDER BY x)) ON CONFLICT (x) DO UPDATE SET x = 1 RETURNING x",
			"INSERT INTO target TABLE @",
			"INSERT INTO target (TABLE @)",
			"INSERT INTO target (x) (SELECT x FROM bare) UNION ALL (SELECT x FROM @) ORDER BY 1",
			"INSERT INTO target SELECT x FROM bare UNION SELECT 7",
			"INSERT INTO target SELECT x FROM @ EXCEPT SELECT 9",
			"INSERT INTO target SELECT 1 INTERSECT SELECT x FROM @",
			"INSERT INTO target WITH a AS (SELECT 1), b (x) AS MATERIALIZED (TABLE @) SELECT x FROM b",
			"WITH bare AS (SELECT x FROM @) INSERT INTO target SELECT x FROM bare",
			"WITH RECURSIVE r AS (SELECT x FROM @ UNION SELECT x + 1 FROM r WHERE x < 3) INSERT INTO target TABLE r",
			"WITH gone AS (DELETE FROM @ RETURNING x) INSERT INTO target SELECT x FROM gone",
			"INSERT INTO target SELECT h.x FROM held h JOIN (SELECT x FROM @) s ON s.x = h.x",
			"INSERT INTO target SELECT a.x FROM (held a JOIN @ b USING (x))",
			"INSERT INTO target SELECT a.x FROM @ a LEFT JOIN bare b USING (x)",
			"INSERT INTO target SELECT x FROM held WHERE x > 0 AND x IN (SELECT x FROM @)",
			"INSERT INTO target SELECT 1 WHERE EXISTS (SELECT FROM @)",
			"INSERT INTO target SELECT 1 WHERE NOT EXISTS (SELECT FROM bare)",
			"INSERT INTO target SELECT count(*) FROM bare",
			"INSERT INTO target VALUES ((SELECT x FROM bare))",
			"INSERT INTO target SELECT x FROM held LIMIT 0",
			"MERGE INTO target t USING @ s ON t.x = s.x WHEN NOT MATCHED THEN INSERT VALUES (s.x)",
			"DO $$ BEGIN INSERT INTO target (SELECT x FROM @); END $$",
		},
		"mysql": {
			"INSERT IGNORE target (x) (SELECT x FROM @)",
			"INSERT INTO target SELECT s.x FROM @ s ON DUPLICATE KEY UPDATE x = VALUES(x)",
			"REPLACE INTO target WITH c AS (SELECT x FROM @) SELECT x FROM c",
			"INSERT INTO target VALUE ((SELECT x FROM bare))",
		},
	} {
		db := testdb.New(t, dialect)
		for _, pattern := range statements {
			for _, source := range []string{"bare", "held"} {
				script := tables + strings.ReplaceAll(pattern, "@", source)
				db.Exec(t, "DROP TABLE IF EXISTS target, bare, held;"+script)
				want := db.Int(t, "SELECT count(*) FROM target") > 0
				if got := leavesRows(t, dialect, script); got != want {
					t.Errorf("%s from %s: seen to leave rows = %t", pattern, source, got)
				}
				for _, table := range enginetest.ReadDDL(t, string(dialect), script).Tables {
					if got := table.Literals != nil; table.Name == "target" && got != want {
						t.Errorf("%s from %s: with no server, holds rows = %t", pattern, source, got)
					}
				}
			}
		}
	}
}

func TestACopyIsFollowedThroughViews(t *testing.T) {
	const views = "CREATE TABLE target (x); CREATE TABLE t (x); CREATE VIEW a AS SELECT x FROM t; CREATE VIEW b (y) AS SELECT x FROM a;" +
		"CREATE VIEW own AS SELECT x FROM own;"
	for script, want := range map[string]bool{
		"INSERT INTO target SELECT y FROM b":                           false,
		"INSERT INTO t VALUES (1); INSERT INTO target SELECT y FROM b": true,
		"INSERT INTO target SELECT x FROM own":                         true,
	} {
		if got := leavesRows(t, "sqlite", views+script); got != want {
			t.Errorf("%s: got %t", script, got)
		}
	}
}

func leavesRows(t *testing.T, dialect schema.Dialect, script string) bool {
	t.Helper()
	statements, err := load(dialect, script)
	if err != nil {
		t.Fatal(err)
	}
	s := &schema.Schema{Dialect: dialect, Tables: []*schema.Table{{Namespace: "public", Name: "target"}}}
	return len(ddlfile.InsertTargets(registry.Find(dialect).Client, statements, s)) > 0
}
