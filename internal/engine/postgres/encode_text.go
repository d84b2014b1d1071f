package postgres

import (
	"encoding/hex"
	"strconv"

	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sink"
	"github.com/seeder/seeder/internal/value"
)

// textEncoder encodes rows in COPY's text format, for a session in UTF-8 and UTC.
func textEncoder(columns []*plan.Column) sink.Encoder {
	return func(b []byte, row []value.Value) ([]byte, error) {
		for i := range row {
			if i > 0 {
				b = append(b, '\t')
			}
			b = appendTextCell(b, columns[i].Def.Type, &row[i])
		}
		return append(b, '\n'), nil
	}
}

// valuesEncoder encodes each row as a comma and a parenthesised list of constants.
func valuesEncoder(columns []*plan.Column) sink.Encoder {
	return func(b []byte, row []value.Value) ([]byte, error) {
		b = append(b, ",("...)
		for i := range row {
			if i > 0 {
				b = append(b, ',')
			}
			b = pgschema.Dialect.AppendLiteral(b, columns[i].Def.Type, &row[i])
		}
		return append(b, ')'), nil
	}
}

func appendTextCell(b []byte, t *schema.Type, v *value.Value) []byte {
	switch {
	case v.Kind == value.Null:
		return append(b, `\N`...)
	case v.Kind == value.Bytes:
		return hex.AppendEncode(append(b, `\\x`...), v.B)
	case !v.Buffered():
		return v.AppendText(b)
	case t.Kind == schema.Geometry && t.SRID != 0:
		b = append(strconv.AppendInt(append(b, "SRID="...), int64(t.SRID), 10), ';')
	}
	return appendEscaped(b, v.B)
}

// appendEscaped doubles a backslash, and writes a control character up to CR in octal.
func appendEscaped(b, text []byte) []byte {
	start := 0
	for i, c := range text {
		if c > '\r' && c != '\\' {
			continue
		}
		b = append(b, text[start:i]...)
		start = i + 1
		if c == '\\' {
			b = append(b, c, c)
		} else {
			b = append(b, '\\', '0', '0'+c>>3, '0'+c&7)
		}
	}
	return append(b, text[start:]...)
}
