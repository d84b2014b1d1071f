package liteschema

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/value"
)

func appendValue(b []byte, t *schema.Type, v *value.Value) []byte {
	switch v.Kind {
	case value.Bool:
		return append(b, byte('0'+v.N))
	case value.Int, value.Decimal:
		return v.AppendText(b)
	case value.BigNumber:
		if t.Kind == schema.Text {
			return sqltext.AppendQuotedText(b, v)
		}
		return v.AppendText(b)
	case value.Float:
		return appendFloat(b, v)
	case value.Date, value.Time, value.Timestamp:
		return sqltext.AppendQuotedText(b, v)
	case value.Bytes:
		return sqltext.AppendHex(b, v.B)
	default:
		return appendText(b, v.B)
	}
}

func appendFloat(b []byte, v *value.Value) []byte {
	switch f := v.Float(); {
	case math.IsNaN(f):
		return append(b, "NULL"...) // as SQLite itself stores it
	case math.IsInf(f, 1):
		return append(b, "9e999"...)
	case math.IsInf(f, -1):
		return append(b, "-9e999"...)
	}
	start := len(b)
	b = v.AppendText(b)
	if !bytes.ContainsAny(b[start:], ".e") {
		b = append(b, ".0"...) // or an untyped column would hold an integer
	}
	return b
}

// appendText has no escapes to use. It writes a stand-in for each control
// character and has the server put it back, which holds in a UTF-16 database too.
func appendText(b, text []byte) []byte {
	at := slices.IndexFunc(text, sqltext.IsControl)
	if at < 0 {
		return sqltext.AppendQuoted(b, text)
	}
	standIn := unusedRune(text)
	control := text[at]
	b = append(b, "replace("...)
	b = appendText(b, bytes.ReplaceAll(text, text[at:at+1], standIn))
	b = append(b, ", "...)
	b = sqltext.AppendQuoted(b, standIn)
	b = append(b, ", char("...)
	b = strconv.AppendInt(b, int64(control), 10)
	return append(b, "))"...)
}

func unusedRune(text []byte) []byte {
	const firstControlPicture = '␀'
	r := firstControlPicture
	for !utf8.ValidRune(r) || bytes.ContainsRune(text, r) {
		r++
	}
	return utf8.AppendRune(nil, r)
}
