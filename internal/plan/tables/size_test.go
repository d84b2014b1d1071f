package tables_test

import (
	"testing"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/plantest"
)

func TestSizes(t *testing.T) {
	for _, c := range []struct {
		section string
		flags   []plan.TableRows
		rows    int64
		exact   bool
	}{
		{"{columns: {title: word}}", nil, 10, false},
		{"{rows: 4}", nil, 4, true},
		{"{rows: 4}", []plan.TableRows{{Pattern: "*", Rows: 5}, {Pattern: "books", Rows: 6}}, 6, true},
		{"{data: [{title: a}, {title: b}]}", nil, 2, true},
		{"{rows: 7, data: [{title: a}]}", nil, 7, true},
		{"{rows: all, data: [{id: 1}], columns: {title: {each: [a, b, c]}}}", nil, 3, true},
	} {
		run := mustSelect(t, plantest.Case{DDL: library, Config: "tables: {books: " + c.section + "}", Options: plan.Options{TableRows: c.flags}})
		if size := tableCalled(run, "books").Size; size.Rows != c.rows || size.Exact != c.exact {
			t.Errorf("%s with %v: got %+v", c.section, c.flags, size)
		}
	}
}

func TestASizePerParentMakesItsReferenceRequired(t *testing.T) {
	for _, per := range []string{"books", "book_id"} {
		run := mustSelect(t, plantest.Case{
			DDL: library, Config: "tables: {reviews: {rows: {per: " + per + ", min: 1, max: 3}}}", Options: plan.Options{Tables: []string{"reviews"}},
		})
		size := tableCalled(run, "reviews").Size
		if order(run) != "books reviews" || size.PerParent == nil || !size.PerParent.Required || size.Min != 1 || size.Max != 3 {
			t.Errorf("per %s: got %+v in a run of %s", per, size, order(run))
		}
	}
}

func TestPrimeCountsTheRowsThatATableHolds(t *testing.T) {
	const perParent = "b: {rows: {per: a, min: 1, max: 2}}"
	for _, c := range []struct{ name, rows, config, profile, want string }{
		{"toward the default size", oneA, "", "", "a=9 b=10"},
		{"toward the size in the config", oneA, "a: {rows: 4}", "", "a=3 b=10"},
		{"toward the size in a profile", oneA, "", "a: {rows: 3}", "a=2 b=10"},
		{"a full table is left out", oneA, "a: {rows: 1}", "", "b=10"},
		{"new parents get their children", oneA + oneB, perParent, "", "a=9 b=per a"},
		{"as they do by a profile", oneA + oneB, "", perParent, "a=9 b=per a"},
		{"parents that stay have had theirs", oneA + oneB, "a: {rows: 1}, " + perParent, "", ""},
		{"as they have by a profile", oneA + oneB, "a: {rows: 1}", perParent, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			in := plantest.Case{DDL: shelving + c.rows, Config: "tables: {" + c.config + "}", Options: plan.Options{Mode: plan.Prime}}
			if got := sizes(selectWithProfile(t, in, c.profile)); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestOnlyAFlagCutsFirstRowsShort(t *testing.T) {
	for want, options := range map[string]plan.Options{
		"a=3 b=2": {Rows: 2},
		"a=1 b=2": {Rows: 2, TableRows: []plan.TableRows{{Pattern: "a", Rows: 1}}},
	} {
		run := mustSelect(t, plantest.Case{DDL: shelving, Config: "tables: {a: {first: [{id: 1}, {id: 2}, {id: 3}]}}", Options: options})
		if got := sizes(run); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
