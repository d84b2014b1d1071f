package solve_test

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/plan/solve"
)

func TestAlternativesJoinWhatOneDomainCanHold(t *testing.T) {
	for check, want := range map[string]string{
		"a = 1 OR a = 2 OR a = 1":                                     "in [1 2]",
		"a BETWEEN 1 AND 3 OR a BETWEEN 7 AND 9 OR a BETWEEN 4 AND 6": "from 1 to 9",
		"a BETWEEN 1 AND 3 OR a BETWEEN 5 AND 9":                      "from 1 to 3 | from 5 to 9",
		"a = 0 OR a > 10":                                             "in [0] | from 11",
		"(a > 0) IS TRUE OR a < -5":                                   "from 1 | to -6",
		"(a > 0) IS TRUE OR (a < -5) IS TRUE":                         "not null from 1 | not null to -6",
	} {
		p := read(t, "postgres", "a int", check)
		options, sure := solve.Alternatives("a", p.start["a"], p.checks)
		var texts []string
		for _, option := range options {
			texts = append(texts, show(option))
		}
		if got := strings.Join(texts, " | "); got != want || !sure {
			t.Errorf("%s: got %s, sure %t, want %s", check, got, sure, want)
		}
	}
}

func TestAnArrayOfASQLDomainTakesItsLargestAlternative(t *testing.T) {
	const script = "CREATE DOMAIN score AS int CHECK (VALUE = 0 OR VALUE BETWEEN 10 AND 20); CREATE TABLE t (scores score[]);"
	array := enginetest.ReadDDL(t, "postgres", script).Tables[0].Columns[0].Type
	if got := show(solve.NewDomain(array).Elem); got != "from 10 to 20" {
		t.Errorf("got %s", got)
	}
}
