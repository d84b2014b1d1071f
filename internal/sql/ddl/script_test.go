package ddl_test

import (
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/engine/registry"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/testdb"
)

func split(t *testing.T, dialect schema.Dialect, sql string) []sqltext.Statement {
	t.Helper()
	loaded, err := registry.LoadDDL(registry.Find(dialect), "-", strings.NewReader(sql))
	if err != nil {
		t.Fatal(err)
	}
	return loaded.Statements
}

func read(t *testing.T, dialect schema.Dialect, sql string) *schema.Schema {
	t.Helper()
	s, err := registry.Find(dialect).ReadDDL(split(t, dialect, sql))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func history(t *testing.T, dialect schema.Dialect) string {
	t.Helper()
	text, err := os.ReadFile("testdata/history." + string(dialect) + ".sql")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestAFileGivesWhatTheServerDoes(t *testing.T) {
	for _, dialect := range []schema.Dialect{"postgres", "mysql"} {
		t.Run(string(dialect), func(t *testing.T) {
			db := testdb.New(t, dialect)
			db.SkipOnMySQL(t)
			want := schemaFacts(enginetest.Read(t, catalogReaders[dialect], db, history(t, dialect)))
			got := schemaFacts(read(t, dialect, history(t, dialect)))
			if !slices.Equal(got, want) {
				t.Errorf("only in the file: %q\nonly on the server: %q", missingFrom(want, got), missingFrom(got, want))
			}
		})
	}
}

func missingFrom(list, others []string) []string {
	return slices.DeleteFunc(slices.Clone(others), func(fact string) bool { return slices.Contains(list, fact) })
}

func TestWhatOnlyMySQL8Writes(t *testing.T) {
	enginetest.Expect(t, read(t, "mysql", `CREATE TABLE "t" (
		"id" binary(16) NOT NULL DEFAULT (uuid_to_bin(uuid())) /*!80023 INVISIBLE */,
		"at" point NOT NULL /*!80003 SRID 4326 */,
		"mail" varchar(9) CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_as_cs DEFAULT _utf8mb4'x',
		UNIQUE KEY "u" ((lower("mail")), "id" DESC) /*!80000 INVISIBLE */,
		FULLTEXT KEY "f" ("mail") /*!50100 WITH PARSER "ngram" */,
		CONSTRAINT "k" FOREIGN KEY ("id") REFERENCES "elsewhere" ("id"),
		CONSTRAINT "c" CHECK (regexp_like("mail",_utf8mb4'^a')) /*!80016 NOT ENFORCED */
	) /*!50100 TABLESPACE "innodb_system" */ ENGINE=InnoDB /*!80016 ENCRYPTION='N' */`), `
		t.id binary length=16 fixed not-null default uuid_to_bin(uuid())
		t.at point POINT/4326 not-null
		t.mail varchar length=9 default 'x'
		t key(lower(mail), id)
		t check ~(mail, '^a')
		warning t: the foreign key on (id) is ignored, as there is no table elsewhere`)
}

func TestASQLiteModuleThatIsNotBuiltIn(t *testing.T) {
	enginetest.Expect(t, read(t, "sqlite", `CREATE VIRTUAL TABLE IF NOT EXISTS words USING FTS4 (body);
		CREATE TABLE IF NOT EXISTS 'words_segdir' (level);
		CREATE TABLE notes (body);
		CREATE TRIGGER feed AFTER INSERT ON notes BEGIN INSERT INTO words VALUES (new.body); END;`), `
		table words protected(a virtual table of the module fts4, which is not available) virtual=fts4
		!table words_segdir
		notes trigger feed on-insert inserts(words)`)
}

func TestWhatCannotBeFollowedIsSaid(t *testing.T) {
	s := read(t, "postgres", `CREATE TABLE odd AS SELECT mystery() AS x;
		ALTER TABLE odd ADD PRIMARY KEY (x);
		CREATE TABLE passing AS SELECT mystery() AS x; DROP TABLE passing;
		DO $$ BEGIN EXECUTE format('CREATE TABLE %I ()', current_user); END $$;
		ALTER TABLE auth.users ADD nick text;`)
	if len(s.Tables) != 0 || len(s.Warnings) != 2 || !strings.Contains(s.Warnings[0], ":1: odd is left out") || !strings.Contains(s.Warnings[1], ":4: DDL") {
		t.Errorf("%d tables, and the warnings %q", len(s.Tables), s.Warnings)
	}
}

func TestMistakesGiveFileAndLine(t *testing.T) {
	for _, c := range []struct {
		dialect   schema.Dialect
		sql, want string
	}{
		{"postgres", "CREATE TABLE u (\n a int\n b int\n)", `f.sql:12: expected a comma or a constraint, not "b"`},
		{"postgres", "CREATE TABLE u (\n a int UNIQUE\n b int\n)", `f.sql:12: expected a comma, not "b"`},
		{"postgres", "CREATE TABLE u (\n a NOT NULL)", `f.sql:11: expected a type, not "NOT"`},
		{"postgres", "CREATE TABLE u\n(a int", `f.sql:11: this ( has no partner`},
		{"postgres", "CREATE TABLE u (a int)\nCREATE TABLE v (a int)", `f.sql:11: expected the end of the statement, not "CREATE"`},
		{"postgres", "CREATE TABEL u (a int)", `did you mean "table"?`},
		{"postgres", "ALTER TABLE usres ADD b int", `f.sql:10: no earlier statement creates the table "usres"; did you mean "users"?`},
		{"postgres", "CREATE TABLE u (a int AUTO_INCREMENT)", `not "AUTO_INCREMENT"`},
		{"mysql", "CREATE TABLE u (\n a int,\n b varchar(3) NOT NUL\n)", `f.sql:12: cannot read the column b from "NUL" on`},
		{"mysql", "CREATE TABLE u (a int,\n PRIMARY KEY (b))", `f.sql:11: u has no column "b"`},
		{"mysql", "CREATE TABLE users (a int)", `f.sql:10: the table users already exists`},
		{"mysql", "INSERT INTO users (nmae) VALUES ('x')", `did you mean "name"?`},
		{"sqlite", "CREATE TABLE u (a int,)", `f.sql:10: `},
	} {
		_, err := registry.Find(c.dialect).ReadDDL([]sqltext.Statement{{SQL: "CREATE TABLE users (name text)"}, {SQL: c.sql, File: "f.sql", Line: 10}})
		if !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: %s\n got %v\nwant %s", c.dialect, c.sql, err, c.want)
		}
	}
}
