package value

import "unicode/utf8"

// JSONEscaping says which characters a JSON string escapes, beyond the quote,
// the backslash and those below U+0020. All of them read back alike, but a json
// or text column keeps the spelling, so it is part of the rows that a seed gives.
type JSONEscaping uint8

const (
	// EscapeControls adds U+007F to U+009F, which a terminal would act on.
	EscapeControls JSONEscaping = iota
	// EscapeSeparators adds U+2028 and U+2029, which end a line in JavaScript.
	EscapeSeparators
	// EscapeHTML adds those two and <, > and &, as json.Marshal does.
	EscapeHTML
)

// neverEscaped marks the ASCII characters that every escaping leaves alone, so that most bytes take one look-up.
var neverEscaped = func() (table [256]bool) {
	for c := range rune(utf8.RuneSelf) {
		table[c] = !EscapeControls.escapes(c) && !EscapeHTML.escapes(c)
	}
	return table
}()

// AppendString appends text as a JSON string. Bytes that are not UTF-8 become U+FFFD.
func (e JSONEscaping) AppendString(b, text []byte) []byte {
	b = append(b, '"')
	start := 0
	for i := 0; i < len(text); {
		if neverEscaped[text[i]] {
			i++
			continue
		}
		c, size := utf8.DecodeRune(text[i:])
		invalid := c == utf8.RuneError && size == 1
		if invalid || e.escapes(c) {
			b = append(b, text[start:i]...)
			b = e.appendEscape(b, c)
			start = i + size
		}
		i += size
	}
	b = append(b, text[start:]...)
	return append(b, '"')
}

func (e JSONEscaping) escapes(c rune) bool {
	switch {
	case c < ' ' || c == '"' || c == '\\':
		return true
	case e == EscapeControls:
		return c >= 0x7f && c <= 0x9f
	case c == '<' || c == '>' || c == '&':
		return e == EscapeHTML
	}
	return c == '\u2028' || c == '\u2029'
}

func (e JSONEscaping) appendEscape(b []byte, c rune) []byte {
	const hex = "0123456789abcdef"
	switch {
	case c == '"' || c == '\\':
		return append(b, '\\', byte(c))
	case c == '\n':
		return append(b, `\n`...)
	case c == '\r':
		return append(b, `\r`...)
	case c == '\t':
		return append(b, `\t`...)
	case c == '\b' && e != EscapeControls:
		return append(b, `\b`...)
	case c == '\f' && e != EscapeControls:
		return append(b, `\f`...)
	}
	return append(b, '\\', 'u', hex[c>>12], hex[c>>8&15], hex[c>>4&15], hex[c&15])
}
