package sqlexpr_test

import (
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
)

func TestCallsOfUserFunctions(t *testing.T) {
	parameters := []*schema.Column{{Name: "n"}}
	body := sqlexpr.Scope{Grammar: postgres, Columns: parameters}.Inline("SELECT n > 0")
	functions := map[string]*sqlexpr.Function{
		"simple": {Name: "public.simple", Parameters: parameters, Result: body},
		"strict": {Name: "public.strict", Parameters: parameters, Result: body, Strict: true},
		"hard":   {Name: "public.hard", Parameters: parameters},
	}
	scope := testScope(postgres)
	scope.Column("b").NotNull = true
	scope.Function = func(_, name string, _ int) *sqlexpr.Function { return functions[name] }
	for sql, want := range map[string]string{
		"simple(a + 1)": ">(+(a, 1), 0)",
		"simple(a, b)":  "public.simple(a, b)",
		"strict(a)":     "case(is null(a), NULL, >(a, 0))",
		"strict(b)":     ">(b, 0)",
		"strict(1)":     ">(1, 0)",
		"hard(a)":       "public.hard(a)",
		"abs(a)":        "abs(a)",
	} {
		if got := sqlexpr.Format(scope.Parse(sql)); got != want {
			t.Errorf("%s: got %s, want %s", sql, got, want)
		}
	}
}

func TestHintsLeaveOutErrorMessages(t *testing.T) {
	body := "IF s = 'a' OR s = 'a' THEN RAISE EXCEPTION 'bad %', 'value'; END IF; RETURN s = 'b';"
	if got := sqlexpr.Hints(postgres.Dialect, body); !slices.Equal(got, []string{"a", "b"}) {
		t.Errorf("got %q", got)
	}
}
