package postgres

import (
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/sql/sqltext"
)

// adapted marks with a leading ! the statements that must be committed.
func adapted(t *testing.T, sql ...string) []string {
	t.Helper()
	var statements []sqltext.Statement
	for _, text := range sql {
		statements = append(statements, sqltext.Statement{SQL: text})
	}
	steps, err := adapt(statements)
	if err != nil {
		t.Fatal(err)
	}
	var texts []string
	for _, step := range steps {
		if step.MustCommit {
			step.SQL = "!" + step.SQL
		}
		texts = append(texts, step.SQL)
	}
	return texts
}

func TestStatementsAreRewritten(t *testing.T) {
	for from, to := range map[string]string{
		"/* c */ set search_path = a":                       "/* c */ set LOCAL search_path = a",
		"SET SESSION AUTHORIZATION a":                       "SET LOCAL SESSION AUTHORIZATION a",
		"SET LOCAL work_mem = 1":                            "SET LOCAL work_mem = 1",
		"RESET ROLE":                                        "SET LOCAL ROLE NONE",
		"SELECT set_config('a', 'false', FALSE), false":     "SELECT set_config('a', 'false', true ), false",
		"DROP INDEX CONCURRENTLY IF EXISTS i":               "DROP INDEX  IF EXISTS i",
		`CREATE INDEX "concurrently" ON t (a)`:              `CREATE INDEX "concurrently" ON t (a)`,
		"ALTER TABLE a.t DETACH PARTITION a.p CONCURRENTLY": "ALTER TABLE a.t DETACH PARTITION a.p ",
		"ROLLBACK TO SAVEPOINT s":                           "ROLLBACK TO SAVEPOINT s",
	} {
		if got := adapted(t, "START TRANSACTION", from, "END"); !slices.Equal(got, []string{to}) {
			t.Errorf("%s became %q", from, got)
		}
	}
}

func TestEnumValuesAreFolded(t *testing.T) {
	for _, c := range []struct{ from, to []string }{
		{
			[]string{"CREATE TYPE e AS ENUM ()", "ALTER TYPE public.e ADD VALUE 'it''s'", "ALTER TYPE e ADD VALUE 'a' AFTER 'it''s'"},
			[]string{"CREATE TYPE e AS ENUM ('it''s', 'a')"},
		}, {
			[]string{"DO $$ BEGIN CREATE TYPE e AS ENUM ('a'); END $$", "ALTER TYPE e ADD VALUE 'b'"},
			[]string{"DO $$ BEGIN CREATE TYPE e AS ENUM ('a', 'b'); END $$"},
		}, {
			[]string{"CREATE TYPE e AS ENUM ('a')", "CREATE TYPE n AS ENUM ('b')", "DROP TYPE e", "ALTER TYPE n RENAME TO e", "ALTER TYPE e ADD VALUE 'c'"},
			[]string{"CREATE TYPE e AS ENUM ('a')", "CREATE TYPE n AS ENUM ('b', 'c')", "DROP TYPE e", "ALTER TYPE n RENAME TO e"},
		}, {
			[]string{"CREATE TYPE x.e AS ENUM ()", "CREATE TYPE y.e AS ENUM ()", "ALTER TYPE e ADD VALUE 'a'"},
			[]string{"CREATE TYPE x.e AS ENUM ()", "CREATE TYPE y.e AS ENUM ()", "!ALTER TYPE e ADD VALUE 'a'"},
		}, {
			[]string{"CREATE TYPE e AS ENUM ()", "DO $$ BEGIN IF f() THEN ALTER TYPE e ADD VALUE 'a'; END IF; END $$"},
			[]string{"CREATE TYPE e AS ENUM ()", "!DO $$ BEGIN IF f() THEN ALTER TYPE e ADD VALUE 'a'; END IF; END $$"},
		},
	} {
		if got := adapted(t, c.from...); !slices.Equal(got, c.to) {
			t.Errorf("%q\nbecame %q", c.from, got)
		}
	}
}
