package convert

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/seeder/seeder/internal/value"
)

func ratOf(text string) *big.Rat {
	number, _ := value.ParseNumber(text)
	return Rat(&number)
}

func TestRoundingToWholeNumbers(t *testing.T) {
	for number, want := range map[string]string{
		"2.5": "2 3 2 3", "-2.5": "-3 -2 -2 -3", "0.4": "0 1 0 0", "-0.4": "-1 0 0 0", "7": "7 7 7 7",
	} {
		r := ratOf(number)
		got := fmt.Sprint(Floor(r).Num(), Ceil(r).Num(), Truncate(r).Num(), Round(r, 0))
		if got != want {
			t.Errorf("floor, ceiling, truncation and rounding of %s: got %s, want %s", number, got, want)
		}
	}
}

func TestRoundKeepsItsScale(t *testing.T) {
	for scale, want := range map[int]string{4: "1254.5650", 2: "1254.57", -1: "1250", -2: "1300", -4: "0"} {
		if got := Round(ratOf("1254.565"), scale); got.String() != want {
			t.Errorf("scale %d: got %s, want %s", scale, got, want)
		}
	}
}

func TestRemainderHasTheSignOfTheDividend(t *testing.T) {
	for _, c := range [][3]string{{"7", "3", "1"}, {"-7", "3", "-1"}, {"7", "-3", "1"}, {"5.5", "2", "1.5"}, {"1e-1", "0.03", "0.01"}} {
		if got := Remainder(ratOf(c[0]), ratOf(c[1])); got.Cmp(ratOf(c[2])) != 0 {
			t.Errorf("%s %% %s: got %s, want %s", c[0], c[1], got, c[2])
		}
	}
}

func TestAddIsExact(t *testing.T) {
	for _, c := range [][3]string{{"1", "2", "3"}, {"0.10", "0.2", "0.30"}, {"-5", "0.25", "-4.75"}, {"9223372036854775807", "0.5", "9223372036854775807.5"}} {
		total, _ := value.ParseNumber(c[0])
		added, _ := value.ParseNumber(c[1])
		if Add(&total, &added); total.String() != c[2] {
			t.Errorf("%s + %s is %s, want %s", c[0], c[1], total.String(), c[2])
		}
	}
}
