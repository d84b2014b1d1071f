package pgschema

import (
	"bytes"
	"testing"
)

func TestEveryByteThatNeedsCareIsSeenAtEveryPosition(t *testing.T) {
	for c := range 256 {
		for position := range 19 {
			text := bytes.Repeat([]byte("é"), 10)[:19]
			text[position] = byte(c)
			if plain := c >= ' ' && c != '\'' && c != '\\' && c != 0x7f; isPlain(text) != plain {
				t.Fatalf("byte %#x at %d: plain is %v", c, position, !plain)
			}
		}
	}
}

func TestQuote(t *testing.T) {
	for text, want := range map[string]string{
		"":       "''",
		"it's\n": "'it''s\n'",
		`a\`:     `E'a\\'`,
		`\'; --`: `E'\\''; --'`,
		"é\r":    `E'é\x0d'`,
	} {
		if got := Dialect.Quote(text); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
