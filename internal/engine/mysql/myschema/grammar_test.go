package myschema

import (
	"testing"

	"github.com/seeder/seeder/internal/sql/sqlexpr"
)

func TestGrammar(t *testing.T) {
	for sql, want := range map[string]string{
		"a || b && c":                  "or(a, and(b, c))",
		"!a = b":                       "=(not(a), b)",
		"a XOR b > 0":                  "<>(not(not(a)), >(b, 0))",
		"a ^ b * c":                    "*(#(a, b), c)",
		"a -> '$.x'":                   "json_extract(a, '$.x')",
		"isnull(a)":                    "is null(a)",
		"date(a)":                      "a::date",
		"subdate(a, INTERVAL 1 MONTH)": "-(a, interval(1, 'month'))",
		"convert(a, signed integer)":   "a::bigint",
		"convert(a USING utf8mb4)":     "a",
		"cast(a AS binary(4))":         "a::varbinary",
		"cast(a AS decimal(5, 2))":     "a::decimal",
	} {
		if got := sqlexpr.Format(sqlexpr.Parse(Grammar, sql)); got != want {
			t.Errorf("%s\n got %s\nwant %s", sql, got, want)
		}
	}
}
