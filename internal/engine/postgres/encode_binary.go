package postgres

import (
	"encoding/binary"
	"encoding/hex"
	"errors"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sink"
	"github.com/seeder/seeder/internal/value"
)

// What comes before and after the rows of a binary COPY.
const (
	binaryHeader  = "PGCOPY\n\xff\r\n\x00" + "\x00\x00\x00\x00" + "\x00\x00\x00\x00"
	binaryTrailer = "\xff\xff"
)

// errNeedsText is how a binary encoder reports a value that is for the server
// to read or refuse, such as 'infinity' or a number out of range.
var errNeedsText = errors.New("a value has no binary form")

// epochDays is PostgreSQL's epoch, 2000-01-01, in days since 1970.
const epochDays = 10957

// A binaryCell appends a value that is not NULL, with its length.
type binaryCell func(b []byte, v *value.Value) (_ []byte, ok bool)

// binaryEncoder encodes rows in COPY's binary format, which spares the server all parsing.
// It returns nil if some column's type can only be sent as text.
func binaryEncoder(columns []*plan.Column) sink.Encoder {
	cells := make([]binaryCell, len(columns))
	for i, column := range columns {
		if cells[i] = binaryCellFor(column.Def.Type); cells[i] == nil {
			return nil
		}
	}
	return func(b []byte, row []value.Value) ([]byte, error) {
		b = binary.BigEndian.AppendUint16(b, uint16(len(row)))
		for i, cell := range cells {
			var ok bool
			if row[i].Kind == value.Null {
				b = append(b, 0xff, 0xff, 0xff, 0xff)
			} else if b, ok = cell(b, &row[i]); !ok {
				return nil, errNeedsText
			}
		}
		return b, nil
	}
}

// binaryCellFor matches the kind as well as the name, as a user's type may be called anything.
func binaryCellFor(t *schema.Type) binaryCell {
	type named struct {
		kind schema.Kind
		name string
	}
	if t.Kind == schema.Enum {
		return appendString
	}
	return map[named]binaryCell{
		{schema.Bool, "bool"}:             appendBool,
		{schema.Int, "int2"}:              appendInt2,
		{schema.Int, "int4"}:              appendInt4,
		{schema.Int, "int8"}:              appendInt8,
		{schema.Float, "float4"}:          appendFloat4,
		{schema.Float, "float8"}:          appendFloat8,
		{schema.Decimal, "numeric"}:       appendNumeric,
		{schema.Text, "text"}:             appendString,
		{schema.Text, "varchar"}:          appendString,
		{schema.Text, "bpchar"}:           appendString,
		{schema.Text, "citext"}:           appendString,
		{schema.JSON, "json"}:             appendString,
		{schema.JSON, "jsonb"}:            appendJSONB,
		{schema.Bytes, "bytea"}:           appendBytes,
		{schema.UUID, "uuid"}:             appendUUID,
		{schema.Date, "date"}:             appendDate,
		{schema.Time, "time"}:             appendTime,
		{schema.Timestamp, "timestamp"}:   appendTimestamp,
		{schema.Timestamp, "timestamptz"}: appendTimestamp,
	}[named{t.Kind, t.Name}]
}

func appendLength(b []byte, n int) []byte { return binary.BigEndian.AppendUint32(b, uint32(n)) }

func append32(b []byte, n uint32) []byte { return binary.BigEndian.AppendUint32(appendLength(b, 4), n) }

func append64(b []byte, n uint64) []byte { return binary.BigEndian.AppendUint64(appendLength(b, 8), n) }

func appendBool(b []byte, v *value.Value) ([]byte, bool) {
	return append(b, 0, 0, 0, 1, byte(v.N)), v.Kind == value.Bool
}

func appendString(b []byte, v *value.Value) ([]byte, bool) {
	if v.Buffered() {
		return append(appendLength(b, len(v.B)), v.B...), v.Kind != value.Bytes
	}
	start := len(b)
	b = v.AppendText(appendLength(b, 0))
	binary.BigEndian.PutUint32(b[start:], uint32(len(b)-start-4))
	return b, true
}

func appendJSONB(b []byte, v *value.Value) ([]byte, bool) {
	const version = 1
	return append(append(appendLength(b, len(v.B)+1), version), v.B...), v.Kind == value.JSON || v.Kind == value.Text
}

func appendBytes(b []byte, v *value.Value) ([]byte, bool) {
	return append(appendLength(b, len(v.B)), v.B...), v.Kind == value.Bytes
}

func appendUUID(b []byte, v *value.Value) ([]byte, bool) {
	text := v.B
	if v.Kind != value.Text || len(text) != 36 {
		return b, false
	}
	if text[8] != '-' || text[13] != '-' || text[18] != '-' || text[23] != '-' {
		return b, false
	}
	b = appendLength(b, 16)
	for _, group := range [...][]byte{text[:8], text[9:13], text[14:18], text[19:23], text[24:]} {
		var err error
		if b, err = hex.AppendDecode(b, group); err != nil {
			return b, false
		}
	}
	return b, true
}

// The years 1 to 9999, in days since 1970, in which text and binary agree.
const firstDay, lastDay = -719162, 2932896

func appendDate(b []byte, v *value.Value) ([]byte, bool) {
	return append32(b, uint32(v.N-epochDays)), v.Kind == value.Date && v.N >= firstDay && v.N <= lastDay
}

func appendTime(b []byte, v *value.Value) ([]byte, bool) {
	return append64(b, uint64(v.N)), v.Kind == value.Time
}

func appendTimestamp(b []byte, v *value.Value) ([]byte, bool) {
	return append64(b, uint64(v.N-epochDays*value.Day)),
		v.Kind == value.Timestamp && v.N >= firstDay*value.Day && v.N < (lastDay+1)*value.Day
}
