package keys_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/value"
)

func TestParentFilters(t *testing.T) {
	const p = "CREATE TABLE p (id int PRIMARY KEY, k int UNIQUE, UNIQUE (id, k));"
	type want struct{ nullable, alwaysNull, needsValue, lists bool }
	for columns, wanted := range map[string][]want{
		"a int REFERENCES p":                                        {{nullable: true}},
		"a int NOT NULL REFERENCES p":                               {{needsValue: true}},
		"a smallint NOT NULL REFERENCES p":                          {{needsValue: true}},
		"a int NOT NULL REFERENCES p CHECK (a < 5 AND a > 2)":       {{needsValue: true, lists: true}},
		"a int NOT NULL REFERENCES p (k)":                           {{needsValue: true, lists: true}},
		"a int REFERENCES p, b int, CHECK (num_nonnulls(a, b) = 1)": {{needsValue: true}, {nullable: true, alwaysNull: true}},
	} {
		filters := planKeys(t, plantest.Case{DDL: p + "CREATE TABLE t (" + columns + ");"}).supplier("t.a").Filters
		got := collection.Map(filters, func(f rows.ParentFilter) want { return want{f.Nullable, f.AlwaysNull, f.NeedsValue, f.ListsParents()} })
		if len(got) != len(wanted) || !collection.Every(wanted, func(w want) bool { return slices.Contains(got, w) }) {
			t.Errorf("%s: got %+v, want %+v", columns, got, wanted)
		}
	}
}

func TestExistingParents(t *testing.T) {
	const ddl = `CREATE TABLE p (id int PRIMARY KEY); INSERT INTO p VALUES (30), (10), (20);
		CREATE TABLE t (a int NOT NULL REFERENCES p CHECK (a > 10));`
	for _, c := range []struct {
		name, config string
		options      plan.Options
		want         string
	}{
		{"go in a refill", "", plan.Options{Mode: plan.Refill}, ""},
		{"serve in a fill, if they fit", "", plan.Options{Mode: plan.Fill}, "20 30"},
		{"serve when their table is outside the run", "", plan.Options{Exclude: []string{"p"}}, "20 30"},
		{"get no rows per parent beside new ones", "tables: {t: {rows: {per: p, max: 2}}}", plan.Options{Mode: plan.Fill}, ""},
	} {
		existing := planKeys(t, plantest.Case{DDL: ddl, Config: c.config, Options: c.options}).supplier("t.a").Existing
		if got := strings.Join(collection.Map(existing, func(row []value.Value) string { return row[0].String() }), " "); got != c.want {
			t.Errorf("%s: got %q", c.name, got)
		}
	}
}

func TestOneToOnePairsRowsWithParents(t *testing.T) {
	p := planKeys(t, plantest.Case{
		DDL:     "CREATE TABLE p (id int PRIMARY KEY, previous int UNIQUE REFERENCES p); CREATE TABLE t (a int PRIMARY KEY REFERENCES p);",
		Options: plan.Options{Rows: 3},
	})
	if got := p.numbered("t.a"); !slices.Equal(got, []string{"0", "1", "2"}) || !p.supplier("t.a").Fixed {
		t.Errorf("the parents are %v", got)
	}
	if got := p.numbered("p.previous"); !slices.Equal(got, []string{"-1", "0", "1"}) {
		t.Errorf("a chain refers to %v", got)
	}
}

func TestEachParentGetsRowsWithinTheBoundsAskedFor(t *testing.T) {
	p := planKeys(t, plantest.Case{
		DDL:    "CREATE TABLE p (id int PRIMARY KEY); CREATE TABLE t (a int REFERENCES p);",
		Config: "tables: {p: {rows: 100}, t: {rows: {per: p, min: 2, max: 4}}}",
	})
	rowsOf := map[string]int{}
	for _, parent := range p.numbered("t.a") {
		rowsOf[parent]++
	}
	counts := slices.Compact(slices.Sorted(maps.Values(rowsOf)))
	if table := p.tableOf("t.a"); len(rowsOf) != 100 || !slices.Equal(counts, []int{2, 3, 4}) || table.Requested != table.Rows {
		t.Errorf("%d parents have %v rows each", len(rowsOf), counts)
	}
}
