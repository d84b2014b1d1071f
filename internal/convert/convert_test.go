package convert

import (
	"math"
	"testing"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

var (
	tinyint = &schema.Type{Kind: schema.Int, Min: -128, Max: 127}
	bigint  = &schema.Type{Kind: schema.Int, Min: math.MinInt64, Max: math.MaxInt64}
	price   = &schema.Type{Kind: schema.Decimal, Precision: 4, Scale: 2}
	text    = &schema.Type{Kind: schema.Text}
	date    = &schema.Type{Kind: schema.Date, Max: 1 << 20}
)

func arrayOf(element *schema.Type) *schema.Type {
	return &schema.Type{Kind: schema.Array, Elem: element}
}

func TestToReadsText(t *testing.T) {
	const uuid = "00112233-4455-6677-8899-AABBCCDDEEFF"
	for _, c := range []struct {
		to         *schema.Type
		from, want string
	}{
		{tinyint, "12.5", "13"},
		{tinyint, "-12.5", "-13"},
		{tinyint, "1e2", "100"},
		{price, "99.994", "99.99"},
		{price, "-0.005", "-0.01"},
		{&schema.Type{Kind: schema.Decimal, Name: "money", Precision: 19, Scale: 2}, "$1,234.50", "1234.50"},
		{&schema.Type{Kind: schema.Decimal, Precision: 4, Scale: -2}, "1250", "1300"},
		{&schema.Type{Kind: schema.Decimal, Precision: 20}, "99999999999999999999", "99999999999999999999"},
		{&schema.Type{Kind: schema.Float, Precision: 24}, "0.125", "0.125"},
		{&schema.Type{Kind: schema.Bool}, " Yes ", "true"},
		{&schema.Type{Kind: schema.Bool}, "off", "false"},
		{&schema.Type{Kind: schema.Text, Length: 2}, "日本", "日本"},
		{&schema.Type{Kind: schema.Bytes}, `\x00ff`, "00ff"},
		{&schema.Type{Kind: schema.Bytes}, "AB", "4142"},
		{&schema.Type{Kind: schema.Bytes, Length: 16}, uuid, "00112233445566778899aabbccddeeff"},
		{&schema.Type{Kind: schema.UUID}, uuid, uuid},
		{&schema.Type{Kind: schema.Bit, Length: 4}, "10", "10"},
		{&schema.Type{Kind: schema.Set, Labels: []string{"a", "b"}}, "b,a", "b,a"},
		{&schema.Type{Kind: schema.Set, Labels: []string{"a"}}, "", ""},
		{date, "2020-02-29T23:30:00-02:00", "2020-03-01"},
		{&schema.Type{Kind: schema.Timestamp, Max: 1 << 60}, "2020-02-29", "2020-02-29 00:00:00"},
		{&schema.Type{Kind: schema.Timestamp, Max: 1 << 60, Scale: 3}, "2020-02-29 01:02:03.4561", "2020-02-29 01:02:03.456"},
		{&schema.Type{Kind: schema.Time, Max: value.Day}, "9:30:15.25", "09:30:15"},
		{&schema.Type{Kind: schema.JSON}, `{"a": 1}`, `{"a": 1}`},
		{&schema.Type{Kind: schema.JSON}, `say "hi" <now>`, `"say \"hi\" \u003cnow\u003e"`},
		{arrayOf(text), `["a b", null, "null"]`, `{"a b",NULL,"null"}`},
		{arrayOf(text), "alone", "{alone}"},
		{arrayOf(tinyint), "{1.5, 2}", "{2,2}"},
		{arrayOf(tinyint), "{{1},{2}}", "{{1},{2}}"},
	} {
		v := value.OfText(c.from)
		if err := To(c.to, &v); err != nil || v.String() != c.want {
			t.Errorf("%s as kind %d: got %s, %v, want %s", c.from, c.to.Kind, v, err, c.want)
		}
	}
}

func TestToChangesOneKindIntoAnother(t *testing.T) {
	noon := value.Value{Kind: value.Timestamp, N: value.Day + 12*value.Hour}
	for _, c := range []struct {
		to   *schema.Type
		from value.Value
		kind value.Kind
		want string
	}{
		{tinyint, value.Value{}, value.Null, "NULL"},
		{tinyint, value.OfBool(true), value.Int, "1"},
		{bigint, noon, value.Int, "129600"},
		{bigint, value.Value{Kind: value.Time, N: value.Minute}, value.Int, "60"},
		{&schema.Type{Kind: schema.Int, Name: "year", Max: 2155}, noon, value.Int, "1970"},
		{price, value.OfFloat(0.125), value.Decimal, "0.13"},
		{date, noon, value.Date, "1970-01-02"},
		{&schema.Type{Kind: schema.Time, Max: value.Day}, noon, value.Time, "12:00:00"},
		{text, value.OfInt(7), value.Text, "7"},
		{text, value.Value{Kind: value.Bytes, B: []byte{255}}, value.Text, "ff"},
		{&schema.Type{Kind: schema.Bit, Length: 4, Fixed: true}, value.OfInt(5), value.Text, "0101"},
		{&schema.Type{Kind: schema.JSON}, value.OfInt(7), value.JSON, "7"},
		{&schema.Type{Kind: schema.Any}, noon, value.Timestamp, "1970-01-02 12:00:00"},
	} {
		v := c.from.Clone()
		if err := To(c.to, &v); err != nil || v.Kind != c.kind || v.String() != c.want {
			t.Errorf("%s as kind %d: got %s of kind %d, %v, want %s", c.from, c.to.Kind, v, v.Kind, err, c.want)
		}
	}
}

func TestKindIgnoresLimits(t *testing.T) {
	v := value.OfText("1000")
	if err := ToKind(tinyint, &v); err != nil || v.Kind != value.Int || v.N != 1000 {
		t.Errorf("got %s, %v", v, err)
	}
}
