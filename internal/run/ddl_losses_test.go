package run_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/guard"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/testdb"
)

const (
	notes   = "CREATE TABLE notes (id int PRIMARY KEY, body varchar(20)); INSERT INTO notes VALUES (1, 'mine'), (2, 'mine');"
	history = "CREATE TABLE schema_migrations (version varchar(20) PRIMARY KEY); INSERT INTO schema_migrations VALUES ('1'), ('2');"
)

func agreeing(db *testdb.DB) run.Options {
	o := options(db)
	o.Consent.Yes = true
	return o
}

func wantNotes(t *testing.T, db *testdb.DB) {
	t.Helper()
	wantRows(t, db, "notes WHERE body = 'mine'", 2)
}

func TestDDLNeedsAgreementToDestroyHistory(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, history)
		o := options(db)
		for _, statement := range []string{
			"DELETE FROM schema_migrations WHERE version = '1'",
			"UPDATE schema_migrations SET version = '3' WHERE version = '1'",
			"DROP TABLE schema_migrations; CREATE TABLE schema_migrations (version int)",
		} {
			o.DDL = writeFile(t, shop+statement)
			wantError(t, o, guard.ErrNoConsent, "schema_migrations", "--yes")
			wantRows(t, db, "schema_migrations WHERE version IN ('1', '2')", 2)
		}
		excluding := agreeing(db)
		excluding.DDL, excluding.Exclude = o.DDL, []string{"schema_*"}
		wantError(t, excluding, message.ErrRefused, "outside the run")

		var asked int64
		o.Consent.Ask = func(_ context.Context, _ string, deletion guard.Deletion) (bool, error) {
			asked = deletion.Total()
			return true, nil
		}
		wantWarning(t, execute(t, o).Warnings, "2 older rows")
		if asked != 2 {
			t.Errorf("asked about %d rows", asked)
		}
	})
}

func TestDDLThatDestroysNothingNeedsNoAgreement(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, history)
		o := options(db)
		o.DDL = writeFile(t, "DROP TABLE IF EXISTS orders;"+shop+
			"INSERT INTO users VALUES (1, 'delete from schema_migrations'); DELETE FROM users; INSERT INTO schema_migrations VALUES ('3');")
		execute(t, o)
		wantRows(t, db, "schema_migrations", 3)
	})
}

func TestDDLNeverDestroysAnotherSchemasRows(t *testing.T) {
	db := testdb.Postgres(t)
	db.Admin(t, "ALTER SCHEMA public OWNER TO "+db.Name)
	db.Exec(t, notes+`CREATE TYPE mood AS ENUM ('good'); ALTER TABLE notes ADD mood mood DEFAULT 'good';
		CREATE VIEW all_notes AS TABLE notes;
		CREATE FUNCTION tidy() RETURNS void LANGUAGE sql AS 'DELETE FROM notes'`)
	for _, statements := range []string{
		"DROP TABLE IF EXISTS notes CASCADE",
		"TRUNCATE notes",
		"DELETE FROM all_notes WHERE id = 1",
		"UPDATE notes SET body = NULL",
		"SELECT tidy()",
		"DO $$ BEGIN EXECUTE 'TRUNC' || 'ATE notes'; END $$",
		"DROP TYPE mood CASCADE",
		"DROP SCHEMA public CASCADE",
		// The server makes us commit after the second statement.
		"DELETE FROM notes; ALTER TYPE mood ADD VALUE 'bad'",
	} {
		o := agreeing(db)
		o.DSN += "?schema=app"
		o.DDL = writeFile(t, statements+";"+shop)
		wantError(t, o, message.ErrRefused, "public.notes", "outside the run")
		wantRows(t, db, "notes WHERE body = 'mine' AND mood = 'good'", 2)
	}
}

func TestDDLNeverDestroysAnotherDatabasesRows(t *testing.T) {
	db, other := testdb.MySQL(t), testdb.MySQL(t)
	other.Exec(t, notes+"CREATE PROCEDURE tidy() DELETE FROM notes")
	db.Exec(t, "CREATE VIEW old_view AS SELECT * FROM "+other.Name+".notes")
	for _, statements := range []string{
		"DROP TABLE IF EXISTS x, OTHER.notes",
		"DELETE n FROM OTHER.notes n",
		"DELETE FROM n USING OTHER.notes n",
		"UPDATE users JOIN OTHER.notes SET body = NULL",
		"RENAME TABLE users TO people, OTHER.notes TO notes",
		"DELETE FROM old_view",
		"CREATE VIEW v AS SELECT * FROM OTHER.notes; DELETE FROM v",
		"CALL OTHER.tidy()",
		"CREATE PROCEDURE p() DROP TABLE OTHER.notes; CALL p()",
		"CREATE PROCEDURE p() DROP DATABASE OTHER; CALL p()",
		"SET @s = 'TRUNCATE TABLE OTHER.notes'; PREPARE s FROM @s; EXECUTE s",
		"CREATE TRIGGER t AFTER INSERT ON users FOR EACH ROW DELETE FROM OTHER.notes; INSERT INTO users VALUES (1, 'x')",
	} {
		o := agreeing(db)
		o.DDL = writeFile(t, shop+strings.ReplaceAll(statements, "OTHER", other.Name))
		wantError(t, o, message.ErrRefused, other.Name+".notes", "outside the run")
		wantNotes(t, other)
	}
}

func TestDDLGoesToTheDatabaseThatSchemaNames(t *testing.T) {
	db, other := testdb.MySQL(t), testdb.MySQL(t)
	db.Exec(t, notes)
	o := options(db)
	o.Namespaces = []string{other.Name}
	o.DDL = writeFile(t, "DROP TABLE IF EXISTS notes; CREATE TABLE notes (id int PRIMARY KEY)")
	execute(t, o)
	wantNotes(t, db)
	wantRows(t, other, "notes", 5)
}

func wantWarning(t *testing.T, warnings []string, words ...string) {
	t.Helper()
	hasAll := func(warning string) bool {
		return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(warning, word) })
	}
	if !slices.ContainsFunc(warnings, hasAll) {
		t.Errorf("no warning has %q: %q", words, warnings)
	}
}
