package domains_test

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/value"
)

func TestAReferenceHasAParentOnlyIfThatGetsRows(t *testing.T) {
	const ddl = `CREATE TABLE g (id int PRIMARY KEY); CREATE TABLE p (id int PRIMARY KEY, g int REFERENCES g);
		CREATE TABLE t (a int REFERENCES p);`
	for _, c := range []struct {
		name, config string
		exclude      []string
		want         bool
	}{
		{"in the run", "", nil, true},
		{"excluded", "", []string{"p"}, false},
		{"to have no rows", "tables: {p: {rows: 0}}", nil, false},
		{"sized by its own parent", "tables: {g: {rows: 3}, p: {rows: {per: g, min: 1, max: 2}}}", nil, true},
	} {
		inputs := plantest.Case{DDL: ddl, Config: c.config, Options: plan.Options{Exclude: c.exclude}}.Inputs(t)
		if strings.Contains(c.config, "per") {
			inputs.Rows = 0 // the default is then no estimate of the parent's size
		}
		r := plantest.Column(t, plantest.Resolve(t, inputs), "t.a").Supplier
		if got := r.Parent != nil; got != c.want || (r.ParentColumn(0) != nil) != c.want {
			t.Errorf("a parent that is %s: got %t", c.name, got)
		}
	}
}

func TestAPolymorphicColumnLimitsItsTypeColumn(t *testing.T) {
	run := resolve(t, `CREATE TABLE posts (id int PRIMARY KEY); CREATE TABLE users (id int PRIMARY KEY); CREATE TABLE t (kind text, target int NOT NULL);`,
		"tables: {t: {columns: {target: {ref: {by: kind, to: {P: posts.id, U: users.id}}}}}}")
	target, kind := plantest.Column(t, run, "t.target"), plantest.Column(t, run, "t.kind")
	if len(target.Targets) != 2 || target.TypeColumn != kind || target.Free() {
		t.Errorf("the column has %d targets, by %v", len(target.Targets), target.TypeColumn)
	}
	if got := texts(kind.Widest().Choices); got != "P U" || !kind.NoNulls {
		t.Errorf("the type column may hold %q, with NoNulls %t", got, kind.NoNulls)
	}
}

func texts(values []value.Value) string {
	return strings.Join(collection.Map(values, func(v value.Value) string { return v.String() }), " ")
}
