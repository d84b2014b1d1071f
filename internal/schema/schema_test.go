package schema

import "testing"

func TestQuoteIdent(t *testing.T) {
	for _, c := range []struct{ quote, name, want string }{
		{"", "users", `"users"`},
		{"", `a"; DROP "b`, `"a""; DROP ""b"`},
		{"", "a`b.c", "\"a`b.c\""},
		{"`", "a`b\"c", "`a``b\"c`"},
		{"`", `a\`, "`a\\`"},
	} {
		s := &Schema{IdentQuote: c.quote}
		if got := s.QuoteIdent(c.name); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}
