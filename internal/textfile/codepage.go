package textfile

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/seeder/seeder/internal/message"
)

// CodePageError means that a file is not Unicode, and that its bytes do not settle which code page it is in.
type CodePageError struct {
	File string
	Line int
	// Word is the first one whose reading is in doubt.
	Word []byte
}

func (e *CodePageError) Error() string {
	var seen, readings []string
	for _, name := range []string{"windows-1252", "windows-1250", "windows-1251", "macintosh", "shift_jis"} {
		page, _ := htmlindex.Get(name) // these names are all known
		text, _ := page.NewDecoder().String(string(e.Word))
		if !strings.ContainsRune(text, utf8.RuneError) && !slices.Contains(seen, text) {
			seen = append(seen, text)
			readings = append(readings, fmt.Sprintf("%q in %s", text, name))
		}
	}
	return fmt.Sprintf("%s:%d: the file's encoding is not UTF-8, and its code page is ambiguous (%s); save it as UTF-8",
		e.File, e.Line, strings.Join(readings, ", "))
}

func (e *CodePageError) Unwrap() error { return message.ErrUsage }

// CheckCodePage returns an error unless Decode knows the name.
func CheckCodePage(name string) error {
	_, err := encodingNamed(name)
	return err
}

func encodingNamed(name string) (encoding.Encoding, error) {
	spelled := strings.NewReplacer("cp932", "shift_jis", "cp936", "gbk", "cp949", "euc-kr", "cp950", "big5",
		"win1", "windows-1", "windows1", "windows-1", "latin-1", "latin1", "macroman", "macintosh", "koi8r", "koi8-r",
	).Replace(strings.ToLower(name))
	if found, err := htmlindex.Get(spelled); err == nil {
		return found, nil
	}
	if found, err := ianaindex.IANA.Encoding(spelled); err == nil && found != nil {
		return found, nil
	}
	return nil, message.Usage("unknown encoding %q; use a name such as windows-1252, windows-1251, iso-8859-2 or shift_jis", name)
}

// detectCodePage accepts only text that reads the same in the Western and
// Central European code pages of Windows, and makes no sense in the others.
func detectCodePage(name string, data []byte) (encoding.Encoding, error) {
	if at := firstInvalidByte(data); at >= 0 {
		return nil, message.Usage("%s:%d: the file's encoding is UTF-8, but the byte 0x%X here is not; type that character again", name, lineOf(data, at), data[at])
	}
	for start := 0; start < len(data); start++ {
		if data[start] < utf8.RuneSelf {
			continue
		}
		stop := start
		for stop < len(data) && data[stop] >= utf8.RuneSelf {
			stop++
		}
		if !isUnambiguousLatin(data, start, stop) {
			return nil, &CodePageError{File: name, Line: lineOf(data, start), Word: wordAround(data, start)}
		}
		start = stop
	}
	return charmap.Windows1252, nil
}

// firstInvalidByte returns the first byte that is not UTF-8, in a file where nearly all that is not ASCII is. Otherwise it is -1.
func firstInvalidByte(data []byte) int {
	first, valid, invalid := -1, 0, 0
	for at := 0; at < len(data); {
		r, size := utf8.DecodeRune(data[at:])
		if size > 1 {
			valid++
		} else if r == utf8.RuneError {
			invalid++
			if first < 0 {
				first = at
			}
		}
		at += size
	}
	if mostlyValid := valid >= 3*invalid; !mostlyValid {
		return -1
	}
	return first
}

// isUnambiguousLatin reports whether a run of bytes outside ASCII can only be Western letters or punctuation.
func isUnambiguousLatin(data []byte, start, stop int) bool {
	afterLetter := start > 0 && isLetter(data[start-1])
	beforeLetter := stop < len(data) && isLetter(data[stop])
	touchesWord := afterLetter || beforeLetter
	insideWord := afterLetter && beforeLetter
	run := data[start:stop]
	if len(run) > 2 || utf8.Valid(run) {
		return false
	}
	for _, b := range run {
		switch r := charmap.Windows1252.DecodeByte(b); {
		case r == '’':
		case strings.ContainsRune("ÁÂÄÇÉËÍÎÓÔÖÚÜßáâäçéëíîóôöúü", r) && touchesWord:
		case strings.ContainsRune("€‘“”„–—«»°©®§\u00a0", r) && !insideWord:
		default:
			return false
		}
	}
	return true
}

func isLetter(b byte) bool { return b|0x20 >= 'a' && b|0x20 <= 'z' }

func wordAround(data []byte, at int) []byte {
	const reach = 16
	inWord := func(b byte) bool { return b >= utf8.RuneSelf || isLetter(b) }
	start, stop := at, at
	for start > max(0, at-reach) && inWord(data[start-1]) {
		start--
	}
	for stop < min(len(data), at+reach) && inWord(data[stop]) {
		stop++
	}
	return bytes.Clone(data[start:stop])
}
