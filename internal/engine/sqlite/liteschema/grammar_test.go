package liteschema

import (
	"testing"

	"github.com/seeder/seeder/internal/sql/sqlexpr"
)

func TestGrammar(t *testing.T) {
	for sql, want := range map[string]string{
		"a || b * c":          "*(||(a, b), c)",
		"a -> '$.x'":          "json_quote(json_extract(a, '$.x'))",
		"a ->> 'x'":           "->>(a, 'x')",
		"datetime('NOW')":     "now()",
		"time('now')":         "now()::time",
		"likely(a > 0)":       ">(a, 0)",
		"unicode(a)":          "ascii(a)",
		"min(a, b)":           "least(a, b)",
		"like('x%', a)":       "ilike(a, 'x%', '')",
		"like('x!%', a, '!')": "ilike(a, 'x!%', '!')",
		"glob('x*', a)":       "glob(a, 'x*')",
		"regexp('x', a)":      "~(a, 'x')",
	} {
		if got := sqlexpr.Format(sqlexpr.Parse(Grammar, sql)); got != want {
			t.Errorf("%s\n got %s\nwant %s", sql, got, want)
		}
	}
}
