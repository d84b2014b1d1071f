package postgres

import (
	"fmt"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/testdb"
	"github.com/seeder/seeder/internal/value"
)

// statements puts each on a line of its own. One that ends in .sql starts a file, and a COPY's data follows its semicolon.
func statements(sql ...string) []sqltext.Statement {
	var all []sqltext.Statement
	file := "schema.sql"
	for i, text := range sql {
		if strings.HasSuffix(text, ".sql") {
			file = text
			continue
		}
		text, data, _ := strings.Cut(text, ";\n")
		all = append(all, sqltext.Statement{SQL: text, File: file, Line: i + 1, CopyData: data})
	}
	return all
}

func apply(t *testing.T, db *testdb.DB, script []sqltext.Statement) engine.Session {
	t.Helper()
	s := begin(t, db.DSN, engine.Options{})
	if err := s.ApplyDDL(t.Context(), engine.DDL{Statements: script}); err != nil {
		t.Fatal(err)
	}
	return s
}

func TestDumpsAndMigrationsRunInTheTransaction(t *testing.T) {
	script := statements(
		"SET transaction_timeout = 0", "SET client_encoding = 'LATIN1'", "SET no_such_setting = 1", "SET row_security = off",
		"SELECT pg_catalog.set_config('search_path', '', false)",
		"CREATE TYPE public.mood AS ENUM ('sad', 'fine')",
		"CREATE TABLE public.kinds (id int PRIMARY KEY, name text, up int REFERENCES public.kinds DEFERRABLE INITIALLY DEFERRED)",
		"DO $$ BEGIN INSERT INTO public.kinds VALUES (8, 'h', 9); INSERT INTO public.kinds VALUES (9, 'i', 8); END $$",
		"ALTER TABLE public.kinds OWNER TO no_such_role", "GRANT ALL ON public.kinds TO no_such_role",
		"COPY public.kinds (id, name, up) FROM stdin;\n1\té\t2\n", "INSERT INTO public.kinds VALUES (2, 'b', 1)",
		"ALTER TABLE public.kinds ADD COLUMN extra int", "COPY public.kinds FROM stdin",
		"2.sql", "BEGIN", "ALTER TYPE mood RENAME VALUE 'fine' TO 'ok'", "ALTER TYPE mood ADD VALUE 'meh' BEFORE 'ok'", "COMMIT",
		"ALTER TYPE mood ADD VALUE IF NOT EXISTS 'sad'", "ALTER TYPE mood ADD VALUE 'glad'",
		"CREATE TABLE people (mood mood, other mood DEFAULT 'glad')", "CREATE UNIQUE INDEX CONCURRENTLY ON people (mood)",
		"VACUUM ANALYZE people", "SET SESSION search_path TO pg_catalog", "RESET TIME ZONE", "RESET work_mem",
	)
	eachVersion(t, "SELECT", func(t *testing.T, db *testdb.DB) {
		if err := apply(t, db, script).Close(); err != nil {
			t.Fatal(err)
		}
		want(t, db, "SELECT count(*) FROM pg_tables WHERE schemaname = 'public'", "0")

		meh := func(_ int64, row []value.Value) error { row[0] = value.OfText("meh"); return nil }
		loaded, err := seeding{fills: []fill{{table: "people", rows: 1, columns: "mood", cells: meh}}}.on(t.Context(), apply(t, db, script))
		if err != nil || len(loaded.Warnings) != 1 || !strings.Contains(loaded.Warnings[0], "no role no_such_role: left out of 2 statements") {
			t.Fatalf("warnings %q, error %v", loaded.Warnings, err)
		}
		want(t, db, "SELECT mood::text, other::text, enum_range(mood)::text, name FROM people, kinds WHERE id = 1", "meh|glad|{sad,meh,ok,glad}|é")
	})
}

func TestValueAddedToAnOlderEnumIsCommittedFirst(t *testing.T) {
	db := newDB(t, "CREATE TYPE mood AS ENUM ('sad'); CREATE SCHEMA app")
	s := apply(t, db, statements("SET search_path = app, public", "ALTER TYPE mood ADD VALUE 'glad'", "CREATE TABLE people (mood mood DEFAULT 'glad')"))
	loaded, err := seeding{fills: []fill{{table: "app.people", rows: 1}}}.on(t.Context(), s)
	if err != nil || len(loaded.Warnings) != 1 {
		t.Fatalf("warnings %q, error %v", loaded.Warnings, err)
	}
	want(t, db, "SELECT mood::text FROM app.people", "glad")
}

func TestCallersSettingsHoldForEveryFile(t *testing.T) {
	db := newDB(t, "CREATE SCHEMA app")
	script := append([]sqltext.Statement{{SQL: "SET LOCAL search_path = app", File: "the caller"}},
		statements("CREATE TABLE a ()", "SET search_path = public", "2.sql", "CREATE TABLE b ()")...)
	read := readSchema(t, apply(t, db, script))
	if len(read.Tables) != 2 || read.Tables[0].Label != "app.a" || read.Tables[1].Label != "app.b" {
		t.Errorf("got %+v", read.Tables)
	}
}

func TestDDLErrorsGiveFileAndLine(t *testing.T) {
	db := testdb.Postgres(t)
	for sql, words := range map[string]string{
		"CREATE TABLE b (\n  id int,\n  x no_such_type)": `schema.sql:4: type "no_such_type" does not exist`,
		"CREATE TABLE a ()":             `schema.sql:2: relation "a" already exists`,
		"ROLLBACK":                      "schema.sql:2: this statement would end the run's transaction",
		"COPY a FROM stdin;\nx\n":       "schema.sql:2: invalid input syntax",
		"GRANT ALL ON nosuch TO public": `schema.sql:2: relation "nosuch" does not exist`,
	} {
		s := begin(t, db.DSN, engine.Options{})
		wantError(t, s.ApplyDDL(t.Context(), engine.DDL{Statements: statements("CREATE TABLE a (id int)", sql, "CREATE TABLE c ()")}), words)
		_ = s.Close()
	}
	want(t, db, "SELECT count(*) FROM pg_tables WHERE schemaname = 'public'", "0")
}

func TestManyTablesStayWithinTheLockTable(t *testing.T) {
	db := testdb.StartPostgres(t, "max_locks_per_transaction=10", "max_connections=12").NewDB(t)
	var ddl []string
	var fills []fill
	for i := range 40 {
		ddl = append(ddl, fmt.Sprintf("CREATE TABLE t%d (id serial PRIMARY KEY, note text UNIQUE, up int REFERENCES t%d)", i, max(i-1, 0)))
		fills = append(fills, fill{table: fmt.Sprint("t", i), rows: 3, columns: "id note up"})
	}
	for i := range 600 {
		ddl = append(ddl, fmt.Sprintf("CREATE TABLE unused%d (note text UNIQUE)", i))
	}
	loaded, err := seeding{fills: fills}.on(t.Context(), apply(t, db, statements(ddl...)))
	if err != nil || len(loaded.Warnings) != 1 || !strings.Contains(loaded.Warnings[0], "max_locks_per_transaction") {
		t.Fatalf("warnings %q, error %v", loaded.Warnings, err)
	}
	for i := range fills {
		fills[i].rows = rebuildRows
	}
	seeding{dsn: db.DSN, fills: fills}.run(t)
	want(t, db, "SELECT count(*) FROM t39", fmt.Sprint(rebuildRows))
}
