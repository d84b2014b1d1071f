package constraints_test

import (
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/constraints"
)

func TestKeyColumns(t *testing.T) {
	type columns = []constraints.KeyColumn
	for _, c := range []struct {
		index string
		want  columns
		plain bool
	}{
		{"(a, b)", columns{{Name: "a"}, {Name: "b"}}, true},
		{"(lower(a))", columns{{Name: "a"}}, true},
		{"((n::text))", columns{{Name: "n"}}, true},
		{"(left(a, 5))", columns{{Name: "a", Prefix: 5}}, true},
		{"(coalesce(a, ''))", columns{{Name: "a", NullsCollide: true}}, true},
		{"(a) NULLS NOT DISTINCT", columns{{Name: "a", NullsCollide: true}}, true},
		{"(a) WHERE n > 0", columns{{Name: "a"}}, false},
		{"((a || b), n)", columns{{Name: "n"}}, false},
		{"(length(a))", nil, false},
		{"(btrim(a, 'x'))", nil, false},
		{"((a::varchar(2)))", nil, false},
	} {
		key := analyze(t, "CREATE TABLE t (a text, b text, n int); CREATE UNIQUE INDEX ON t "+c.index+";").Keys[0]
		if !slices.Equal(key.Columns, c.want) || key.Plain != c.plain {
			t.Errorf("%s: got %+v, plain %t", c.index, key.Columns, key.Plain)
		}
	}
}

func TestKeysAreNamedAndShortestFirst(t *testing.T) {
	table := analyze(t, "CREATE TABLE t (a int, b int, c int UNIQUE, r int4range, PRIMARY KEY (a, b), EXCLUDE USING gist (a WITH =, b WITH =, r WITH &&));")
	want := []string{"the unique key on c", "the primary key on (a, b)", "the exclusion constraint on (a, b, r)"}
	if got := collection.Map(table.Keys, func(k *constraints.Key) string { return k.Name }); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	if exclusion := table.Keys[2]; exclusion.Plain || exclusion.Has(table.Def.Column("r")) || !exclusion.Has(table.Def.Column("a")) {
		t.Errorf("ranges that differ may still overlap, but the columns are %+v", exclusion.Columns)
	}
}

func TestImpliedBy(t *testing.T) {
	for _, c := range []struct {
		narrow, wide string
		want         bool
	}{
		{"(a)", "(a, b)", true},
		{"(a)", "(b, c)", false},
		{"(a) WHERE c > 0", "(a, b)", false},
		{"(a)", "(a, b) NULLS NOT DISTINCT", false},
		{"(a) NULLS NOT DISTINCT", "(a, b) NULLS NOT DISTINCT", true},
	} {
		found := analyze(t, "CREATE TABLE t (a int, b int, c int); CREATE UNIQUE INDEX ON t "+c.narrow+"; CREATE UNIQUE INDEX ON t "+c.wide+";").Keys
		if got := found[1].ImpliedBy(found[0]); got != c.want {
			t.Errorf("%s implies %s: got %t", c.narrow, c.wide, got)
		}
	}
}

func TestWhatKeysSayOfAColumn(t *testing.T) {
	for _, c := range []struct {
		columns             string
		alone, tells, count bool
	}{
		{"x int PRIMARY KEY", true, true, true},
		{"x serial", false, false, true},
		{"x numeric(9) PRIMARY KEY", true, true, true},
		{"x numeric(9, 2) PRIMARY KEY", true, true, false},
		{"x uuid PRIMARY KEY", true, true, false},
		{"x int UNIQUE", true, true, false},
		{"badge_id int UNIQUE", true, true, true},
		{"id int, y int, UNIQUE (id, y)", false, false, true},
		{"x int, y int REFERENCES p, UNIQUE (x, y)", false, true, false},
	} {
		table := analyze(t, "CREATE TABLE p (id int PRIMARY KEY); CREATE TABLE t ("+c.columns+");")
		first := table.Def.Columns[0]
		if table.UniqueAlone(first) != c.alone || table.TellsRowsApart(first) != c.tells || table.IsID(first) != c.count {
			t.Errorf("%s: UniqueAlone %t, TellsRowsApart %t, IsID %t", c.columns, table.UniqueAlone(first), table.TellsRowsApart(first), table.IsID(first))
		}
	}
}
