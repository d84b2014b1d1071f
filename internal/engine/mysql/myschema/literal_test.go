package myschema

import "testing"

func TestQuote(t *testing.T) {
	for text, want := range map[string]string{
		"":       "''",
		"it's\n": "'it''s\n'",
		"é":      "_utf8mb4'é'",
		`a\`:     "_utf8mb4 X'615c'",
		"\x00":   "_utf8mb4 X'00'",
		"\x1a":   "_utf8mb4 X'1a'",
	} {
		if got := Dialect.Quote(text); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
