package myschema

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"math"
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
	case value.Int, value.Decimal, value.BigNumber:
		return v.AppendText(b)
	case value.Float:
		if !isFinite(v) {
			return sqltext.AppendQuotedText(b, v) // MySQL has no such number, and strict mode says so
		}
		return v.AppendText(b)
	case value.Date, value.Time, value.Timestamp:
		return sqltext.AppendQuotedText(b, v)
	case value.Bytes:
		return sqltext.AppendHex(b, v.B)
	}
	switch {
	case t.Kind == schema.Bit && len(bytes.Trim(v.B, "01")) == 0:
		return append(append(append(b, "b'"...), v.B...), '\'')
	case t.Kind == schema.Geometry:
		return AppendGeometryEnd(appendText(append(b, "ST_GeomFromText("...), v.B), t)
	case t.Kind == schema.Special && t.Name == "vector":
		if packed, ok := packVector(v.B); ok {
			return sqltext.AppendHex(b, packed)
		}
	}
	return appendText(b, v.B)
}

// AppendGeometryEnd closes a MySQL call of ST_GeomFromText after its first argument.
func AppendGeometryEnd(b []byte, t *schema.Type) []byte {
	if t.SRID != 0 {
		b = strconv.AppendInt(append(b, ", "...), int64(t.SRID), 10)
		// MySQL 8 would read latitude first. MariaDB skips comments for versions 5.7 to 9.
		b = append(b, " /*!80003 , 'axis-order=long-lat' */"...)
	}
	return append(b, ')')
}

// appendText falls back on hex, as no way to write a backslash in a string
// reads the same with and without NO_BACKSLASH_ESCAPES.
func appendText(b, text []byte) []byte {
	var seen byte
	for _, c := range text {
		if c == '\\' || sqltext.IsControl(c) {
			return sqltext.AppendHex(append(b, "_utf8mb4 "...), text)
		}
		seen |= c
	}
	if seen >= utf8.RuneSelf {
		b = append(b, "_utf8mb4"...)
	}
	return sqltext.AppendQuoted(b, text)
}

// packVector gives the stored form, which MySQL and MariaDB share although their functions for text differ.
func packVector(text []byte) ([]byte, bool) {
	var elements []float32
	if json.Unmarshal(text, &elements) != nil {
		return nil, false
	}
	packed := make([]byte, 0, 4*len(elements))
	for _, element := range elements {
		packed = binary.LittleEndian.AppendUint32(packed, math.Float32bits(element))
	}
	return packed, true
}

func isFinite(v *value.Value) bool {
	f := v.Float()
	return !math.IsNaN(f) && !math.IsInf(f, 0)
}
