package ddlfile_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
)

// loadSQL returns the text of a script's statements.
func loadSQL(t *testing.T, dialect schema.Dialect, script string) []string {
	t.Helper()
	statements, err := load(dialect, script)
	if err != nil {
		t.Errorf("%s: %q: %v", dialect, script, err)
	}
	var texts []string
	for _, statement := range statements {
		texts = append(texts, statement.SQL)
	}
	return texts
}

func TestClientCommands(t *testing.T) {
	other := writeFile(t, t.TempDir(), "other.sql", "SELECT 2;")
	ignored, included, quit := []string{"SELECT 1", "SELECT 3"}, []string{"SELECT 1", "SELECT 2", "SELECT 3"}, []string{"SELECT 1"}
	both, mysql, sqlite := []schema.Dialect{"postgres", "mysql"}, []schema.Dialect{"mysql"}, []schema.Dialect{"sqlite"}
	for _, c := range []struct {
		dialects           []schema.Dialect
		commands, argument string
		want               []string
	}{
		{both, `\restrict \unrestrict \set \unset \echo \qecho \warn \pset \timing \encoding \x \t \a \ECHO`, "on", ignored},
		{both, `\c \connect`, "shop", ignored},
		{both, `\i \ir \include \include_relative \.`, other, included},
		{both, `\q \quit`, "", quit},
		{mysql, "source SOURCE", other + ";", included},
		{mysql, "use", "shop", ignored},
		{mysql, "delimiter", ";", ignored},
		{sqlite, ".bail .echo .headers .header .mode .print .timer .timeout .changes .nullvalue .width .dbconfig", "on", ignored},
		{sqlite, ".read", "'" + other + "'", included},
		{sqlite, ".quit .exit", "", quit},
	} {
		for _, dialect := range c.dialects {
			for command := range strings.FieldsSeq(c.commands) {
				got := loadSQL(t, dialect, "SELECT 1;\n"+command+" "+c.argument+"\nSELECT 3;")
				if !slices.Equal(got, c.want) {
					t.Errorf("%s: %s gave %q, want %q", dialect, command, got, c.want)
				}
			}
		}
	}
}

func TestClientCommandsThatAreRefused(t *testing.T) {
	for _, c := range []struct {
		dialect    schema.Dialect
		line, want string
	}{
		{"postgres", `\copy t FROM 'f.csv'`, `\copy is not supported`},
		{"postgres", `\if :old`, `\if is not supported`},
		{"mysql", `\! ls`, `\! is not supported`},
		{"mysql", "DELIMITER", "needs the delimiter"},
		{"sqlite", ".import f.csv t", ".import is not supported"},
	} {
		_, err := load(c.dialect, "SELECT 1;\n"+c.line+"\n")
		if !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: %s: got %v, want %q", c.dialect, c.line, err, c.want)
		}
	}
}

func TestBackslashGEndsAStatement(t *testing.T) {
	for dialect, script := range map[schema.Dialect]string{"postgres": "SELECT 1 \\g\nSELECT 2;", "mysql": `SELECT 1\G SELECT 2\g`} {
		if got := loadSQL(t, dialect, script); !slices.Equal(got, []string{"SELECT 1", "SELECT 2"}) {
			t.Errorf("%s: got %q", dialect, got)
		}
	}
}

func TestBracketsDeeperThanAnyServerTakesAreRefused(t *testing.T) {
	_, err := load("postgres", "SELECT 1;\nSELECT "+strings.Repeat("(", 20_000))
	if !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), ":2: brackets are nested more than 10,000 deep") {
		t.Errorf("got %v", err)
	}
}
