package textfile

import (
	"errors"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"

	"github.com/seeder/seeder/internal/message"
)

func TestAnAmbiguousCodePageMustBeNamed(t *testing.T) {
	for _, c := range []struct {
		name, word string
		page       encoding.Encoding
	}{
		{"windows-1252", "Muñoz", charmap.Windows1252},
		{"windows-1250", "Dvořák", charmap.Windows1250},
		{"windows-1251", "Иван", charmap.Windows1251},
		{"macintosh", "López", charmap.Macintosh},
		{"shift_jis", "東京", japanese.ShiftJIS},
	} {
		text := "name\n" + c.word + "\n"
		data := []byte(encode(t, c.page, text))
		_, err := Decode("f.csv", data, "")
		if !errors.Is(err, message.ErrUsage) || !strings.HasPrefix(err.Error(), "f.csv:2:") || !strings.Contains(err.Error(), `"`+c.word+`" in `+c.name) {
			t.Errorf("%s: error = %v", c.name, err)
		}
		if got, err := Decode("f.csv", data, c.name); got != text || err != nil {
			t.Errorf("%s named: got %q, %v", c.name, got, err)
		}
	}
}

func TestWindows1252IsGuessedOnlyWhereItIsPlain(t *testing.T) {
	for text, guessed := range map[string]bool{
		"café":      true,
		"Größe":     true,
		"it’s":      true,
		"“so” 20 °": true,
		"a é b":     false,
		"a©b":       false,
		"crème":     false,
		"aééé":      false,
	} {
		got, err := Decode("f", []byte(encode(t, charmap.Windows1252, text)), "")
		_, ambiguous := errors.AsType[*CodePageError](err)
		if ambiguous == guessed || guessed && got != text {
			t.Errorf("%s: got %q, %v", text, got, err)
		}
	}
}

func TestCodePagesGoByTheirCommonNames(t *testing.T) {
	for _, c := range []struct{ name, data, want string }{
		{"WIN1251", "\xc8", "И"},
		{"koi8r", "\xe9", "И"},
		{"Latin-1", "\xf1", "ñ"},
		{"macroman", "\x96", "ñ"},
		{"cp932", "\x93\x8c", "東"},
		{"IBM437", "\xa4", "ñ"},
		{"windows-1251", "ñ", "ñ"}, // UTF-8 wins
		{"utf-16le", "\x71\x67", "東"},
	} {
		if got, err := Decode("f", []byte(c.data), c.name); got != c.want || err != nil || CheckCodePage(c.name) != nil {
			t.Errorf("%s: got %q, %v", c.name, got, err)
		}
	}
	if err := CheckCodePage("klingon"); !errors.Is(err, message.ErrUsage) {
		t.Errorf("an unknown name gave %v", err)
	}
}
