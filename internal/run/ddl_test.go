package run_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/testdb"
)

func TestRowsOfTheDDLAreKeptOnEveryRun(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		o := options(db)
		o.DDL = writeFile(t, shop+"INSERT INTO users VALUES (900, 'mine');")
		execute(t, o)
		o.Consent.Yes = true
		if again := execute(t, o); again.Applied != 0 || again.Deleted != 5 {
			t.Errorf("second run: %+v", again)
		}
		wantRows(t, db, "users", 1)
		wantRows(t, db, "orders", 5)
	})
}

func TestAMistakeLeavesNoTableBehind(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		o := options(db)
		o.DDL, o.Tables = writeFile(t, shop), []string{"usres"}
		wantError(t, o, message.ErrUsage, `"users"`)
		wantError(t, options(db), run.ErrNoTables, "--ddl")
	})
}

func TestPreviewingDDLWritesNothing(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		o := options(db)
		o.DDL = writeFile(t, shop)
		dryRun, err := run.Preview(t.Context(), o)
		if err != nil || !dryRun.FromDDL || len(dryRun.Plan.Tables) != 2 {
			t.Fatalf("%+v, %v", dryRun, err)
		}
		wantError(t, options(db), run.ErrNoTables)

		report, err := dryRun.Report(1)
		if err != nil {
			t.Fatal(err)
		}
		execute(t, o)
		sample := *report.Tables[0].Samples[0]["name"]
		if loaded := db.Strings(t, "SELECT name FROM users ORDER BY id")[0]; loaded != sample {
			t.Errorf("the plan showed %q, and the run loaded %q", sample, loaded)
		}
	})
}

func TestOnlyACommittedRunCreatesAFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new.db")
	o := run.Options{DSN: path}
	wantError(t, o, message.ErrUsage, "--ddl")
	o.DDL = writeFile(t, shop)
	if _, err := run.Preview(t.Context(), o); err != nil {
		t.Fatal(err)
	}
	o.Tables = []string{"nothing"}
	wantError(t, o, message.ErrUsage)
	if _, err := os.Stat(path); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("the file: %v", err)
	}
}

func TestPrismasSchemaParameterPlacesTheDDL(t *testing.T) {
	db := testdb.Postgres(t)
	db.Exec(t, shop+ownRows)
	base, _, _ := strings.Cut(db.DSN, "?")
	o := options(db)
	o.DSN, o.DDL = base+"?schema=It's%20mine&connection_limit=1", writeFile(t, shop)
	execute(t, o)
	o.Consent.Yes = true
	execute(t, o)
	wantRows(t, db, `"It's mine".users`, 5)
	wantOwnRows(t, db)
}

func TestASearchPathLastsForAMigrationAndWhatItIncludes(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{
		"V1__audit.sql": "CREATE SCHEMA audit; SET search_path TO audit, public;\n\\ir events.inc\nCREATE TABLE logins (id int PRIMARY KEY);",
		"events.inc":    "CREATE TABLE events (id int PRIMARY KEY);",
		"V2__users.sql": "CREATE TABLE users (id int PRIMARY KEY);",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for parameter, users := range map[string]string{"": "public.users", "?schema=app": "app.users"} {
		db := testdb.Postgres(t)
		base, _, _ := strings.Cut(db.DSN, "?")
		o := options(db)
		o.DSN, o.DDL = base+parameter, folder
		execute(t, o)
		wantRows(t, db, users, 5)
		wantRows(t, db, "pg_tables WHERE schemaname = 'audit'", 2)
	}
}
