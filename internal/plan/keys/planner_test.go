package keys_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/keys"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// planned is a run after the stage, in which each table gets the rows that its keys allow.
type planned struct {
	t       *testing.T
	run     *domains.Run
	byTable map[*domains.Table]*keys.Table
}

func planKeys(t *testing.T, c plantest.Case) planned {
	t.Helper()
	return planWith(t, c, func(*domains.Run) keys.Remedies { return keys.Remedies{} })
}

func planWith(t *testing.T, c plantest.Case, remedies func(*domains.Run) keys.Remedies) planned {
	t.Helper()
	inputs := c.Inputs(t)
	p := planned{t, plantest.Resolve(t, inputs), map[*domains.Table]*keys.Table{}}
	planner, err := keys.NewPlanner(t.Context(), inputs, p.run, remedies(p.run))
	if err != nil {
		t.Fatal(err)
	}
	for _, table := range p.run.Tables {
		if p.byTable[table], err = planner.Plan(t.Context(), table, func(parent *domains.Table) int64 { return p.byTable[parent].Rows }); err != nil {
			t.Fatal(err)
		}
	}
	return p
}

// tableOf returns the table of table.column.
func (p planned) tableOf(path string) *keys.Table {
	return p.byTable[plantest.Column(p.t, p.run, path).Table]
}

func (p planned) column(path string) *keys.Column {
	return p.tableOf(path).Column(plantest.Column(p.t, p.run, path))
}

// supplier returns the reference that supplies table.column.
func (p planned) supplier(path string) *keys.Reference {
	return p.tableOf(path).Reference(plantest.Column(p.t, p.run, path).Supplier)
}

// numbered returns what arithmetic gives a column in each row: its value, or the position of its parent.
func (p planned) numbered(path string) []string {
	p.t.Helper()
	cells := make([]string, p.tableOf(path).Rows)
	column, isSupplied := p.column(path), plantest.Column(p.t, p.run, path).Supplier != nil
	if !isSupplied && column.Numbering == nil {
		p.t.Fatalf("%s is not numbered", path)
	}
	for row := range cells {
		var v value.Value
		if isSupplied {
			v = value.OfInt(p.supplier(path).Position(int64(row)))
		} else {
			column.Numbering.Nth(column.Position(int64(row)), &random.Rand{}, &v)
		}
		cells[row] = v.String()
	}
	return cells
}

func (p planned) searched(path string) string {
	return strings.Join(collection.Map(p.tableOf(path).Searched, func(key *constraints.Key) string { return key.Name }), "; ")
}

func countDistinct(cells []string) int {
	return len(slices.Compact(slices.Sorted(slices.Values(cells))))
}

const large = rows.SmallTable + 500

func TestWhichKeysAreSearched(t *testing.T) {
	const p = "CREATE TABLE p (id int PRIMARY KEY);"
	for _, c := range []struct {
		columns, more, config string
		rows                  int64
		want                  string
	}{
		{"a int PRIMARY KEY", "", "", 10, ""},
		{"a text UNIQUE", "", "", 10, ""},
		{"a int PRIMARY KEY, b text, UNIQUE (a, b)", "", "", 10, ""},
		{"a int NOT NULL UNIQUE REFERENCES p", "", "", 10, ""},
		{"a int, b int, UNIQUE (a, b)", "", "", 10, "the unique key on (a, b)"},
		{"a int, b int, UNIQUE (a, b)", "", "", large, ""},
		{"a int, b int, c int, UNIQUE (a, b), UNIQUE (a, b, c)", "", "", 10, "the unique key on (a, b)"},
		{"a int UNIQUE, b int, CHECK (a < b)", "", "", 10, "the unique key on a"},
		{"a int4range, EXCLUDE USING gist (a WITH &&)", "", "", 10, "the exclusion constraint on a"},
		{"a int PRIMARY KEY", "INSERT INTO t VALUES (5);", "", 10, ""},
		{"a text UNIQUE", "INSERT INTO t VALUES ('x');", "", 10, "the unique key on a"},
		{"a text UNIQUE", "", "a: word", 10, "the unique key on a"},
		{"a text UNIQUE", "", "a: email", 10, ""},
		{"a text UNIQUE", "", "a: uuid", 10, ""},
		{"a text UNIQUE", "INSERT INTO t VALUES ('x');", "a: uuid", 10, "the unique key on a"},
		{"a int", "", "a: {gen: 'int:1,99', unique: true}", 10, ""},
		{"a text", "", "a: {gen: word, unique: true}", 10, "the unique rule of a"},
		{"a uuid UNIQUE DEFAULT gen_random_uuid()", "", "a: default", 10, ""},
	} {
		got := planKeys(t, plantest.Case{
			DDL: p + "CREATE TABLE t (" + c.columns + ");" + c.more, Config: "tables: {t: {columns: {" + c.config + "}}}",
			Options: plan.Options{Rows: c.rows, Mode: plan.Fill},
		}).searched("t.a")
		if got != c.want {
			t.Errorf("%+v: searches %q", c, got)
		}
	}
}

