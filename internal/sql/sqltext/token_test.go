package sqltext

import "testing"

func TestTokenName(t *testing.T) {
	folding := &Dialect{CaseSensitiveNames: true, MaxNameBytes: 5}
	for _, c := range []struct {
		dialect   *Dialect
		sql, want string
	}{
		{folding, "User", "user"},
		{folding, `"User"`, "User"},
		{folding, "ÉA", "Éa"},
		{folding, "abcdefg", "abcde"},
		{folding, "abcdé", "abcd"},
		{&Dialect{}, "UserAccounts", "UserAccounts"},
	} {
		if got := Tokens(c.dialect, c.sql)[0].Name(c.dialect); got != c.want {
			t.Errorf("%s: got %s, want %s", c.sql, got, c.want)
		}
	}
}
