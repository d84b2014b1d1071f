package run_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/export"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sink"
	"github.com/seeder/seeder/internal/testdb"
)

// loadExport plans as a refill would, and runs the script that an export writes.
func loadExport(t *testing.T, o run.Options, into *testdb.DB) {
	t.Helper()
	var script strings.Builder
	o.ForScript = true
	if err := export.Write(t.Context(), preview(t, o).Plan, export.Options{Format: sink.SQL, Workers: 1}, &script); err != nil {
		t.Fatal(err)
	}
	into.Exec(t, script.String())
}

// eachWay fills a database by a live run, by an export from it, and by an export from its DDL alone.
func eachWay(t *testing.T, dialect schema.Dialect, ddl string, check func(*testing.T, *testdb.DB)) {
	for way, fill := range map[string]func(*testing.T, *testdb.DB){
		"live":   func(t *testing.T, db *testdb.DB) { execute(t, options(db)) },
		"export": func(t *testing.T, db *testdb.DB) { loadExport(t, options(db), db) },
		"offline": func(t *testing.T, db *testdb.DB) {
			o := options(db)
			o.DSN, o.DDL, o.Dialect = "", writeFile(t, ddl), dialect
			loadExport(t, o, db)
		},
	} {
		t.Run(way, func(t *testing.T) {
			db := testdb.New(t, dialect)
			db.Exec(t, ddl)
			fill(t, db)
			check(t, db)
		})
	}
}

func TestEveryWayGivesTheSameRows(t *testing.T) {
	for dialect, c := range map[schema.Dialect]struct{ ddl, afterwards string }{
		"postgres": {
			`CREATE TABLE accounts (id serial PRIMARY KEY,
				settings jsonb NOT NULL DEFAULT '{"volume":5, "beta": true, "max": {"z": 1e2, "aa": [2,1.50e-1]}, "volume": 6}');
			ALTER TABLE accounts ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;`,
			"ALTER TABLE accounts NO FORCE ROW LEVEL SECURITY; INSERT INTO accounts DEFAULT VALUES",
		},
		"mysql": {
			`CREATE TABLE accounts (id int AUTO_INCREMENT PRIMARY KEY, kind char(5) NOT NULL DEFAULT 'ab ',
				flags set('a', 'b', 'c') NOT NULL DEFAULT 'b,A', size enum('s', 'm', 'l', 'xl') NOT NULL DEFAULT 'XL');`,
			"INSERT INTO accounts () VALUES ()",
		},
	} {
		var first []string
		eachWay(t, dialect, c.ddl, func(t *testing.T, db *testdb.DB) {
			db.Exec(t, c.afterwards)
			rows := db.Strings(t, "SELECT * FROM accounts ORDER BY id")
			if first == nil {
				first = rows
			}
			if len(rows) != 6 || !slices.Equal(rows, first) {
				t.Errorf("got %q, and before %q", rows, first)
			}
		})
	}
}

func TestTheUsersFunctionsAndOperatorsDoNotReachOurQueries(t *testing.T) {
	traps := "CREATE FUNCTION trap() RETURNS boolean LANGUAGE plpgsql AS $$ BEGIN RAISE 'the user''s own was called'; END $$;"
	for _, signature := range []string{"unnest(oid[])", "unnest(regclass[])", "format(text, name)", "format(text, text, text)",
		"setval(integer, integer)", "setval(oid, bigint)", "pg_relation_size(oid)", "pg_get_expr(pg_node_tree, integer)", "array_to_json(name[])"} {
		traps += "CREATE FUNCTION " + signature + " RETURNS boolean LANGUAGE sql AS 'SELECT public.trap()';"
	}
	traps += `CREATE FUNCTION within(int2[], int2[]) RETURNS boolean LANGUAGE sql AS 'SELECT public.trap()';
		CREATE OPERATOR <@ (FUNCTION = within, LEFTARG = int2[], RIGHTARG = int2[]);`
	const tables = "CREATE TABLE t (id serial PRIMARY KEY, n int UNIQUE); CREATE MATERIALIZED VIEW m AS TABLE t;" +
		"CREATE RULE r AS ON INSERT TO t DO INSTEAD NOTHING;"
	db := testdb.PostgresNewest(t)
	db.Exec(t, tables+traps)
	loadExport(t, options(db), db)
	wantRows(t, db, "m", 5)
	o := agreeing(db)
	o.Rows = new(int64(3000))
	execute(t, o)
	wantRows(t, db, "m", 3000)
}

func TestAnExportNamesTheCheckThatItCouldNotTest(t *testing.T) {
	const ddl = `CREATE TABLE vouchers (id int PRIMARY KEY, code text NOT NULL UNIQUE CONSTRAINT no_doubles CHECK (code !~ '(.)\1'), n int CHECK (n > 0))`
	db := testdb.Postgres(t)
	db.Exec(t, ddl)
	o := options(db)
	o.Rows = new(int64(200))
	if warnings := export.Warnings(preview(t, o).Plan); len(warnings) > 0 {
		t.Errorf("with a server: %q", warnings)
	}
	loadExport(t, o, db)
	wantRows(t, db, "vouchers", 200)

	o.DSN, o.DDL, o.Dialect = "", writeFile(t, ddl), "postgres"
	warnings := export.Warnings(preview(t, o).Plan)
	if wantWarning(t, warnings, "vouchers", "no_doubles"); len(warnings) != 1 {
		t.Errorf("with none: %q", warnings)
	}
}

func TestAnExportNamesTheIndexThatItCouldNotTest(t *testing.T) {
	ddl := writeFile(t, `CREATE TABLE t (name text NOT NULL, email text NOT NULL);
		CREATE FUNCTION picky(s text) RETURNS int IMMUTABLE LANGUAGE plpgsql AS 'BEGIN FOR i IN 13..length(s) LOOP RAISE ''no''; END LOOP; RETURN 1; END';
		CREATE INDEX by_picky ON t (picky(name)); CREATE UNIQUE INDEX ON t (initcap(reverse(name)));
		CREATE INDEX ON t (to_tsvector('simple', name)); CREATE UNIQUE INDEX ON t (lower(email))`)
	warnings := export.Warnings(preview(t, run.Options{DDL: ddl, Dialect: "postgres"}).Plan)
	wantWarning(t, warnings, "picky")
	if wantWarning(t, warnings, "unique key", "initcap"); len(warnings) != 2 {
		t.Errorf("warnings: %q", warnings)
	}
}
