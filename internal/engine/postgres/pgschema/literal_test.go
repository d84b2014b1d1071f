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
