package trial_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/testdb"
)

// rejectIf makes a trigger that raises an error with the message "NAME says no" on a condition.
func rejectIf(t *testing.T, db *testdb.DB, name, event, table, condition string) {
	t.Helper()
	bodies := map[string]string{
		"postgres": "IF %s THEN RAISE EXCEPTION '%s says no'; END IF;",
		"mysql":    "IF %s THEN SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = '%s says no'; END IF;",
		"sqlite":   "SELECT RAISE(ABORT, '%[2]s says no') WHERE %[1]s;",
	}
	createTrigger(t, db, name, "BEFORE "+event, table, fmt.Sprintf(bodies[string(db.Dialect)], condition, name))
}

func createTrigger(t *testing.T, db *testdb.DB, name, when, table, statements string) {
	t.Helper()
	head := fmt.Sprintf("CREATE TRIGGER %s %s ON %s FOR EACH ROW ", name, when, table)
	if db.Dialect != "postgres" {
		db.Exec(t, head+"BEGIN "+statements+" END")
		return
	}
	record := "NEW"
	if strings.Contains(when, "DELETE") {
		record = "OLD"
	}
	db.Exec(t, fmt.Sprintf("CREATE FUNCTION %s_fn() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN %s RETURN %s; END $$; %sEXECUTE FUNCTION %[1]s_fn()",
		name, statements, record, head))
}

// assign makes a trigger that sets a column of each new row. SQLite can do that only afterwards.
func assign(t *testing.T, db *testdb.DB, name, table, column, expression string) {
	t.Helper()
	switch db.Dialect {
	case "postgres":
		createTrigger(t, db, name, "BEFORE INSERT", table, fmt.Sprintf("NEW.%s := %s;", column, expression))
	case "mysql":
		createTrigger(t, db, name, "BEFORE INSERT", table, fmt.Sprintf("SET NEW.%s = %s;", column, expression))
	default:
		createTrigger(t, db, name, "AFTER INSERT", table, fmt.Sprintf("UPDATE %s SET %s = %s WHERE rowid = NEW.rowid;", table, column, expression))
	}
}

func firing(db *testdb.DB, rows int64) run.Options {
	return run.Options{
		DSN: db.DSN, Seed: new(uint64(1)), Rows: &rows, Triggers: true, LockTimeout: testdb.Patience, Consent: run.Consent{Yes: true},
	}
}

func adding(o run.Options) run.Options {
	o.Mode = plan.Fill
	return o
}

func withConfig(t *testing.T, o run.Options, text string) run.Options {
	t.Helper()
	file, err := config.Parse("seeder.yaml", "version: 1\n"+text)
	if err != nil {
		t.Fatal(err)
	}
	o.File = file
	return o
}

func execute(t *testing.T, o run.Options) *run.Summary {
	t.Helper()
	summary, err := run.Execute(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	return summary
}

// executeWithAllTriggers fails the test if any had to be suspended.
func executeWithAllTriggers(t *testing.T, o run.Options) *run.Summary {
	t.Helper()
	summary := execute(t, o)
	if summary.Suspended > 0 {
		t.Errorf("suspended %d triggers: %q", summary.Suspended, summary.Warnings)
	}
	return summary
}

func wantRefusal(t *testing.T, o run.Options, words ...string) {
	t.Helper()
	_, err := run.Execute(t.Context(), o)
	if !errors.Is(err, message.ErrRefused) {
		t.Fatalf("got %v, want a refusal", err)
	}
	for _, word := range words {
		if !strings.Contains(err.Error(), word) {
			t.Errorf("%q is not in: %v", word, err)
		}
	}
}

func wantWarning(t *testing.T, summary *run.Summary, words string) {
	t.Helper()
	if !slices.ContainsFunc(summary.Warnings, func(warning string) bool { return strings.Contains(warning, words) }) {
		t.Errorf("no warning says %q: %q", words, summary.Warnings)
	}
}

func wantRows(t *testing.T, db *testdb.DB, from string, want int64) {
	t.Helper()
	if got := db.Int(t, "SELECT count(*) FROM "+from); got != want {
		t.Errorf("%s has %d rows, want %d", from, got, want)
	}
}
