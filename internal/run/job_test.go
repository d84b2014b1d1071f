package run_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/testdb"
)

func wantUsageError(t *testing.T, err error, words string) {
	t.Helper()
	if !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), words) {
		t.Errorf("got %v, want a usage error with %q", err, words)
	}
}

func TestMistakesInTheOptionsSayWhatToChange(t *testing.T) {
	ddl, dsn := writeFile(t, shop), testdb.SQLite(t).DSN
	withFile := func(text string) run.Options {
		return run.Options{DDL: ddl, Dialect: "sqlite", File: parseConfig(t, text)}
	}
	for want, o := range map[string]run.Options{
		"no database: pass --dsn":       {},
		"--ddl needs --dsn":             {DDL: ddl},
		`unknown dialect "oracle"`:      {DDL: ddl, Dialect: "oracle"},
		"but the DSN is for sqlite":     {DSN: dsn, Dialect: "mysql"},
		"run your migrations first":     {DSN: dsn},
		`the schema "sales" of the DDL`: {DDL: writeFile(t, "CREATE TABLE public.t (n int);"), Dialect: "postgres", Namespaces: []string{"sales"}},
		`seeder.yaml:2: include: "usres" matches no table; did you mean "users"`: withFile("rows: 1\ninclude: [usres]"),
		`seeder.yaml:1: exclude: "x*" matches no table`:                          withFile("exclude: ['x*']"),
	} {
		_, err := run.Preview(t.Context(), o)
		wantUsageError(t, err, want)
	}
}
