package sqlexpr_test

import (
	"testing"

	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
)

var postgres, mysql, sqlite = pgschema.Grammar, myschema.Grammar, liteschema.Grammar

type treeCase struct {
	grammar   *sqlexpr.Grammar
	sql, want string
}

func expectTrees(t *testing.T, cases []treeCase) {
	t.Helper()
	for _, c := range cases {
		if got := sqlexpr.Format(testScope(c.grammar).Parse(c.sql)); got != c.want {
			t.Errorf("%s: %s\n got %s\nwant %s", c.grammar.Dialect.Name, c.sql, got, c.want)
		}
	}
}

func TestBuiltinsGetTheirCommonNames(t *testing.T) {
	expectTrees(t, []treeCase{
		{postgres, "character_length(s)", "char_length(s)"},
		{postgres, "pg_catalog.lower(s)", "lower(s)"},
		{postgres, "ceiling(pow(a, 2))", "ceil(power(a, 2))"},
		{postgres, "mod(a, 2)", "%(a, 2)"},
		{postgres, "clock_timestamp()", "now()"},
		{postgres, "LOCALTIME", "now()::time"},
		{postgres, "regexp_like(s, 'x', 'i')", "~*(s, 'x')"},
		{postgres, "regexp_like(s, 'x', 'n')", "regexp_like(s, 'x', 'n')"},
		{mysql, "UCASE(TRIM(s))", "upper(btrim(s))"},
		{mysql, "lengthb(s)", "octet_length(s)"},
		{mysql, "truncate(nvl(a, 0), 1)", "trunc(coalesce(a, 0), 1)"},
		{mysql, "dayofmonth(s)", "extract('day', s)"},
		{mysql, "mid(s, -3, 2)", "left(right(s, 3), 2)"},
		{mysql, "regexp_like(ci, 'x', 'ic')", "~(ci, 'x')"},
		{sqlite, "iif(a, b)", "case(a, b, NULL)"},
		{sqlite, "length(raw)", "octet_length(raw)"},
	})
}

func TestCallsWithKeywords(t *testing.T) {
	expectTrees(t, []treeCase{
		{postgres, "CAST(a AS text)", "a::text"},
		{postgres, "substring(s FOR 2)", "substr(s, 1, 2)"},
		{postgres, "trim(LEADING '0' FROM s)", "ltrim(s, '0')"},
		{postgres, "trim(TRAILING FROM s)", "rtrim(s)"},
		{postgres, "trim('xy' FROM s)", "btrim(s, 'xy')"},
		{postgres, "coalesce(SELECT a)", "opaque{coalesce(SELECT a)}(a)"},
		{mysql, "trim(TRAILING 'x' FROM s)", "rtrim(s, 'x')"},
	})
}
