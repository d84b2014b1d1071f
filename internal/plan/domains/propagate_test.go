package domains_test

import (
	"cmp"
	"math"
	"testing"

	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/value"
)

func TestParentsGetKeysThatTheirChildrenCanHold(t *testing.T) {
	for _, c := range []struct {
		name, child string
		low, high   int64
	}{
		{"a narrower type", "smallint", math.MinInt16, math.MaxInt16},
		{"a CHECK", "int CHECK (a BETWEEN 100 AND 200)", 100, 200},
		{"too few for the parent's rows", "int CHECK (a BETWEEN 100 AND 103)", math.MinInt32, math.MaxInt32},
		{"a wider type", "bigint", math.MinInt32, math.MaxInt32},
	} {
		run := resolve(t, `CREATE TABLE g (id int PRIMARY KEY); CREATE TABLE p (id int PRIMARY KEY REFERENCES g);
			CREATE TABLE t (a `+c.child+` REFERENCES p);`, "")
		if got := plantest.Column(t, run, "g.id").Widest(); got.Low != c.low || got.High != c.high {
			t.Errorf("%s: the grandparent's ids run from %d to %d", c.name, got.Low, got.High)
		}
	}
}

func TestChildrenRequestTheValuesThatTheyList(t *testing.T) {
	for _, c := range []struct{ parent, child, config, want string }{
		{"", "", "", ""},
		{"", "CHECK (a IN ('x', 'yy'))", "", "x yy"},
		{"CHECK (length(code) = 2)", "CHECK (a IN ('x', 'yy'))", "", "yy"},
		{"", ", b int NOT NULL, CHECK (a = 'x' AND b = 1 OR a = 'z' AND b = 2)", "", "x z"},
		{"", "CHECK (a IN ('x', 'yy'))", "tables: {p: {columns: {code: word}}}", ""},
	} {
		run := resolve(t, "CREATE TABLE p (code text PRIMARY KEY "+c.parent+"); CREATE TABLE t (a text NOT NULL REFERENCES p "+c.child+");", c.config)
		if got := texts(plantest.Column(t, run, "p.code").RequestedValues()); got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}

func TestKeyAdmitterConvertsACopy(t *testing.T) {
	c := plantest.Column(t, resolve(t, "CREATE TABLE t (a int CHECK (a < 0 OR a > 9));", ""), "t.a")
	admits := c.KeyAdmitter(c.Domains...)
	for text, want := range map[string]bool{"-1": true, "10": true, "5": false, "ten": false} {
		if v := value.OfText(text); admits(&v) != want || v.Kind != value.Text {
			t.Errorf("%s: got %t, and the value became %+v", text, !want, v)
		}
	}
}

func TestColumnsThatMustShareValues(t *testing.T) {
	for _, c := range []struct{ name, ddl, column, want string }{
		{
			"a tenant with no table",
			`CREATE TABLE a (k int, id int, PRIMARY KEY (k, id)); CREATE TABLE b (k int, id int, PRIMARY KEY (k, id));
			 CREATE TABLE t (k int NOT NULL, x int NOT NULL, y int NOT NULL, FOREIGN KEY (k, x) REFERENCES a, FOREIGN KEY (k, y) REFERENCES b);`,
			"a.k", "a.k b.k",
		},
		{
			"two parents of one column",
			"CREATE TABLE a (id text PRIMARY KEY); CREATE TABLE b (id text PRIMARY KEY); CREATE TABLE t (x text REFERENCES a REFERENCES b);",
			"b.id", "a.id b.id",
		},
		{"a table of tenants", tenants, "tenants.id", "tenants.id"},
		{"an ordinary key", tenants, "users.id", ""},
	} {
		shared := cmp.Or(plantest.Column(t, resolve(t, c.ddl, ""), c.column).Shared, &domains.SharedValues{})
		if got := paths(shared.Columns); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}
