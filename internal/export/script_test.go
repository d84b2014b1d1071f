package export_test

import (
	"fmt"
	"strings"
	"testing"

	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/export"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sink"
	"github.com/seeder/seeder/internal/testdb"
)

// Each has a required cycle, ids from a sequence, rows that the DDL inserts, and a trigger that writes to another table.
var schemas = map[schema.Dialect]string{
	"postgres": `CREATE TABLE kinds (id int PRIMARY KEY); INSERT INTO kinds VALUES (70), (80);
		CREATE TABLE teams (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, lead int NOT NULL, kind int NOT NULL REFERENCES kinds);
		CREATE TABLE people (id serial PRIMARY KEY, team int NOT NULL REFERENCES teams, name text, photo bytea, seen timestamptz);
		ALTER TABLE teams ADD CONSTRAINT led FOREIGN KEY (lead) REFERENCES people;
		COMMENT ON CONSTRAINT led ON teams IS 'it''s led';
		CREATE TABLE log (entry int);
		CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN INSERT INTO log VALUES (NEW.id); RETURN NEW; END $$;
		CREATE TRIGGER noted AFTER INSERT ON people FOR EACH ROW EXECUTE FUNCTION note();
		CREATE TRIGGER off AFTER INSERT ON people FOR EACH ROW EXECUTE FUNCTION note();
		ALTER TABLE people ENABLE ALWAYS TRIGGER noted, DISABLE TRIGGER off;
		CREATE RULE swallow AS ON INSERT TO teams DO INSTEAD NOTHING;
		ALTER TABLE log ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
		CREATE POLICY reading ON log FOR SELECT USING (true);`,
	"mysql": `CREATE TABLE kinds (id int PRIMARY KEY); INSERT INTO kinds VALUES (70), (80);
		CREATE TABLE teams (id int AUTO_INCREMENT PRIMARY KEY, ` + "`lead`" + ` int NOT NULL, kind int NOT NULL, FOREIGN KEY (kind) REFERENCES kinds (id));
		CREATE SEQUENCE numbers;
		CREATE TABLE people (id int PRIMARY KEY DEFAULT NEXTVAL(numbers), team int NOT NULL, name text, photo blob, seen timestamp NULL,
			FOREIGN KEY (team) REFERENCES teams (id));
		ALTER TABLE teams ADD FOREIGN KEY (` + "`lead`" + `) REFERENCES people (id);
		CREATE TABLE log (entry int);
		CREATE TRIGGER noted AFTER INSERT ON people FOR EACH ROW INSERT INTO log VALUES (NEW.id);`,
	"sqlite": `CREATE TABLE kinds (id int PRIMARY KEY); INSERT INTO kinds VALUES (70), (80);
		CREATE TABLE teams (id integer PRIMARY KEY AUTOINCREMENT, lead int NOT NULL REFERENCES people, kind int NOT NULL REFERENCES kinds);
		CREATE TABLE people (id integer PRIMARY KEY, team int NOT NULL REFERENCES teams, name text, photo blob, seen datetime);
		CREATE TABLE log (entry int);
		CREATE VIRTUAL TABLE names USING fts5 (name, content = people, content_rowid = id);
		CREATE TRIGGER noted AFTER INSERT ON people BEGIN INSERT INTO log VALUES (new.id); END;`,
}

var structure = map[schema.Dialect]string{
	"postgres": `SELECT concat_ws(' ', conname, pg_get_constraintdef(oid), obj_description(oid, 'pg_constraint')) FROM pg_constraint WHERE contype = 'f'
		UNION ALL SELECT concat(tgname, tgenabled) FROM pg_trigger WHERE NOT tgisinternal
		UNION ALL SELECT concat(rulename, ev_enabled) FROM pg_rewrite WHERE rulename = 'swallow'
		UNION ALL SELECT relname FROM pg_class WHERE relforcerowsecurity ORDER BY 1`,
	"mysql":  "SHOW TABLES",
	"sqlite": "SELECT sql FROM sqlite_master ORDER BY name",
}

func preview(t *testing.T, dialect schema.Dialect, ddl string, triggers bool) *plan.Plan {
	t.Helper()
	dryRun, err := run.Preview(t.Context(), run.Options{DDL: "-", Stdin: strings.NewReader(ddl), Dialect: dialect, Seed: new(uint64(1)), Triggers: triggers})
	et.Check(t, err)
	return dryRun.Plan
}

func script(t *testing.T, p *plan.Plan, options export.Options) string {
	t.Helper()
	var text strings.Builder
	options.Format = sink.SQL
	et.Check(t, export.Write(t.Context(), p, options, &text))
	return text.String()
}

func contents(t *testing.T, db *testdb.DB) string {
	t.Helper()
	var rows [][]string
	for _, table := range []string{"kinds", "teams", "people", "log"} {
		rows = append(rows, db.Strings(t, "SELECT * FROM "+table+" ORDER BY 1"))
	}
	return fmt.Sprint(rows)
}

