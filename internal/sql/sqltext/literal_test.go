package sqltext_test

import (
	"math"
	"testing"

	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/value"
)

func TestLiteralSpelling(t *testing.T) {
	noon := value.Value{Kind: value.Timestamp, N: 12 * value.Hour}
	price := value.Value{Kind: value.Decimal, N: 1250, Scale: 2}
	for _, c := range []struct {
		t                       *schema.Type
		v                       value.Value
		postgres, mysql, sqlite string
	}{
		{nil, value.Value{}, "NULL", "NULL", "NULL"},
		{nil, value.OfBool(true), "TRUE", "1", "1"},
		{nil, value.OfFloat(2), "2", "2", "2.0"},
		{nil, value.OfFloat(math.Inf(-1)), "'-Infinity'", "'-Inf'", "-9e999"},
		{nil, price, "12.50", "12.50", "12.50"},
		{&schema.Type{Kind: schema.Text}, price, "'12.50'", "'12.50'", "'12.50'"},
		{nil, value.OfText("it's"), "'it''s'", "'it''s'", "'it''s'"},
		{nil, value.OfText("é"), "'é'", "_utf8mb4'é'", "'é'"},
		{nil, value.OfText(`\'`), `E'\\'''`, "_utf8mb4 X'5c27'", `'\'''`},
		{nil, value.OfText("a\r"), `E'a\x0d'`, "_utf8mb4 X'610d'", "replace('a␀', '␀', char(13))"},
		{nil, value.Value{Kind: value.Bytes, B: []byte{0, 255}}, `E'\\x00ff'`, "X'00ff'", "X'00ff'"},
		{&schema.Type{Kind: schema.Timestamp, Zoned: true}, noon, "'1970-01-01 12:00:00+00'", "'1970-01-01 12:00:00'", "'1970-01-01 12:00:00'"},
		{&schema.Type{Kind: schema.Bit}, value.OfText("010"), "'010'", "b'010'", "'010'"},
		{&schema.Type{Kind: schema.Bit}, value.OfText("0'1"), "'0''1'", "'0''1'", "'0''1'"},
		{&schema.Type{Kind: schema.Special, Name: "vector"}, value.OfText("[1]"), "'[1]'", "X'0000803f'", "'[1]'"},
		{
			&schema.Type{Kind: schema.Geometry, SRID: 4326}, value.OfText("POINT(120 45)"),
			"'SRID=4326;POINT(120 45)'", "ST_GeomFromText('POINT(120 45)', 4326 /*!80003 , 'axis-order=long-lat' */)", "'POINT(120 45)'",
		},
	} {
		for dialect, want := range map[*sqltext.Dialect]string{pgschema.Dialect: c.postgres, myschema.Dialect: c.mysql, liteschema.Dialect: c.sqlite} {
			if got := dialect.Literal(c.t, &c.v); got != want {
				t.Errorf("%s: %q is written %s, want %s", dialect.Name, c.v, got, want)
			}
		}
	}
}

func TestNamesAreQuoted(t *testing.T) {
	table := &schema.Table{Namespace: "a`b", Name: `c"d`}
	for dialect, want := range map[*sqltext.Dialect]string{pgschema.Dialect: "\"a`b\".\"c\"\"d\"", myschema.Dialect: "`a``b`.`c\"d`"} {
		if got := dialect.Table(table); got != want {
			t.Errorf("%s: got %s, want %s", dialect.Name, got, want)
		}
	}
}
