package recipes_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/plantest"
)

func TestWhereCellsComeFrom(t *testing.T) {
	const ddl = `CREATE TABLE p (id int PRIMARY KEY, name text); CREATE TABLE q (id int PRIMARY KEY CHECK (id > 50));
		CREATE TABLE t (id int PRIMARY KEY, parent int REFERENCES p, kind text, a int, b text, g int GENERATED ALWAYS AS (id * 10) STORED);`
	for _, c := range []struct{ name, section, column, want string }{
		{"a list", "columns: {a: {each: [7, 8]}}", "a", "7 8 7"},
		{"a generated column", "columns: {a: {expr: g + 1}}", "a", "11 21 31"},
		{"a parent's column", "columns: {parent: {each: [2, 1, 2]}, b: {expr: parent.name}}", "b", "Bo Al Bo"},
		{"data, again from its start", "data: [{b: x}, {b: y}]", "b", "x y x"},
		{"a rule, where a record leaves a cell out", "data: [{a: 1, b: x}, {a: 2}, {a: 3}], columns: {b: {value: z}}", "b", "x z z"},
		{"ids past those of the data", "data: [{id: 9, a: 1}, {a: 2}, {a: 3}]", "id", "9 11 12"},
		{"the table that another column names", "columns: {kind: {value: Q}, a: {ref: {by: kind, to: {P: p.id, Q: q.id}}}}", "a", "51 51 51"},
		{"all NULL", "columns: {a: {nulls: 1}}", "a", "NULL NULL NULL"},
	} {
		config := "tables: {p: {data: [{id: 1, name: Al}, {id: 2, name: Bo}]}, q: {rows: 1}, t: {rows: 3, " + c.section + "}}"
		if got := cellsOf(readRows(t, tableCalled(build(t, plantest.Case{DDL: ddl, Config: config}), "t")), c.column); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestShareOfNulls(t *testing.T) {
	const ddl = "CREATE TABLE t (a int, code text UNIQUE, deleted_at timestamp); CREATE TABLE child (x text REFERENCES t (code));"
	nulls := func(all []row, column string) int {
		return len(collection.Filter(all, func(r row) bool { return r[column].IsNull() }))
	}
	all := readRows(t, tableCalled(build(t, plantest.Case{DDL: ddl, Config: "tables: {t: {rows: 1000, columns: {a: {nulls: 0.3}}}}"}), "t"))
	if got := nulls(all, "a"); got < 250 || got > 350 {
		t.Errorf("%d of 1000 are NULL, want about 300", got)
	}
	if got := nulls(all, "code"); got > 0 {
		t.Errorf("a key that rows refer to has %d NULLs", got)
	}
	for seed := range uint64(10) {
		few := readRows(t, tableCalled(build(t, plantest.Case{DDL: ddl, Options: plan.Options{Seed: seed, Rows: 3}}), "t"))
		if nulls(few, "deleted_at") == len(few) {
			t.Errorf("seed %d: a proposed share left the column no value", seed)
		}
	}
}

func TestTimesFollowALongChainOfParents(t *testing.T) {
	const depth = 12
	ddl := "CREATE TABLE t0 (id int PRIMARY KEY, created_at timestamp NOT NULL);"
	for i := 1; i < depth; i++ {
		ddl += fmt.Sprintf("CREATE TABLE t%d (id int PRIMARY KEY, up int NOT NULL REFERENCES t%d, created_at timestamp NOT NULL);", i, i-1)
	}
	run := build(t, plantest.Case{DDL: ddl, Options: plan.Options{Rows: 50}})
	for i := 1; i < depth; i++ {
		parents := readRows(t, run.Tables[i-1])
		for _, r := range readRows(t, run.Tables[i]) {
			if parent := parents[r["up"].N-1]; r["created_at"].N < parent["created_at"].N {
				t.Fatalf("in t%d, a row of %s has a parent of %s", i, r["created_at"], parent["created_at"])
			}
		}
	}
}

func TestAParentHasTheValuesThatItsChildrenList(t *testing.T) {
	run := build(t, plantest.Case{DDL: `CREATE TABLE p (kind text, id int, PRIMARY KEY (kind, id));
		CREATE TABLE t (kind text NOT NULL CHECK (kind = 'rare'), x int NOT NULL, FOREIGN KEY (kind, x) REFERENCES p);`})
	parents := readRows(t, tableCalled(run, "p"))
	for _, r := range readRows(t, tableCalled(run, "t")) {
		if !slices.ContainsFunc(parents, func(p row) bool { return p["kind"].String() == "rare" && p["id"].N == r["x"].N }) {
			t.Errorf("no parent is (rare, %s)", r["x"])
		}
	}
}
