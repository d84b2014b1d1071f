package gen

import (
	"cmp"
	"fmt"
	"testing"
)

func TestSpanMakesWayForTheBoundThatIsGiven(t *testing.T) {
	for _, c := range []struct {
		spec      string
		low, high int
		problem   string
	}{
		{spec: "string", low: 8, high: 16},
		{spec: "string:min=10", low: 10, high: 16},
		{spec: "string:min=20", low: 20, high: 20},
		{spec: "string:max=3", low: 3, high: 3},
		{spec: "string:5,4", problem: "length_min (5) is above length_max (4); swap them"},
		{spec: "string:-1", problem: "length_min must be from 0 to 99, not -1"},
		{spec: "string:1,100", problem: "length_max must be from 0 to 99, not 100"},
	} {
		low, high, err := parseSpec(t, c.spec).args().Span("length_min", "length_max", 99)
		if low != c.low || high != c.high || fmt.Sprint(err) != cmp.Or(c.problem, "<nil>") {
			t.Errorf("%+v: got %d, %d, %v", c, low, high, err)
		}
	}
}
