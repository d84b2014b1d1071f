package liteschema

import "testing"

func TestQuote(t *testing.T) {
	for text, want := range map[string]string{
		"":       "''",
		"it's\n": "'it''s\n'",
		`a\`:     `'a\'`,
		"'\x00":  "replace('''␀', '␀', char(0))",
		"␀\r":    "replace('␀␁', '␁', char(13))",
		"\r\x00": "replace(replace('␀␁', '␁', char(0)), '␀', char(13))",
	} {
		if got := Dialect.Quote(text); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
