package textfile

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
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

func TestReadNamesWhatIsWrong(t *testing.T) {
	dir := t.TempDir()
	for name, content := range map[string]string{
		"big.csv": strings.Repeat("x", 101), "book.xlsx": "PK\x03\x04", "nul.csv": "a\nb\x00c", "mixed.csv": "Zoë Größe\nJos\xe9",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for name, want := range map[string]string{
		"big.csv": "limit is 100 bytes", "book.xlsx": "save the sheet as CSV", "nul.csv": "nul.csv:2: a NUL",
		"mixed.csv": "mixed.csv:2: the file's encoding is UTF-8, but the byte 0xE9", "bog.csv": `did you mean "big.csv"`, ".": "is a folder",
	} {
		if _, err := Read(filepath.Join(dir, name), 100); !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: error = %v, want %q", name, err, want)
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
