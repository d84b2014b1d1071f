package recipes_test

import (
	"cmp"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/plan/plantest"
)

func TestShortfalls(t *testing.T) {
	const p = "CREATE TABLE p (id int PRIMARY KEY);"
	for _, c := range []struct {
		definition, rules string
		// rows is what the group can make. An unsolved table keeps its size.
		rows                      int64
		columns, configured, says string
	}{
		{"a bool, b bool, PRIMARY KEY (a, b)", "", 4, "a b", "", "the primary key on (a, b) has no value left"},
		{"a int NOT NULL CONSTRAINT never CHECK (a > 1 AND a < 1)", "", 0, "a", "", "no value was found that passes CHECK never"},
		{"a int NOT NULL CONSTRAINT secret CHECK (mystery(a))", "", 0, "a", "", "passes CHECK secret"},
		{"a mystery NOT NULL", "", 0, "a", "", "no value was found for column a of type"},
		{"a int NOT NULL REFERENCES p", "a: {value: 99}", 0, "a", "a", "the reference from a to p finds no row"},
		{"a int CHECK (a < 4)", "a: {expr: row}", 3, "a", "a", "4 breaks CHECK"},
	} {
		run := build(t, plantest.Case{DDL: p + "CREATE TABLE t (" + c.definition + ");", Config: "tables: {t: {columns: {" + c.rules + "}}}"})
		table := tableCalled(run, "t")
		if len(table.Shortfalls) != 1 {
			t.Fatalf("%s: got %v", c.definition, table.Shortfalls)
		}
		short, configured := table.Shortfalls[0], ""
		if column := short.ConfiguredColumn(); column != nil {
			configured = column.Def.Name
		}
		if short.Rows != c.rows || names(short.Columns()) != c.columns || configured != c.configured || !strings.Contains(short.String(), c.says) {
			t.Errorf("%s: %d rows, on %s, configured %q: %s", c.definition, short.Rows, names(short.Columns()), configured, short)
		}
		if short.Unsolved() != (c.rows == 0) || table.Recipe.Rows != cmp.Or(c.rows, 10) {
			t.Errorf("%s: unsolved %t, and the table has %d rows", c.definition, short.Unsolved(), table.Recipe.Rows)
		}
	}
}

func TestATableKnowsHowManyRowsOthersRelyOn(t *testing.T) {
	run := build(t, plantest.Case{DDL: "CREATE TABLE p (id int PRIMARY KEY, up int REFERENCES p); CREATE TABLE t (a int REFERENCES p);"})
	if parent, child := tableCalled(run, "p").ReliedOn, tableCalled(run, "t").ReliedOn; parent != 10 || child != 0 {
		t.Errorf("got %d and %d", parent, child)
	}
}

func TestCycles(t *testing.T) {
	for _, c := range []struct{ name, ddl, sever string }{
		{
			"counted ids need no order",
			"CREATE TABLE a (id int PRIMARY KEY, b int NOT NULL); CREATE TABLE b (id int PRIMARY KEY, a int NOT NULL REFERENCES a); ALTER TABLE a ADD FOREIGN KEY (b) REFERENCES b;",
			"",
		},
		{
			"keys that each depend on the other's pick",
			`CREATE TABLE a (id int NOT NULL UNIQUE, b int, CHECK (id <> b)); CREATE TABLE b (id int NOT NULL UNIQUE, a int NOT NULL REFERENCES a (id), CHECK (id <> a));
			 ALTER TABLE a ADD FOREIGN KEY (b) REFERENCES b (id);`,
			"the reference from b to b",
		},
	} {
		run := build(t, plantest.Case{DDL: strings.ReplaceAll(c.ddl, "id", "code"), Config: "facts: false"})
		severed := ""
		if len(run.Cycles) > 0 && run.Cycles[0].Sever {
			severed = run.Cycles[0].Reference.String()
		}
		if severed != c.sever {
			t.Errorf("%s: got %+v", c.name, run.Cycles)
		}
	}
}
