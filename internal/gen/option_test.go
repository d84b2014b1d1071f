package gen

import (
	"strings"
	"testing"
)

func TestCheckReadsEachType(t *testing.T) {
	const refused = "refused"
	whole, number, flag := Option{Type: IntOption}, Option{Type: NumberOption}, Option{Type: BoolOption}
	for _, c := range []struct {
		option     Option
		text, want string
	}{
		{whole, " -5 ", "-5"},
		{whole, "1_000", "1_000"},
		{whole, "1e6", "1e6"},
		{whole, "5.0", "5.0"},
		{whole, "5.5", refused},
		{whole, "9223372036854775808", refused},
		{whole, "NaN", refused},
		{number, "-0.5e3", "-0.5e3"},
		{number, "Inf", refused},
		{number, strings.Repeat("1", maxNumberText+1), refused},
		{flag, "Yes", "Yes"},
		{flag, "maybe", refused},
		{Option{Type: TextOption}, " kept ", " kept "},
		{Option{Type: TextOption, OneOf: []string{"Up"}}, " uP ", "Up"},
		{Option{Type: TextOption, OneOf: []string{"Up"}}, "down", refused},
	} {
		got, err := c.option.check(c.text)
		if err != nil {
			got = refused
		}
		if got != c.want {
			t.Errorf("%s %q: got %q, want %q", c.option.Type, c.text, got, c.want)
		}
	}
}
