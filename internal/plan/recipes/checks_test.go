package recipes_test

import (
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/plantest"
)

// A check that is wrongly taken as proven would pass a sample, and fail in some later row of a large table.
func TestOnlyWhatTheSolverReadWholeIsProven(t *testing.T) {
	for check, want := range map[string]bool{
		"a > 0":            true,
		"a * a % 997 <> 5": false,
		"a > 0 AND b > 0":  true,
		"a * b % 997 <> 5": false,
	} {
		run := build(t, plantest.Case{DDL: "CREATE TABLE t (a smallint NOT NULL, b smallint NOT NULL, CHECK (" + check + "));", Options: plan.Options{Rows: 1}})
		compiled := run.Tables[0].Groups[0].Recipe.Checks[0]
		if got := slices.Contains(compiled.Proven, true); got != want {
			t.Errorf("%s: proven is %v", check, compiled.Proven)
		}
	}
}
