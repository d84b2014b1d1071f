package eval_test

import (
	"testing"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/sql/eval"
)

func TestPrecedes(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want bool
	}{
		{"[1,2)", "[2,3)", true}, {"[1,2]", "(2,3)", true}, {"[1,2]", "[2,3)", false},
		{"(,2)", "[5,)", true}, {"[1,)", "[5,6)", false}, {"[5,6)", "[1,2)", false},
	} {
		a, _ := convert.ParseRange([]byte(c.a))
		b, _ := convert.ParseRange([]byte(c.b))
		if got := eval.Precedes(&a, &b); got != c.want {
			t.Errorf("%s << %s: got %t", c.a, c.b, got)
		}
	}
}

func TestRanges(t *testing.T) {
	results(t, "postgres", map[string]string{"r numrange": "(1.5,4]", "n numeric": "4"}, map[string]string{
		"r @> n":                            "true",
		"r @> 1.5":                          "false",
		"r <@ numrange(1.5, NULL)":          "true",
		"r <@ numrange(1, n)":               "false",
		"r && numrange(n, 9)":               "true",
		"r && numrange(n, 9, '()')":         "false",
		"upper_inc(r) AND NOT lower_inf(r)": "true",
		"numrange(n, 1)":                    "error",
	})
}
