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