func TestWhatLimitsATablesRows(t *testing.T) {
	const p = "CREATE TABLE p (id int PRIMARY KEY CHECK (id BETWEEN 1 AND 3));"
	for _, c := range []struct {
		columns     string
		asked, want int64
		reason      string
	}{
		{"a int REFERENCES p", 10, 10, ""},
		{"a bool PRIMARY KEY", 10, 2, "the primary key on a has no more values"},
		{"a bool UNIQUE", 10, 10, ""},
		{"a int PRIMARY KEY CHECK (a BETWEEN 1 AND 4)", 10, 4, "a has no room for more ids"},
		{"a smallserial", 40_000, 32_767 - 3276, "keeps some ids free"},
		{"a int PRIMARY KEY REFERENCES p", 10, 3, "each row needs a row of p to itself"},
		{"a int UNIQUE REFERENCES p", 10, 10, ""},
		{"a int REFERENCES p, b bool, PRIMARY KEY (a, b)", large, 6, "has no more combinations"},
	} {
		table := planKeys(t, plantest.Case{DDL: p + "CREATE TABLE t (" + c.columns + ");", Options: plan.Options{Rows: c.asked}}).tableOf("t.a")
		if table.Rows != c.want || table.Requested != c.asked || !strings.Contains(table.LimitedBy, c.reason) || c.reason == "" && table.LimitedBy != "" {
			t.Errorf("%s: gets %d rows: %s", c.columns, table.Rows, table.LimitedBy)
		}
	}
}

func TestRemedies(t *testing.T) {
	p := planWith(t, plantest.Case{DDL: "CREATE TABLE p (id int PRIMARY KEY); CREATE TABLE t (a int NOT NULL REFERENCES p, b text UNIQUE);"},
		func(run *domains.Run) keys.Remedies {
			return keys.Remedies{
				Search: map[keys.ColumnID]bool{keys.IDOf(plantest.Column(t, run, "t.b")): true},
				Limits: map[*schema.Table]keys.Limit{run.Tables[0].Def: {Rows: 0, Reason: "a reason"}},
			}
		})
	if parent := p.tableOf("p.id"); parent.Rows != 0 || parent.LimitedBy != "a reason" {
		t.Errorf("the parent gets %d rows: %s", parent.Rows, parent.LimitedBy)
	}
	child := p.tableOf("t.a")
	if relied, found := child.ParentRows[p.run.Tables[0]]; child.Rows != 0 || !strings.Contains(child.LimitedBy, "none to offer") || !found || relied != 0 {
		t.Errorf("the child gets %d rows (%s), and relies on %v", child.Rows, child.LimitedBy, child.ParentRows)
	}
	if p.searched("t.b") != "the unique key on b" || p.column("t.b").Fixed {
		t.Errorf("searches %q", p.searched("t.b"))
	}
}
