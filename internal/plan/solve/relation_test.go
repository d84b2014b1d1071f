package solve_test

import (
	"testing"

	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

func TestBoundsCrossRelations(t *testing.T) {
	solves(t, "postgres", "a int NOT NULL, b int NOT NULL, c int", map[string]string{
		"a >= 0 AND b <= 9 AND a < b":           "a not null from 0 to 8, b not null from 1 to 9?",
		"a >= 0 AND c <= 9 AND a < b AND b < c": "a not null from 0 to 7, b not null from 1 to 8, c from 2 to 9?",
		"a BETWEEN 1 AND 3 AND b = 10 * a":      "a not null from 1 to 3, b not null from 10 to 30?",
		"a IN (1, 2) AND b IN (2, 3) AND a = b": "a not null in [2], b not null in [2]?",
		"a > 9 AND b < 3 AND a < b":             "impossible",
		"(a <> c) IS TRUE":                      "a not null, b not null, c not null?",
	})
}

func relationOf(t *testing.T, columns, check string) []solve.Relation {
	t.Helper()
	p := read(t, "postgres", columns, check)
	return solve.Branches(p.start, p.checks)[0].Relations
}

func TestIsolate(t *testing.T) {
	// With y as 12, each relation bounds x.
	for check, want := range map[string]string{
		"y > x":           "< 12",
		"x + 2 <= y":      "<= 10",
		"3 * (x - 1) = y": "= 5",
		"20 - x < y":      "> 8",
		"x / 2 >= y":      ">= 24",
		"x * x = y":       "",
		"x < x + y":       "",
		"sign(x) < y":     "",
	} {
		got := ""
		if operator, other, ok := relationOf(t, "x int, y int", check)[0].Isolate("x"); ok {
			bound, _ := eval.Compile(other, eval.SingleColumn(&schema.Type{Kind: schema.Int, Max: 100}))(eval.Cells{value.OfInt(12)})
			got = operator + " " + bound.String()
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", check, got, want)
		}
	}
}

func TestDefined(t *testing.T) {
	for check, want := range map[string]string{"a = b + c": "a", "a * b = c": "c", "a = b": "", "a < b + c": "", "a + 1 = b + c": ""} {
		if got, _ := relationOf(t, "a int, b int, c int", check)[0].Defined(); got != want {
			t.Errorf("%s: got %q, want %q", check, got, want)
		}
	}
}

func TestTheDateOfATimestampLeavesItTheWholeDay(t *testing.T) {
	relations := relationOf(t, "at timestamp, d date", "at::date = d + 1")
	if len(relations) != 2 || relations[0].Operator != ">=" || relations[1].Operator != "<" {
		t.Errorf("got %+v", relations)
	}
}

func TestValued(t *testing.T) {
	check := read(t, "postgres", "a int, b int, c int", "a IS NULL OR num_nulls(b) = c").checks[0]
	for column, want := range map[string]bool{"a": false, "b": false, "c": true} {
		if got := solve.DependsOnValue(check, column); got != want {
			t.Errorf("%s: got %t", column, got)
		}
	}
}
