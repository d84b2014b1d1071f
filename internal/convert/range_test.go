package convert

import (
	"testing"

	"github.com/seeder/seeder/internal/value"
)

func TestRangeLiteralsReadBack(t *testing.T) {
	for _, c := range []struct {
		literal      string
		lower, upper value.Kind
	}{
		{"[1,10)", value.Int, value.Int},
		{"(0.5,]", value.Decimal, value.Null},
		{"(,)", value.Null, value.Null},
		{"[2024-01-01,2024-02-01]", value.Date, value.Date},
		{`["2024-01-01 09:00:00",)`, value.Timestamp, value.Null},
		{"[09:00:00,17:00:00)", value.Time, value.Time},
	} {
		for _, literal := range []string{c.literal, "{" + c.literal + "}"} {
			span, ok := ParseRange([]byte(literal))
			if !ok || span.Lower.Kind != c.lower || span.Upper.Kind != c.upper || string(span.Append(nil)) != c.literal {
				t.Errorf("%s: got %+v, %t", literal, span, ok)
			}
		}
	}
}

func TestParseSpanRefusesAllButOneOrderedRange(t *testing.T) {
	for _, literal := range []string{"", "empty", "{}", "[1]", "[a,b)", "{[1,2),[3,4)}"} {
		if span, ok := ParseRange([]byte(literal)); ok {
			t.Errorf("%q reads as %+v", literal, span)
		}
	}
}
