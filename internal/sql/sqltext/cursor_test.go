package sqltext_test

import (
	"fmt"
	"testing"

	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

func TestCursorMoves(t *testing.T) {
	type cursor = *sqltext.Cursor
	take := func(c cursor) string { return fmt.Sprint(c.Take("not", "null")) }
	takeAny := func(c cursor) string { return fmt.Sprint(c.TakeAny("a", "b")) }
	skip := func(c cursor) string { return fmt.Sprint(c.Skip()) }
	group := func(c cursor) string { return c.Group().Text() }
	until := func(c cursor) string { return c.Until("from").Text() }
	find := func(c cursor) string { return fmt.Sprint(c.Find("order", "by")) }
	has := func(c cursor) string { return fmt.Sprint(c.Has("order", "by")) }
	names := func(c cursor) string { return fmt.Sprint(c.Names()) }
	qualified := func(c cursor) string {
		namespace, name := c.QualifiedName()
		return namespace + "/" + name
	}
	for _, c := range []struct {
		move              func(cursor) string
		sql, result, rest string
	}{
		{take, "NOT Null x", "true", "x"},
		{take, "NOT x", "false", "NOT x"},
		{take, `NOT "null"`, "false", `NOT "null"`},
		{take, "NOT", "false", "NOT"},
		{takeAny, "B a", "true", "a"},
		{takeAny, "'a'", "false", "'a'"},
		{skip, "(a [b] (c)) d", "true", "d"},
		{skip, "(a", "false", ""},
		{group, "(a (b)) c", "a (b)", "c"},
		{group, "a (b)", "", "a (b)"},
		{group, "(a", "", "(a"},
		{until, "f(a FROM b) FROM t", "f(a FROM b)", "FROM t"},
		{until, "a b", "a b", ""},
		{find, "x ORDER BY y", "true", "y"},
		{find, "(ORDER BY y)", "false", "(ORDER BY y)"},
		{has, "x ORDER BY y", "true", "x ORDER BY y"},
		{names, `(A DESC, "B", c(1, 2)) d`, "[a B c]", "d"},
		{qualified, `db.App."T" x`, "app/T", "x"},
		{qualified, "t.*", "/t", ".*"},
		{qualified, "'t'", "/", "'t'"},
	} {
		cursor := sqltext.NewCursor(pgschema.Dialect, c.sql)
		if result := c.move(cursor); result != c.result || cursor.Text() != c.rest {
			t.Errorf("%s: got %q and then %q, want %q and then %q", c.sql, result, cursor.Text(), c.result, c.rest)
		}
	}
}

func TestAGroupEndsAtItsParenthesis(t *testing.T) {
	inside := sqltext.NewCursor(pgschema.Dialect, "(a) b").Group()
	inside.Next()
	if token := inside.Next(); token.Kind != sqltext.End || !inside.Done() {
		t.Errorf("read %+v", token)
	}
}

func TestRewrite(t *testing.T) {
	for sql, want := range map[string]string{
		"a+ /* a */ f(a, 'a')": "z+ f(z, 'a')",
		"'x'\n  'y'":           "'x'\n'y'",
	} {
		got := sqltext.NewCursor(pgschema.Dialect, sql).Rewrite(func(token sqltext.Token) (string, bool) { return "z", token.Is("a") })
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestSQLiteTakesAStringForAName(t *testing.T) {
	if got := sqltext.NewCursor(liteschema.Dialect, "'My Table'").Name(); got != "My Table" {
		t.Errorf("got %q", got)
	}
}
