package pgschema

import (
	"testing"

	"github.com/seeder/seeder/internal/sql/sqlexpr"
)

func TestGrammar(t *testing.T) {
	for sql, want := range map[string]string{
		"@ a":                         "abs(a)",
		"a>-1":                        ">(a, -1)",
		"a ^ 2 * 3":                   "*(^(a, 2), 3)",
		"a || b = c":                  "=(||(a, b), c)",
		"a = b IS NULL":               "is null(=(a, b))",
		"a[1]::text":                  "subscript(a, 1)::text",
		"a AT TIME ZONE 'utc'":        "timezone('utc', a)",
		"a OPERATOR(public.=) b":      "=(a, b)",
		"a !~* 'x'":                   "not(~*(a, 'x'))",
		"a = ANY (b)":                 "any =(a, b)",
		"a = ANY ('{1,NULL}'::int[])": "in(a, 1, NULL::int4)",
		"a != ALL (ARRAY[1, 2])":      "not(in(a, 1, 2))",
		"date(a)":                     "a::date",
		`"position"(a, 'x')`:          "strpos(a, 'x')",
	} {
		if got := sqlexpr.Format(sqlexpr.Parse(Grammar, sql)); got != want {
			t.Errorf("%s\n got %s\nwant %s", sql, got, want)
		}
	}
}
