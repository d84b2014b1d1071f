package sqltext

import (
	"encoding/hex"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// untyped stands in for a nil type.
var untyped = schema.Type{Kind: schema.Any}

// AppendLiteral appends v as a constant for a column of type t, which may be nil.
// A negative number starts with its sign, so put it in parentheses before a cast with ::.
func (d *Dialect) AppendLiteral(b []byte, t *schema.Type, v *value.Value) []byte {
	if v.Kind == value.Null {
		return append(b, "NULL"...)
	}
	if t == nil {
		t = &untyped
	}
	holdsText := t.Kind == schema.Text || t.Kind == schema.Enum || t.Kind == schema.Set
	if holdsText && !v.Buffered() {
		// Unquoted, 12.50 could lose its zero, and 2 would mean an enum's second member.
		return AppendQuotedText(b, v)
	}
	return d.AppendValue(b, t, v)
}

// Literal is AppendLiteral as a string.
func (d *Dialect) Literal(t *schema.Type, v *value.Value) string {
	return string(d.AppendLiteral(nil, t, v))
}

// Quote quotes text.
func (d *Dialect) Quote(text string) string {
	v := value.OfText(text)
	return d.Literal(nil, &v)
}

// AppendQuotedText is for the kinds whose text needs no escaping.
func AppendQuotedText(b []byte, v *value.Value) []byte {
	return append(v.AppendText(append(b, '\'')), '\'')
}

// AppendQuoted writes a standard SQL string, in which only the quote is special.
func AppendQuoted(b, text []byte) []byte {
	b = append(b, '\'')
	start := 0
	for i, c := range text {
		if c == '\'' {
			b = append(b, text[start:i+1]...)
			start = i
		}
	}
	return append(append(b, text[start:]...), '\'')
}

// AppendHex writes bytes as a constant in hexadecimal.
func AppendHex(b, data []byte) []byte {
	return append(hex.AppendEncode(append(b, "X'"...), data), '\'')
}

// IsControl picks the bytes that a client or a terminal might act on or drop.
func IsControl(c byte) bool {
	const del = 0x7f
	if c < ' ' {
		return c != '\n' && c != '\t'
	}
	return c == del
}

// AppendNumericBoolField is the AppendField of an engine that stores a boolean as 0 or 1.
func AppendNumericBoolField(b []byte, _ *schema.Type, v *value.Value) []byte {
	if v.Kind == value.Bool {
		return append(b, '0'+byte(v.N))
	}
	return v.AppendText(b)
}
