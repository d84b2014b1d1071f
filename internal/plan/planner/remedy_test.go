package planner_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/planner"
	"github.com/seeder/seeder/internal/plan/plantest"
)

func build(t testing.TB, c plantest.Case) (*plan.Plan, error) {
	t.Helper()
	inputs := c.Inputs(t)
	return planner.Build(t.Context(), inputs.Schema, nil, inputs.Registry, inputs.Options)
}

func mustBuild(t testing.TB, c plantest.Case) *plan.Plan {
	t.Helper()
	p, err := build(t, c)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// sizes spells a plan's tables in order, as in "a=10 b=3".
func sizes(p *plan.Plan) string {
	return strings.Join(collection.Map(p.Tables, func(t *plan.Table) string { return fmt.Sprintf("%s=%d", t.Def.Label, t.Rows) }), " ")
}

// None of these schemas is filled by the first pass.
func TestRemediesFillWhatTheFirstPassCannot(t *testing.T) {
	for _, c := range []struct {
		name string
		plantest.Case
		want string
	}{
		{
			"a guess that limits the table is dropped",
			plantest.Case{
				DDL:    "CREATE TABLE users (id int PRIMARY KEY); CREATE TABLE t (user_id int NOT NULL UNIQUE);",
				Config: "tables: {users: {rows: 2}}",
			},
			"t=10 users=2",
		},
		{
			"a parent that a CHECK needs joins",
			plantest.Case{
				DDL:     "CREATE TABLE p (id int PRIMARY KEY); CREATE TABLE t (a int REFERENCES p, b int REFERENCES p, CHECK (num_nonnulls(a, b) = 1));",
				Options: plan.Options{Tables: []string{"t"}},
			},
			"p=10 t=10",
		},
		{
			"a counter that breaks a CHECK is searched",
			plantest.Case{DDL: "CREATE TABLE t (id int PRIMARY KEY CHECK (id * id % 7 = 2));"},
			"t=10",
		},
		{
			"tenants are spread so that a key on them has room",
			plantest.Case{DDL: `CREATE TABLE a (k int, id int, PRIMARY KEY (k, id)); CREATE TABLE b (k int, id int, PRIMARY KEY (k, id));
				CREATE TABLE t (k int PRIMARY KEY, x int NOT NULL, y int NOT NULL, FOREIGN KEY (k, x) REFERENCES a, FOREIGN KEY (k, y) REFERENCES b);`},
			"a=10 b=10 t=10",
		},
		{
			"a cycle is broken at its optional reference",
			plantest.Case{DDL: `CREATE TABLE a (code int NOT NULL UNIQUE, b int, CHECK (code <> b));
				CREATE TABLE b (code int NOT NULL UNIQUE, a int NOT NULL REFERENCES a (code), CHECK (code <> a));
				ALTER TABLE a ADD FOREIGN KEY (b) REFERENCES b (code);`},
			"a=10 b=10",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := mustBuild(t, c.Case)
			if got := sizes(p); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
			contents(t, p, false)
		})
	}
}

func TestChildrenReferOnlyToTheRowsThatAParentInACycleGot(t *testing.T) {
	p := mustBuild(t, plantest.Case{DDL: `CREATE TABLE a (id int PRIMARY KEY, z int NOT NULL, flag bool NOT NULL, UNIQUE (z, flag));
		CREATE TABLE m (id int PRIMARY KEY, a int NOT NULL REFERENCES a);
		CREATE TABLE z (id int PRIMARY KEY, m int NOT NULL REFERENCES m); ALTER TABLE a ADD FOREIGN KEY (z) REFERENCES z;`,
		Config: "tables: {z: {rows: 2}, m: {rows: 50}}",
	})
	columns := contents(t, p, false)
	if len(columns["a.id"]) != 4 || !collection.Every(columns["m.a"], func(id string) bool { return slices.Contains(columns["a.id"], id) }) {
		t.Errorf("the parents are %v, and the children refer to %v", columns["a.id"], columns["m.a"])
	}
}

func TestSearchingAHiddenColumnEnds(t *testing.T) {
	p := mustBuild(t, plantest.Case{
		DDL:    "CREATE TABLE t (a int CHECK (a % 2 = 0));",
		Config: "tables: {t: {columns: {_n: {gen: 'int:1,99', unique: true}, a: {expr: _n}}}}",
	})
	if got := sizes(p); got != "t=10" {
		t.Errorf("got %s", got)
	}
}
