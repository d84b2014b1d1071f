package recipes_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/keys"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/plan/recipes"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/value"
)

// build runs every stage once, with no remedies.
func build(t *testing.T, c plantest.Case) *recipes.Run {
	t.Helper()
	run, err := tryBuild(t, c)
	if err != nil {
		t.Fatal(err)
	}
	return run
}

func tryBuild(t *testing.T, c plantest.Case) (*recipes.Run, error) {
	t.Helper()
	inputs := c.Inputs(t)
	resolved := plantest.Resolve(t, inputs)
	planner, err := keys.NewPlanner(t.Context(), inputs, resolved, keys.Remedies{})
	if err != nil {
		t.Fatal(err)
	}
	builder := recipes.NewBuilder(inputs)
	for _, table := range resolved.Tables {
		planned, err := planner.Plan(t.Context(), table, builder.RowCount)
		if err != nil {
			t.Fatal(err)
		}
		if err := builder.Add(t.Context(), planned); err != nil {
			return nil, err
		}
	}
	return builder.Finish(t.Context())
}

func tableCalled(run *recipes.Run, label string) *recipes.Table {
	return collection.Find(run.Tables, func(t *recipes.Table) bool { return t.Domains.Def.Label == label })
}

// row holds the written cells of one row, by column.
type row map[string]*value.Value

func readRows(t *testing.T, table *recipes.Table) []row {
	t.Helper()
	if len(table.Shortfalls) > 0 {
		t.Fatalf("the table fell short: %s", table.Shortfalls[0])
	}
	reader, all := table.Recipe.Open(), make([]row, table.Recipe.Rows)
	for i := range all {
		cells, err := reader.Row(int64(i))
		if err != nil {
			t.Fatal(err)
		}
		all[i] = row{}
		for slot := range cells {
			all[i][table.Recipe.Slots[slot].Def.Name] = new(cells[slot].Clone())
		}
	}
	return all
}

func cellsOf(all []row, column string) string {
	return strings.Join(collection.Map(all, func(r row) string { return r[column].String() }), " ")
}

func names(columns []*domains.Column) string {
	return strings.Join(collection.Map(columns, func(c *domains.Column) string { return c.Def.Name }), " ")
}

func TestEveryRowKeepsItsConstraints(t *testing.T) {
	const p = "CREATE TABLE p (id int PRIMARY KEY);"
	for columns, holds := range map[string]func(row) bool{
		"a int NOT NULL, b int NOT NULL, c int NOT NULL, CHECK (a < b AND b < c)":   func(r row) bool { return r["a"].N < r["b"].N && r["b"].N < r["c"].N },
		"a int NOT NULL, b int NOT NULL, c int NOT NULL, CHECK (c = a + b)":         func(r row) bool { return r["c"].N == r["a"].N+r["b"].N },
		"a int REFERENCES p, b text, CHECK (num_nonnulls(a, b) = 1)":                func(r row) bool { return r["a"].IsNull() != r["b"].IsNull() },
		"a int NOT NULL REFERENCES p, b int NOT NULL REFERENCES p, CHECK (a <> b)":  func(r row) bool { return r["a"].N != r["b"].N },
		"a int NOT NULL REFERENCES p, b int NOT NULL REFERENCES p, CHECK (a = b)":   func(r row) bool { return r["a"].N == r["b"].N },
		"a int NOT NULL CHECK (a * a % 7 = 2)":                                      func(r row) bool { return r["a"].N*r["a"].N%7 == 2 },
		"a int NOT NULL, g int GENERATED ALWAYS AS (a * 2) STORED CHECK (g > 9000)": func(r row) bool { return r["a"].N > 4500 },
		"id int PRIMARY KEY, up int REFERENCES t":                                   func(r row) bool { return r["up"].IsNull() || r["up"].N < r["id"].N },
	} {
		for _, size := range []int64{20, rows.SmallTable + 100} {
			all := readRows(t, tableCalled(build(t, plantest.Case{DDL: p + "CREATE TABLE t (" + columns + ");", Options: plan.Options{Rows: size}}), "t"))
			if broken := slices.IndexFunc(all, func(r row) bool { return !holds(r) }); broken >= 0 || int64(len(all)) != size {
				t.Errorf("%s: row %d of %d breaks it", columns, broken, len(all))
			}
		}
	}
}

func TestGroupsJoinWhatIsDrawnAgainTogether(t *testing.T) {
	const p = "CREATE TABLE p (id int PRIMARY KEY, k int NOT NULL, UNIQUE (k, id));"
	for _, c := range []struct{ columns, rules, want string }{
		{"id int PRIMARY KEY, a int, b int", "", "a; b"},
		{"a int, b int, c int, CHECK (a < c)", "", "a c; b"},
		{"a int, b int, c int, UNIQUE (a, b)", "", "a b; c"},
		{"a int, b int, c int, FOREIGN KEY (b, c) REFERENCES p (k, id)", "", "b c; a"},
		{"a int, b int, c int", "a: {expr: c}", "a c; b"},
		{"a date, b date", "a: {after: b}", "b; a"},
	} {
		run := build(t, plantest.Case{DDL: p + "CREATE TABLE t (" + c.columns + ");", Config: "tables: {t: {columns: {" + c.rules + "}}}"})
		groups := collection.Map(tableCalled(run, "t").Groups, func(g *recipes.Group) string { return names(g.Columns) })
		if got := strings.Join(groups, "; "); got != c.want {
			t.Errorf("%s with %q: got %q, want %q", c.columns, c.rules, got, c.want)
		}
	}
}

func TestARuleIsTriedOnEveryRowBeforeTheFirstWrite(t *testing.T) {
	_, err := tryBuild(t, plantest.Case{
		DDL: "CREATE TABLE t (a numeric);", Config: `tables: {t: {rows: 5000, columns: {a: {expr: "1 / (row - 3333)"}}}}`,
	})
	plantest.WantUsageError(t, err, "seeder.yaml:2")
}

func TestAKeyThatTakesMemoryBoundsItsTable(t *testing.T) {
	_, err := tryBuild(t, plantest.Case{
		DDL: "CREATE TABLE t (a int4range, EXCLUDE USING gist (a WITH &&));", Options: plan.Options{Rows: rows.MostSearched + 1},
	})
	plantest.WantUsageError(t, err, "needs memory for each row")
}
