package textfile

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/seeder/seeder/internal/message"
)

const byteOrderMark = "\ufeff"

// Decode returns the text of a file. Unicode is recognised in all its forms,
// and wins over codePage, which names the encoding of any other file. With no
// codePage, a file that could be read in several ways is a *CodePageError.
func Decode(name string, data []byte, codePage string) (string, error) {
	if kind := binaryKind(data); kind != "" {
		return "", message.Usage("%s is not a text file: it is %s", name, kind)
	}
	from, err := chooseEncoding(name, data, codePage)
	if err != nil {
		return "", err
	}
	if from != nil {
		if data, err = from.NewDecoder().Bytes(data); err != nil {
			return "", message.Usage("%s cannot be decoded: %w", name, err)
		}
		if at := bytes.IndexRune(data, utf8.RuneError); at >= 0 {
			return "", message.Usage("%s:%d: a character is not valid in the file's encoding, %v; save the file as UTF-8", name, lineOf(data, at), from)
		}
	}
	data = bytes.TrimRight(data, "\x00\x1a") // padding, and the end-of-file mark of DOS
	if at := bytes.IndexByte(data, 0); at >= 0 {
		return "", message.Usage("%s:%d: a NUL byte means that this is not a text file, or that it mixes encodings; save it as UTF-8", name, lineOf(data, at))
	}
	return Tidy(string(data)), nil
}

// Tidy makes every line end in \n, and drops the byte-order mark, also where files were joined.
func Tidy(text string) string {
	if strings.Contains(text, "\r") {
		// A \r on its own ends a line only in a file of old Macintosh lines. Elsewhere it is data.
		lone := "\r"
		if !strings.Contains(text, "\r\n") && strings.Count(text, "\r") >= strings.Count(text, "\n") {
			lone = "\n"
		}
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", lone).Replace(text)
	}
	return strings.ReplaceAll(strings.TrimLeft(text, byteOrderMark), "\n"+byteOrderMark, "\n")
}

// chooseEncoding returns nil for UTF-8.
func chooseEncoding(name string, data []byte, codePage string) (encoding.Encoding, error) {
	if wide := wideEncoding(data); wide != nil {
		return wide, nil
	}
	switch {
	case utf8.Valid(data) && !strings.HasPrefix(strings.ToLower(codePage), "utf-16"):
		return nil, nil
	case codePage != "":
		return encodingNamed(codePage)
	default:
		return detectCodePage(name, data)
	}
}

// wideEncoding recognises UTF-16 and UTF-32 by a byte-order mark, and UTF-16 without one by where its zero bytes fall.
func wideEncoding(data []byte) encoding.Encoding {
	littleEndian := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	bigEndian := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(data, []byte("\xfe\xff")):
		return bigEndian
	case bytes.HasPrefix(data, []byte("\xff\xfe")):
		return littleEndian
	case len(data)%2 != 0:
		return nil
	}

	// In UTF-16, the high byte of each ASCII character is zero.
	const sampleSize = 4096
	sample := data[:min(len(data), sampleSize)]
	var zeros [2]int
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	even, odd := zeros[0], zeros[1]
	few := len(sample) / 64
	switch {
	case even+odd < 2:
		return nil
	case odd > few+4*even:
		return littleEndian
	case even > few+4*odd:
		return bigEndian
	}
	return nil
}

func binaryKind(data []byte) string {
	for _, known := range [...]struct{ magic, kind string }{
		{"PK\x03\x04", "a workbook or a zip archive; save the sheet as CSV, or unpack it"},
		{"\xd0\xcf\x11\xe0", "an Excel workbook; save the sheet as CSV"},
		{"\x1f\x8b", "compressed; unpack it with gunzip"},
		{"PGDMP", "a pg_dump archive; turn it into SQL with pg_restore -f"},
		{"SQLite format 3\x00", "a SQLite database; give it as --dsn"},
	} {
		if bytes.HasPrefix(data, []byte(known.magic)) {
			return known.kind
		}
	}
	return ""
}

func lineOf(data []byte, offset int) int { return bytes.Count(data[:offset], []byte("\n")) + 1 }
