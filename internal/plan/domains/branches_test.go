package domains_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/plan/solve"
)

func TestBranchSets(t *testing.T) {
	for columns, want := range map[string]string{
		"a int CHECK (a > 0), b int":                                                                     "",
		"a int CHECK (a < 0 OR a > 9), b int":                                                            "t.a: 2",
		"a int UNIQUE CHECK (a < 0 OR a > 9)":                                                            "",
		"a int, b int, c int, CHECK (num_nonnulls(a, b) = 1)":                                            "t.a t.b: 2",
		"a int NOT NULL, b int NOT NULL, c int NOT NULL, CHECK (a < b), CHECK (b < c)":                   "t.a t.b t.c: 1",
		"a int NOT NULL, b int NOT NULL, c int NOT NULL, d int NOT NULL, CHECK (a < b), CHECK (c < d)":   "t.a t.b: 1; t.c t.d: 1",
		"a int NOT NULL, b int NOT NULL, c int NOT NULL, FOREIGN KEY (a, b) REFERENCES p, CHECK (a < c)": "t.a t.b t.c: 1",
	} {
		run := resolve(t, "CREATE TABLE p (x int, y int, PRIMARY KEY (x, y)); CREATE TABLE t ("+columns+");", "")
		sets := collection.Map(plantest.Column(t, run, "t.a").Table.BranchSets, func(set *domains.BranchSet) string {
			return fmt.Sprintf("%s: %d", paths(set.Columns), len(set.Branches))
		})
		if got := strings.Join(sets, "; "); got != want {
			t.Errorf("%s: got %q, want %q", columns, got, want)
		}
	}
}

func TestChecksWithNoBranchAreLeftToBeTested(t *testing.T) {
	set := plantest.Column(t, resolve(t, "CREATE TABLE t (a int NOT NULL, b int NOT NULL, CHECK (a IS NULL OR b IS NULL));", ""), "t.a").BranchSet
	if len(set.Branches) != 1 || !slices.Equal(set.Branches[0].Unsure, []bool{true}) {
		t.Errorf("got %+v", set.Branches)
	}
}

func TestABranchWithNullsIsRarer(t *testing.T) {
	b := plantest.Column(t, resolve(t, "CREATE TABLE t (a bool NOT NULL, b int, CHECK (a AND b IS NOT NULL OR NOT a AND b IS NULL));", ""), "t.b")
	weights := b.BranchSet.Weights()
	null := slices.IndexFunc(b.BranchDomains(), func(d *solve.Domain) bool { return d.Empty })
	if len(weights) != 2 || null < 0 || weights[null] != weights[1-null]/2 {
		t.Errorf("got %v, with NULLs in branch %d", weights, null)
	}
}
