package solve_test

import (
	"cmp"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/plan/solve"
)

// domainOf solves a definition such as "int CHECK (x > 0)" for the column x.
func domainOf(t *testing.T, definition string) *solve.Domain {
	t.Helper()
	typ, check, _ := strings.Cut(definition, " CHECK ")
	p := read(t, "postgres", "x "+typ, cmp.Or(check, "true"))
	return solve.Branches(p.start, p.checks)[0].Domains["x"]
}

func TestIntersect(t *testing.T) {
	for _, c := range [][3]string{
		{"int CHECK (x > 0)", "smallint", "from 1 to 32767"},
		{"int", "numeric(3,1) CHECK (x > 0.5)", "from 1 to 99"},
		{"int CHECK (x BETWEEN 1 AND 20)", "int CHECK (x % 5 = 0)", "from 5 to 20 step 5"},
		{"int CHECK (x > 1)", "int CHECK (x IN (1, 2))", "in [2]"},
		{"int CHECK (x > 1)", "int CHECK (x < 1)", "null"},
		{"text CHECK (x LIKE 'a%')", "varchar(3) CHECK (x <> 'abc')", "not [abc] length<=3 1 to match"},
		{"varchar(3)", "text CHECK (x IN ('ab', 'abcd'))", "in [ab]"},
	} {
		if got := show(domainOf(t, c[0]).Intersect(domainOf(t, c[1]))); got != c[2] {
			t.Errorf("%s and %s: got %s, want %s", c[0], c[1], got, c[2])
		}
	}
}

func TestWithin(t *testing.T) {
	for _, c := range []struct {
		inner, outer string
		want         bool
	}{
		{"smallint", "int", true},
		{"int", "smallint", false},
		{"int CHECK (x IN (2, 4))", "int CHECK (x % 2 = 0)", true},
		{"int CHECK (x BETWEEN 2 AND 4)", "int CHECK (x % 2 = 0)", false},
		{"int CHECK (x > 0)", "int CHECK (x <> 0)", true},
		{"int", "int CHECK (x <> 0)", false},
		{"varchar(3)", "varchar(4)", true},
		{"varchar(5)", "varchar(4)", false},
		{"text CHECK (x LIKE 'a%' AND x LIKE '%z')", "text CHECK (x LIKE 'a%')", true},
		{"text", "text CHECK (x LIKE 'a%')", false},
		{"text", "text CHECK (x IN ('a'))", false},
	} {
		if got := domainOf(t, c.inner).Within(domainOf(t, c.outer)); got != c.want {
			t.Errorf("%s within %s: got %t", c.inner, c.outer, got)
		}
	}
}

func TestRoomCountsShortDomainsExactly(t *testing.T) {
	for definition, want := range map[string]float64{
		"boolean": 2, "bit(3)": 8, "numeric(2,1)": 199, "int CHECK (x BETWEEN 1 AND 20 AND x % 5 = 0)": 4, "int CHECK (x IS NULL)": 0,
	} {
		if got := domainOf(t, definition).Size(); got != want {
			t.Errorf("%s: got %v, want %v", definition, got, want)
		}
	}
}
