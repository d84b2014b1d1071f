package pgschema

import (
	"encoding/binary"
	"encoding/hex"
	"math"
	"slices"
	"strconv"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/value"
)

func appendValue(b []byte, t *schema.Type, v *value.Value) []byte {
	switch v.Kind {
	case value.Bool:
		if v.N != 0 {
			return append(b, "TRUE"...)
		}
		return append(b, "FALSE"...)
	case value.Int, value.Decimal, value.BigNumber:
		return v.AppendText(b)
	case value.Float:
		return appendFloat(b, v)
	case value.Date:
		return sqltext.AppendQuotedText(b, v)
	case value.Time, value.Timestamp:
		b = v.AppendText(append(b, '\''))
		// A column with no time zone ignores the offset, so an unknown one can have it.
		mayBeZoned := t.Kind == schema.Any && v.Kind == value.Timestamp
		if t.Zoned || mayBeZoned {
			b = append(b, "+00"...)
		}
		return append(b, '\'')
	case value.Bytes:
		return append(hex.AppendEncode(append(b, `E'\\x`...), v.B), '\'')
	default:
		if t.Kind == schema.Geometry && t.SRID != 0 {
			prefix := strconv.AppendInt([]byte("SRID="), int64(t.SRID), 10)
			return appendText(b, append(append(prefix, ';'), v.B...))
		}
		return appendText(b, v.B)
	}
}

func appendFloat(b []byte, v *value.Value) []byte {
	switch f := v.Float(); {
	case math.IsNaN(f):
		return append(b, "'NaN'"...)
	case math.IsInf(f, 1):
		return append(b, "'Infinity'"...)
	case math.IsInf(f, -1):
		return append(b, "'-Infinity'"...)
	default:
		return v.AppendText(b)
	}
}

// appendText uses an escape string where standard_conforming_strings would matter.
// No PostgreSQL text can hold NUL: escaped, it is refused rather than cutting the statement short.
func appendText(b, text []byte) []byte {
	if isPlain(text) {
		return append(append(append(b, '\''), text...), '\'')
	}
	if !slices.ContainsFunc(text, func(c byte) bool { return c == '\\' || sqltext.IsControl(c) }) {
		return sqltext.AppendQuoted(b, text)
	}
	b = append(b, "E'"...)
	for _, c := range text {
		switch {
		case c == '\\' || c == '\'':
			b = append(b, c, c)
		case sqltext.IsControl(c):
			b = hex.AppendEncode(append(b, `\x`...), []byte{c})
		default:
			b = append(b, c)
		}
	}
	return append(b, '\'')
}

// isPlain reports whether text is sure to hold no quote, backslash or control character. It reads eight bytes at a time.
func isPlain(text []byte) bool {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	// below is not 0 if any byte of the word is under the limit. After an XOR with c, a byte under 1 was c.
	below := func(word, limit uint64) uint64 { return (word - ones*limit) &^ word & highs }
	for ; len(text) >= 8; text = text[8:] {
		word := binary.LittleEndian.Uint64(text)
		if below(word, ' ')|below(word^ones*'\'', 1)|below(word^ones*'\\', 1)|below(word^ones*0x7f, 1) != 0 {
			return false
		}
	}
	for _, c := range text {
		if c < ' ' || c == '\'' || c == '\\' || c == 0x7f {
			return false
		}
	}
	return true
}

// appendField marks bytes as hexadecimal, and gives a zoned time its offset.
func appendField(b []byte, t *schema.Type, v *value.Value) []byte {
	switch {
	case v.Kind == value.Bytes:
		return v.AppendText(append(b, `\x`...))
	case t != nil && t.Zoned && (v.Kind == value.Timestamp || v.Kind == value.Time):
		return append(v.AppendText(b), "+00"...)
	}
	return v.AppendText(b)
}