func TestAScriptFromDDLAloneLoadsWhatRefillDoes(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		ddl := schemaFor(t, db)
		refilled := testdb.New(t, db.Dialect)
		refilled.Exec(t, ddl)
		_, err := run.Execute(t.Context(), run.Options{DSN: refilled.DSN, Seed: new(uint64(1)), Exclude: []string{"kinds"}})
		et.Check(t, err)

		db.Exec(t, ddl)
		before := db.Strings(t, structure[db.Dialect])
		text := script(t, preview(t, db.Dialect, ddl, false), export.Options{})
		if strings.Contains(text, "DELETE") {
			t.Error("the script has a DELETE")
		}
		db.Exec(t, text)
		et.Equal(t, contents(t, db), contents(t, refilled))
		et.Equal(t, db.Strings(t, structure[db.Dialect]), fmt.Sprint(before))
		if db.Dialect == "sqlite" {
			db.Exec(t, "INSERT INTO names (names, rank) VALUES ('integrity-check', 1)")
		}
		if db.Dialect == "postgres" {
			db.Exec(t, "ALTER TABLE log DISABLE ROW LEVEL SECURITY")
		}
		db.Exec(t, "INSERT INTO people (team) VALUES (1)")
		et.Equal(t, db.Int(t, "SELECT MAX(id) FROM people"), "31")
	})
}

func TestShardsLoadInAnyOrderAndMakeTheWhole(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		p, whole := preview(t, db.Dialect, schemaFor(t, db), false), testdb.New(t, db.Dialect)
		whole.Exec(t, schemaFor(t, db))
		whole.Exec(t, script(t, p, export.Options{}))
		db.Exec(t, schemaFor(t, db))
		for _, index := range []uint64{2, 0, 3, 1} {
			text := script(t, p, export.Options{Shard: export.Shard{Index: index, Count: 4}})
			if db.Dialect == "sqlite" {
				text = "PRAGMA foreign_keys = OFF;" + text // as in the shell
			}
			db.Exec(t, text)
		}
		et.Equal(t, contents(t, db), contents(t, whole))
		et.Equal(t, db.Strings(t, structure[db.Dialect]), fmt.Sprint(whole.Strings(t, structure[db.Dialect])))
	})
}

func TestATableThatTriggersFillIsNotFilledTwice(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, schemaFor(t, db))
		db.Exec(t, script(t, preview(t, db.Dialect, schemaFor(t, db), true), export.Options{Triggers: true}))
		et.Equal(t, db.Strings(t, "SELECT entry FROM log ORDER BY 1"), fmt.Sprint(db.Strings(t, "SELECT id FROM people ORDER BY 1")))
	})
}

func TestPlannedRowsStandWhereOthersReferToThemOrTriggersAddNone(t *testing.T) {
	const ddl = `CREATE TABLE a (id int PRIMARY KEY); CREATE TABLE twin (id int PRIMARY KEY, n int NOT NULL, UNIQUE (id, n)); CREATE TABLE rare (id int);
		CREATE TABLE b (id int NOT NULL, n int NOT NULL, FOREIGN KEY (id, n) REFERENCES twin (id, n));
		CREATE TRIGGER always AFTER INSERT ON a FOR EACH ROW INSERT INTO twin VALUES (NEW.id, -1);
		CREATE TRIGGER never AFTER INSERT ON a FOR EACH ROW INSERT INTO rare SELECT 1 FROM DUAL WHERE FALSE;`
	db := testdb.MySQL(t)
	db.Exec(t, ddl)
	db.Exec(t, script(t, preview(t, "mysql", ddl, false), export.Options{}))
	et.Equal(t, db.Strings(t, "SELECT COUNT(*) FROM b JOIN twin USING (id, n) UNION ALL SELECT COUNT(*) FROM rare"), "[30 30]")
}

func TestASQLiteScriptUndoesItselfIfTheShellPassedOverAnError(t *testing.T) {
	const ddl = "CREATE TABLE a (id integer PRIMARY KEY); CREATE TABLE b (id integer PRIMARY KEY);"
	db := testdb.SQLite(t)
	db.SQL.SetMaxOpenConns(1)
	db.Exec(t, ddl+"INSERT INTO b VALUES (1)")
	failures := 0
	for statement := range strings.SplitSeq(script(t, preview(t, "sqlite", ddl, false), export.Options{}), ";\n") {
		if _, err := db.SQL.Exec(statement); err != nil {
			failures++
		}
	}
	et.Equal(t, []any{failures > 0, db.Strings(t, "SELECT id FROM a UNION ALL SELECT id FROM b")}, "[true [1]]")
}

// schemaFor gives MySQL, which has no sequences, AUTO_INCREMENT instead.
func schemaFor(t *testing.T, db *testdb.DB) string {
	if db.IsMySQL(t) {
		return strings.NewReplacer("CREATE SEQUENCE numbers;", "", "DEFAULT NEXTVAL(numbers)", "AUTO_INCREMENT").Replace(schemas[db.Dialect])
	}
	return schemas[db.Dialect]
}
