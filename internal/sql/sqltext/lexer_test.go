package sqltext_test

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

func describe(tokens []sqltext.Token) string {
	marks := [...]string{sqltext.Quoted: "q:", sqltext.String: "s:", sqltext.Number: "n:", sqltext.Hex: "x:", sqltext.Bits: "b:", sqltext.Variable: "v:", sqltext.Unclosed: "!:"}
	parts := make([]string, len(tokens))
	for i, token := range tokens {
		parts[i] = marks[token.Kind] + token.Text
	}
	return strings.Join(parts, " ")
}

func TestTokens(t *testing.T) {
	for _, c := range []struct {
		dialect   *sqltext.Dialect
		sql, want string
	}{
		{pgschema.Dialect, `a>-1 AND "B""c"::text !~* 'it''s\'`, `a > - n:1 AND q:B"c :: text !~* s:it's\`},
		{pgschema.Dialect, `E'a\'\x41\101\u00e9' U&'\00e9' $f$ $$;' $f$ $1`, `s:a'AAé s:é s: $$;'  v:$1`},
		{pgschema.Dialect, "/* a /* b */ c */ x--y\n1.5e3 1_000 1..2 B'01'", `x n:1.5e3 n:1_000 n:1 . . n:2 b:01`},
		{pgschema.Dialect, `x 'open`, `x !:'open`},
		{pgschema.Dialect, `x /* open`, `x !:/* open`},
		{myschema.Dialect, "`a``b` <=> \"x\\\"\\%\" # note\n1--2 0x1F 2fa @@v", "q:a`b <=> s:x\"\\% n:1 - - n:2 x:1F 2fa v:@@v"},
		{myschema.Dialect, `/*M!999999\- sandbox */ /*!50100 PARTITION */ /* no */ /*M!100100 b */`, `PARTITION b`},
		{liteschema.Dialect, "[a b] == `c` || x'00' ->> '\\' 0x10 /* open", `q:a b == q:c || x:00 ->> s:\ n:0x10`},
	} {
		if got := describe(sqltext.Tokens(c.dialect, c.sql)); got != c.want {
			t.Errorf("%s: %s\n got %s\nwant %s", c.dialect.Name, c.sql, got, c.want)
		}
	}
}

func TestCursorSplitsOutsideBrackets(t *testing.T) {
	c := sqltext.NewCursor(pgschema.Dialect, `App."T" (a numeric(3, 2), /* x */ b int[] -- y`+"\n"+`DEFAULT ARRAY[1, 2]) rest`)
	if namespace, name := c.QualifiedName(); namespace != "app" || name != "T" {
		t.Errorf("name is %s.%s", namespace, name)
	}
	items := c.Group().Items()
	if len(items) != 2 || items[1].Text() != "b int[] DEFAULT ARRAY[1, 2]" || c.Text() != "rest" {
		t.Errorf("got %d items, then %q", len(items), c.Text())
	}
}

func FuzzTokens(f *testing.F) {
	f.Add(`E'\ud83d\ude00' $a$b$a$ /*!1 "x" */ [y] U&"\+01F600" 0x 1e`)
	f.Fuzz(func(t *testing.T, sql string) {
		for _, dialect := range []*sqltext.Dialect{pgschema.Dialect, myschema.Dialect, liteschema.Dialect} {
			stop := 0
			for _, token := range sqltext.Tokens(dialect, sql) {
				if token.Start < stop || token.Stop <= token.Start || token.Stop > len(sql) {
					t.Fatalf("%s: token %+v after offset %d", dialect.Name, token, stop)
				}
				stop = token.Stop
			}
			dialect.Unescape(sql)
		}
	})
}
