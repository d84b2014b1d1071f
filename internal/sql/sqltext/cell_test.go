package sqltext

import (
	"testing"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func TestParseCell(t *testing.T) {
	for _, c := range []struct {
		column schema.Kind
		text   string
		kind   value.Kind
		want   string
	}{
		{schema.Bool, "1", value.Bool, "true"},
		{schema.Bool, "0", value.Bool, "false"},
		{schema.Bool, "2", value.Text, "2"},
		{schema.Int, "-7", value.Int, "-7"},
		{schema.Int, "1.5", value.Text, "1.5"},
		{schema.Decimal, "12.50", value.Decimal, "12.50"},
		{schema.Date, "2020-02-29", value.Date, "2020-02-29"},
		{schema.Date, "2020-02-29 10:00:00", value.Text, "2020-02-29 10:00:00"},
		{schema.Timestamp, "2020-02-29", value.Timestamp, "2020-02-29 00:00:00"},
		{schema.Timestamp, "infinity", value.Text, "infinity"},
		{schema.Time, "23:59:01", value.Time, "23:59:01"},
		{schema.Bytes, "A", value.Bytes, "41"},
		{schema.JSON, "[1]", value.JSON, "[1]"},
		{schema.Text, "007", value.Text, "007"},
	} {
		if got := ParseCell(&schema.Type{Kind: c.column}, c.text); got.Kind != c.kind || got.String() != c.want {
			t.Errorf("%q: got %s of kind %d, want %s of kind %d", c.text, got.String(), got.Kind, c.want, c.kind)
		}
	}
}
