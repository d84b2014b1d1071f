package postgres

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func decimal(n int64, scale uint8) value.Value {
	return value.Value{Kind: value.Decimal, N: n, Scale: scale}
}

// Either format of COPY must store what the server itself reads from the constant.
func TestCopyStoresWhatTheConstantWould(t *testing.T) {
	const binaryToo, textOnly = true, false
	var controls []byte
	for c := range byte(' ') {
		controls = append(controls, c+1)
	}
	of := func(kind value.Kind, n int64) value.Value { return value.Value{Kind: kind, N: n} }
	cases := []struct {
		column   string
		value    value.Value
		constant string
		binary   bool
	}{
		{"note", value.Value{}, "NULL", binaryToo},
		{"note", value.OfText(""), "''", binaryToo},
		{"note", value.OfText(`\N`), `'\N'`, binaryToo},
		{"note", value.OfText("a\n\\.\nb"), `E'a\n\\.\nb'`, binaryToo},
		{"note", value.OfText("\t1\r2\\"), `E'\t1\r2\\'`, binaryToo},
		{"note", value.OfText(string(controls)), "(SELECT string_agg(chr(c), '') FROM generate_series(1, 32) c)", binaryToo},
		{"note", value.OfText("é😀"), `U&'\00E9\+01F600'`, binaryToo},
		{"note", decimal(-5, 2), "'-0.05'", binaryToo},
		{"data", value.Value{Kind: value.Bytes, B: []byte{0, '\\', '\n', 255}}, `'\x005c0aff'`, binaryToo},
		{"data", value.Value{Kind: value.Bytes}, "''", binaryToo},
		{"docb", value.Value{Kind: value.JSON, B: []byte(`{"a": "\n\\"}`)}, `'{"a": "\n\\"}'`, binaryToo},
		{"flag", value.OfBool(false), "false", binaryToo},
		{"flag", value.OfText("yes"), "true", textOnly},
		{"small", value.OfInt(math.MinInt16), "'-32768'", binaryToo},
		{"id", value.OfInt(math.MaxInt32), "2147483647", binaryToo},
		{"big", value.OfInt(math.MinInt64), "'-9223372036854775808'", binaryToo},
		{"exact", decimal(0, 3), "0.000", binaryToo},
		{"exact", decimal(1, 18), "0.000000000000000001", binaryToo},
		{"exact", decimal(100000000, 4), "10000.0000", binaryToo},
		{"exact", decimal(math.MinInt64, 1), "-922337203685477580.8", binaryToo},
		{"exact", value.Value{Kind: value.BigNumber, B: []byte("100000000000000000000")}, "100000000000000000000", textOnly},
		{"double", value.OfFloat(math.MaxFloat64), "'1.7976931348623157e308'", binaryToo},
		{"double", decimal(3, 1), "'0.3'", binaryToo},
		{"double", decimal(1<<53+1, 1), "'900719925474099.3'", textOnly},
		{"single", decimal(1, 1), "'0.1'", binaryToo},
		{"single", value.OfInt(1<<24 + 1), "'16777217'", textOnly},
		{"key", value.OfText("0a1b2c3d-4E5F-4000-8000-00000000ff01"), "'0a1b2c3d4e5f4000800000000000ff01'", binaryToo},
		{"key", value.OfText("0a1b2c3d4e5f4000800000000000ff01"), "'0a1b2c3d4e5f4000800000000000ff01'", textOnly},
		{"day", of(value.Date, firstDay), "'0001-01-01'", binaryToo},
		{"day", of(value.Date, lastDay), "'9999-12-31'", binaryToo},
		{"clock", of(value.Time, value.Day-1), "'23:59:59.999999'", binaryToo},
		{"zoned", of(value.Timestamp, -1), "'1969-12-31 23:59:59.999999Z'", binaryToo},
		{"zoned", value.OfText("-infinity"), "'-infinity'", textOnly},
	}
	db := newDB(t, "CREATE TYPE mood AS ENUM ('ok'); CREATE DOMAIN label AS varchar(9); CREATE TABLE t "+everyType)
	s := begin(t, db.DSN, engine.Options{}).(*session)
	table := tableNamed(readSchema(t, s), "t")
	for _, c := range cases {
		columns := []*plan.Column{{Def: table.Column(c.column)}}
		cells := []value.Value{c.value}
		text, err := textEncoder(columns)(nil, cells)
		check(t, err)
		formats := map[string]string{"text": string(text)}
		binary, err := binaryEncoder(columns)(nil, cells)
		if errors.Is(err, errNeedsText) == c.binary {
			t.Errorf("%s as %s: the binary encoder gave the error %v", c.constant, c.column, err)
		}
		if err == nil {
			formats["binary"] = binaryHeader + string(binary) + binaryTrailer
		}
		for format, data := range formats {
			var stored []string
			check(t, s.withPipeline(t.Context(), func(p *pipeline) error {
				p.Exec(fmt.Sprintf("DELETE FROM t; INSERT INTO t (%s) VALUES (%s)", c.column, c.constant))
				sql := fmt.Sprintf("COPY t (%s) FROM STDIN (FORMAT %s)", c.column, format)
				p.Copy(request{SQL: sql}, func(write func([]byte) error) error { return write([]byte(data)) })
				p.Send(query("SELECT t::text FROM t", func(r *row) { stored = append(stored, r.text()) }))
				return nil
			}))
			if len(stored) != 2 || stored[0] != stored[1] {
				t.Errorf("%s as %s, and then by %s COPY, stored %q", c.constant, c.column, format, stored)
			}
		}
	}
}

func TestATypeWithNoBinaryFormHasNoBinaryEncoder(t *testing.T) {
	for _, other := range []*schema.Type{{Kind: schema.Array, Name: "_int4"}, {Kind: schema.Text, Name: "int4"}, {Kind: schema.Time, Name: "timetz"}} {
		columns := []*plan.Column{{Def: &schema.Column{Type: &schema.Type{Kind: schema.Int, Name: "int4"}}}, {Def: &schema.Column{Type: other}}}
		if binaryEncoder(columns) != nil {
			t.Errorf("%s of kind %v has one", other.Name, other.Kind)
		}
	}
}
