package tables_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/schema"
)

const people = "CREATE TABLE users (id int PRIMARY KEY, team int NOT NULL, UNIQUE (team, id));"

// summary spells a table's references, such as "user_id>users guessed required".
func summary(t *tables.Table) string {
	return strings.Join(collection.Map(t.References, func(r *tables.Reference) string {
		text := r.Key.Columns[0].Name + ">" + r.Key.Parent.Label + [...]string{"", " configured", " guessed"}[r.Origin]
		if r.Required {
			text += " required"
		}
		if r.OneToOne {
			text += " one"
		}
		if r.Polymorphic() {
			text += " " + r.TypeColumn.Name + "=" + r.TypeName
		}
		return text
	}), ", ")
}

func TestReferences(t *testing.T) {
	const pair = "a int NOT NULL, b int, FOREIGN KEY (a, b) REFERENCES users (team, id)"
	for _, c := range []struct{ columns, config, want string }{
		{"a int REFERENCES users", "", "a>users"},
		{"a int NOT NULL UNIQUE REFERENCES users", "", "a>users required one"},
		{"a int REFERENCES users CHECK (a IS NOT NULL)", "", "a>users required"},
		{"a int REFERENCES users", "tables: {t: {columns: {a: {unique: true}}}}", "a>users one"},
		{pair, "", "a>users"},
		{pair + " MATCH FULL", "", "a>users required"},
		{"a int", "tables: {t: {columns: {a: {ref: users.id}}}}", "a>users configured"},
		{"a int REFERENCES users", "tables: {t: {columns: {a: {ref: users.id}}}}", "a>users"},
		{"user_id int NOT NULL", "", "user_id>users guessed required"},
		{"user_id int", "tables: {t: {columns: {user_id: {ref: users.id}}}}", "user_id>users guessed"},
		{"user_id int", "guess: false", ""},
		{"user_id int", "tables: {t: {columns: {user_id: {value: 1}}}}", ""},
		{"user_id int", "tables: {users: {rows: 0}}", ""},
		{"user_id int, other int, CHECK (user_id <> other)", "", ""},
		{"user_id int", "tables: {t: {rows: {per: users, max: 2}}}", "user_id>users configured required"},
		{"owner_type text, owner_id int NOT NULL", "", "owner_id>users guessed owner_type=User"},
		{"kind text CHECK (kind IN ('U', 'X')), a int", "tables: {t: {columns: {a: {ref: {by: kind, to: {U: users.id, V: users.id}}}}}}", "a>users configured kind=U"},
	} {
		run := mustSelect(t, plantest.Case{DDL: people + "CREATE TABLE t (" + c.columns + ");", Config: c.config})
		if got := summary(tableCalled(run, "t")); got != c.want {
			t.Errorf("%s with %q: got %q, want %q", c.columns, c.config, got, c.want)
		}
	}
}

func TestPartitionsWithDifferentParentsEachCheckTheirOwnRows(t *testing.T) {
	table := tableCalled(mustSelect(t, plantest.Case{DDL: `CREATE TABLE a (id int PRIMARY KEY); CREATE TABLE b (id int PRIMARY KEY);
		CREATE TABLE t (kind int, x int) PARTITION BY LIST (kind);
		CREATE TABLE t1 PARTITION OF t FOR VALUES IN (1); ALTER TABLE t1 ADD FOREIGN KEY (x) REFERENCES a;
		CREATE TABLE t2 PARTITION OF t FOR VALUES IN (2); ALTER TABLE t2 ADD FOREIGN KEY (x) REFERENCES b;`}), "t")
	conditional := collection.Map(table.References, func(r *tables.Reference) bool { return r.When != nil })
	if summary(table) != "x>a, x>b, x>a" || !slices.Equal(conditional, []bool{true, true, false}) {
		t.Errorf("got %s, conditional %v", summary(table), conditional)
	}
}

func TestRemediesOnReferences(t *testing.T) {
	inputs := plantest.Case{DDL: people + "CREATE TABLE t (user_id int, a int REFERENCES users, b int REFERENCES users);"}.Inputs(t)
	selector, err := tables.NewSelector(inputs)
	if err != nil {
		t.Fatal(err)
	}
	first, err := selector.Select(t.Context(), tables.Remedies{})
	if err != nil {
		t.Fatal(err)
	}
	before := tableCalled(first, "t")
	second, err := selector.Select(t.Context(), tables.Remedies{
		DropGuesses: map[*schema.Table]bool{before.Def: true},
		Sever:       map[tables.ReferenceID]bool{before.References[1].ID(): true},
		MatchOnly:   map[tables.ReferenceID]bool{before.References[2].ID(): true},
	})
	if err != nil {
		t.Fatal(err)
	}
	after := tableCalled(second, "t")
	if summary(after) != "a>users, b>users" || len(before.References) != 3 {
		t.Fatalf("got %s, after %s", summary(after), summary(before))
	}
	if a, b := after.References[0], after.References[1]; !second.HasNoParents(a) || a.MatchOnly || second.HasNoParents(b) || !b.MatchOnly {
		t.Errorf("got %+v and %+v", a, b)
	}
}
