package textfile

import (
	"errors"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/seeder/seeder/internal/message"
)

func encode(t *testing.T, to encoding.Encoding, text string) string {
	t.Helper()
	data, err := to.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestDecodeGivesTheCleanText(t *testing.T) {
	const clean = "name\nJosé Größe – 5 €\n"
	for name, data := range map[string]string{
		"mark":             "\ufeff" + clean,
		"joined marks":     "\ufeffname\n\ufeffJosé Größe – 5 €\n",
		"CRLF":             strings.ReplaceAll(clean, "\n", "\r\n"),
		"CRCRLF":           strings.ReplaceAll(clean, "\n", "\r\r\n"),
		"CR":               strings.ReplaceAll(clean, "\n", "\r"),
		"DOS end":          clean + "\x1a",
		"UTF-16LE":         encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), clean),
		"UTF-16BE":         encode(t, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), clean),
		"UTF-16LE no mark": encode(t, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), clean),
		"UTF-16BE no mark": encode(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean),
		"UTF-32":           encode(t, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), clean),
		"windows-1252":     encode(t, charmap.Windows1252, clean),
	} {
		if got, err := Decode("f", []byte(data), ""); got != clean || err != nil {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte("\xff\xfea\x00\r\x00\n\x00"))
	f.Add([]byte("Jos\xe9\r\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, err := Decode("f", data, ""); err == nil && (!utf8.ValidString(text) || strings.Contains(text, "\x00")) {
			t.Errorf("decoded to %q", text)
		}
	})
}

func TestTidy(t *testing.T) {
	for text, want := range map[string]string{
		"a\r\nb\r\n":       "a\nb\n",
		"a\rb\r":           "a\nb\n",
		"a\rb\r\nc":        "a\rb\nc",
		"a\rb\nc\n":        "a\rb\nc\n",
		"\ufeff\ufeffa":    "a",
		"a\ufeff\n\ufeffb": "a\ufeff\nb",
	} {
		if got := Tidy(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestWhatIsNotTextIsNamed(t *testing.T) {
	for data, want := range map[string]string{
		"\x1f\x8b\x08":                "gunzip",
		"PGDMP\x01":                   "pg_restore",
		"SQLite format 3\x00":         "give it as --dsn",
		"\xd0\xcf\x11\xe0":            "Excel workbook",
		"\xff\xfe\n\x00\x00\xd8a\x00": "f:2: a character is not valid",
	} {
		if _, err := Decode("f", []byte(data), ""); !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", data, err, want)
		}
	}
}
