package domains_test

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/plantest"
)

func resolve(t *testing.T, ddl, config string) *domains.Run {
	t.Helper()
	return plantest.Resolve(t, plantest.Case{DDL: ddl, Config: config}.Inputs(t))
}

func paths(columns []*domains.Column) string {
	return strings.Join(collection.Map(columns, (*domains.Column).String), " ")
}

const tenants = `CREATE TABLE tenants (id int PRIMARY KEY);
	CREATE TABLE users (tenant int NOT NULL REFERENCES tenants, id int, PRIMARY KEY (tenant, id));
	CREATE TABLE projects (tenant int NOT NULL REFERENCES tenants, id int, PRIMARY KEY (tenant, id));
	CREATE TABLE tasks (tenant int NOT NULL REFERENCES tenants, owner int, project int NOT NULL,
		FOREIGN KEY (tenant, owner) REFERENCES users, FOREIGN KEY (tenant, project) REFERENCES projects);`

func TestWhereAColumnsValueComesFrom(t *testing.T) {
	const p = "CREATE TABLE p (id int PRIMARY KEY, k int NOT NULL, UNIQUE (k, id)); CREATE TABLE q (id int PRIMARY KEY);"
	for _, c := range []struct{ name, ddl, config, column, want string }{
		{"its own", p, "", "p.id", "p.id"},
		{"a parent", p + "CREATE TABLE t (a int REFERENCES p);", "", "t.a", "t.a p.id"},
		{"the required and wider of several", tenants, "", "tasks.tenant", "tasks.tenant projects.tenant tenants.id"},
		{"a configured one before a declared one", p + "CREATE TABLE t (a int REFERENCES p);", "tables: {t: {columns: {a: {ref: q.id}}}}", "t.a", "t.a q.id"},
		{"the user's rule", p + "CREATE TABLE t (a int REFERENCES p);", "tables: {t: {columns: {a: {value: 1}}}}", "t.a", "t.a"},
		{"an optional parent that is sure to be there", p + "CREATE TABLE t (a int NOT NULL, b int, FOREIGN KEY (a, b) REFERENCES p (k, id));", "", "t.a", "t.a p.k"},
		{"not an optional parent, for an id", p + "CREATE TABLE t (a int PRIMARY KEY, b int, FOREIGN KEY (a, b) REFERENCES p (k, id));", "", "t.a", "t.a"},
		{"not itself", "CREATE TABLE t (k int, id int, up int, PRIMARY KEY (k, id), FOREIGN KEY (k, up) REFERENCES t);", "", "t.k", "t.k"},
		{
			"one of two tables whose keys refer to each other",
			"CREATE TABLE a (id int PRIMARY KEY); CREATE TABLE b (id int PRIMARY KEY REFERENCES a); ALTER TABLE a ADD FOREIGN KEY (id) REFERENCES b;",
			"", "b.id", "b.id a.id",
		},
	} {
		if got := paths(plantest.Column(t, resolve(t, c.ddl, c.config), c.column).SupplyChain()); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestAReferenceThatAWiderOneImpliesIsLeftOut(t *testing.T) {
	for config, want := range map[string]string{
		"": "projects users",
		// Reading the tenant's columns takes a pick of it.
		"tables: {tasks: {columns: {_n: {expr: tenants.id}}}}": "projects tenants users",
	} {
		tasks := plantest.Column(t, resolve(t, tenants, config), "tasks.tenant").Table
		if got := collection.Map(tasks.References, func(r *domains.Reference) string { return r.Key.Parent.Label }); strings.Join(got, " ") != want {
			t.Errorf("with %q: got %v, want %s", config, got, want)
		}
	}
}

func TestASecondReferenceOnAColumnMatchesIt(t *testing.T) {
	run := resolve(t, tenants, "")
	owner := plantest.Column(t, run, "tasks.owner")
	if r := owner.Supplier; paths(r.Supplied()) != "tasks.owner" || paths(r.Matched()) != "tasks.tenant" || paths(owner.Needs()) != "tasks.tenant" {
		t.Errorf("supplies %s and matches %s; the column needs %s", paths(r.Supplied()), paths(r.Matched()), paths(owner.Needs()))
	}
	for _, column := range []string{"users.tenant", "projects.tenant", "tasks.tenant"} {
		if got := plantest.Column(t, run, column).Supplier.MatchedBy; len(got) != 1 || got[0] != owner.Table {
			t.Errorf("the picks for %s should suit tasks, got %v", column, got)
		}
	}
}
