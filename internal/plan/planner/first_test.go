package planner_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/testdb"
)

// execute runs seeder on a real database. The config leaves out its version.
func execute(t *testing.T, db *testdb.DB, mode plan.Mode, seed uint64, rows int64, yaml string) *run.Summary {
	t.Helper()
	file, err := config.Parse("seeder.yaml", "version: 1\n"+yaml)
	if err != nil {
		t.Fatal(err)
	}
	summary, err := run.Execute(t.Context(), run.Options{DSN: db.DSN, File: file, Seed: &seed, Rows: &rows, Mode: mode, Consent: run.Consent{Yes: true}})
	if err != nil {
		t.Fatal(err)
	}
	return summary
}

func wantRows(t *testing.T, db *testdb.DB, query, want string) {
	t.Helper()
	if got := strings.Join(db.Strings(t, query), " "); got != want {
		t.Errorf("%s\n got %s\nwant %s", query, got, want)
	}
}

const clubs = "CREATE TABLE clubs (id int PRIMARY KEY); "

// Each case lists first rows for t. The sizes take the planner's paths for small and for large tables.
func TestFirstRowsLeadATableWhoseKeysStayUnique(t *testing.T) {
	for _, c := range []struct {
		name, ddl, config string
		// want has the leading values of some columns, and unique the columns of a key.
		want   map[string]string
		unique string
	}{
		{
			"ids that the counter would reach", "CREATE TABLE t (id serial PRIMARY KEY);",
			"t: {first: [{id: 3}, {id: 1}, {}, {id: 7}]}", map[string]string{"id": "3 1"}, "id",
		},
		{
			"a unique number", "CREATE TABLE t (n int NOT NULL UNIQUE CHECK (n BETWEEN 1 AND 2500));",
			"t: {first: [{n: 2}, {n: 9}]}", map[string]string{"n": "2 9"}, "n",
		},
		{
			"unique text", "CREATE TABLE t (email text NOT NULL); CREATE UNIQUE INDEX ON t (lower(email));",
			"t: {first: [{email: Demo@example.com}]}", map[string]string{"email": "Demo@example.com"}, "email",
		},
		{
			"NULLs in a unique column", "CREATE TABLE t (id int PRIMARY KEY, code text UNIQUE);",
			"t: {first: [{code: null}, {code: null}, {code: x}]}", map[string]string{"code": "NULL NULL x"}, "id",
		},
		{
			"a foreign key", clubs + "CREATE TABLE t (id int PRIMARY KEY, club_id int REFERENCES clubs);",
			"t: {first: [{club_id: 9}, {club_id: null}]}", map[string]string{"club_id": "9 NULL"}, "id",
		},
		{
			"a foreign key to a first row", clubs + "CREATE TABLE t (id int PRIMARY KEY, club_id int NOT NULL REFERENCES clubs);",
			"clubs: {first: [{id: 90000}]}, t: {first: [{club_id: 90000}]}", map[string]string{"club_id": "90000"}, "id",
		},
		{
			"a unique foreign key", clubs + "CREATE TABLE t (club_id int PRIMARY KEY REFERENCES clubs);",
			"t: {first: [{club_id: 4}]}", map[string]string{"club_id": "4"}, "club_id",
		},
		{
			"a parent that an earlier row would take", clubs + "CREATE TABLE t (note text, club_id int PRIMARY KEY REFERENCES clubs);",
			"t: {first: [{note: a}, {note: b, club_id: 1}]}", map[string]string{"note": "a b"}, "club_id",
		},
		{
			"a key to an earlier first row", "CREATE TABLE t (id int PRIMARY KEY, boss_id int REFERENCES t);",
			"t: {first: [{id: 8, boss_id: null}, {boss_id: 8}]}", map[string]string{"id": "8", "boss_id": "NULL 8"}, "id",
		},
		{
			"a pair", clubs + "CREATE TABLE days (id int PRIMARY KEY); CREATE TABLE t (club_id int REFERENCES clubs, day_id int REFERENCES days, PRIMARY KEY (club_id, day_id));",
			"t: {first: [{club_id: 2, day_id: 3}, {club_id: 2}]}", map[string]string{"club_id": "2 2", "day_id": "3"}, "club_id day_id",
		},
		{
			"a line number", clubs + "CREATE TABLE t (club_id int NOT NULL REFERENCES clubs, line_number int NOT NULL, UNIQUE (club_id, line_number));",
			"t: {first: [{line_number: 2}]}", map[string]string{"line_number": "2"}, "club_id line_number",
		},
		{
			"a polymorphic key", clubs + "CREATE TABLE t (id int PRIMARY KEY, owner_type text NOT NULL, owner_id int NOT NULL);",
			"t: {first: [{owner_type: Club, owner_id: 7}], columns: {owner_id: {ref: {by: owner_type, to: {Club: clubs.id}}}}}", map[string]string{"owner_id": "7"}, "id",
		},
		{
			"a part of a key that another reference shares",
			clubs + `CREATE TABLE teams (club_id int REFERENCES clubs, id int, PRIMARY KEY (club_id, id));
				CREATE TABLE t (id int PRIMARY KEY, club_id int NOT NULL REFERENCES clubs, team_id int NOT NULL, FOREIGN KEY (club_id, team_id) REFERENCES teams);`,
			"teams: {first: [{club_id: 9, id: 44}]}, t: {first: [{club_id: 9, team_id: 44}, {team_id: 44}]}", map[string]string{"club_id": "9 9", "team_id": "44 44"}, "id",
		},
		{
			"a key that is guessed to follow another",
			clubs + `CREATE TABLE rentals (id int PRIMARY KEY, club_id int NOT NULL REFERENCES clubs);
				CREATE TABLE t (id int PRIMARY KEY, club_id int NOT NULL REFERENCES clubs, rental_id int NOT NULL REFERENCES rentals);`,
			"t: {first: [{club_id: 2, rental_id: 7}, {club_id: 3, rental_id: 7}]}", map[string]string{"club_id": "2 3", "rental_id": "7 7"}, "id",
		},
		{
			"a column whose rule counts other rows", "CREATE TABLE t (id int PRIMARY KEY, n int NOT NULL); CREATE TABLE notes (t_id int NOT NULL REFERENCES t);",
			"t: {first: [{n: 777}], columns: {n: {expr: count(notes)}}}", map[string]string{"n": "777"}, "id",
		},
		{
			"a column that has a rule", "CREATE TABLE t (id int PRIMARY KEY, a int, b int);",
			"t: {first: [{a: 5}], columns: {a: {value: 1}, b: {expr: a + 1}}}", map[string]string{"a": "5 1", "b": "6 2"}, "id",
		},
		{
			"a column that is guessed to be a total", "CREATE TABLE t (id int PRIMARY KEY, comments_count int NOT NULL); CREATE TABLE comments (id int PRIMARY KEY, t_id int NOT NULL REFERENCES t);",
			"t: {first: [{comments_count: 777}]}", map[string]string{"comments_count": "777"}, "id",
		},
	} {
		for _, rows := range []int64{10, 2400} {
			t.Run(fmt.Sprintf("%s/%d", c.name, rows), func(t *testing.T) {
				columns := contents(t, mustBuild(t, plantest.Case{DDL: c.ddl, Config: "tables: {" + c.config + "}", Options: plan.Options{Rows: rows}}), false)
				for name, want := range c.want {
					if got := strings.Join(columns["t."+name][:len(strings.Fields(want))], " "); got != want {
						t.Errorf("%s begins with %s, want %s", name, got, want)
					}
				}
				keys := make([]string, rows)
				for name := range strings.FieldsSeq(c.unique) {
					for row, cell := range columns["t."+name] {
						keys[row] += cell + "|"
					}
				}
				slices.Sort(keys)
				if keys = slices.Compact(keys); int64(len(keys)) != rows || keys[0] == "" {
					t.Errorf("%d rows have %d keys", rows, len(keys))
				}
			})
		}
	}
}

func TestTheRestOfAFirstRowIsMadeToPassItsChecks(t *testing.T) {
	for _, c := range []struct{ name, columns, first, want string }{
		{"above a listed bound", "a int NOT NULL, b int NOT NULL CHECK (b <= 1000000), CHECK (a < b)", "{a: 999999}", "999999 1000000"},
		{"below a listed bound", "a int NOT NULL CHECK (a >= -70), b int NOT NULL, CHECK (a < b)", "{b: -69}", "-70 -69"},
		{"in the branch of a listed value", "a text NOT NULL, b int, CHECK (a = 'x' AND b IS NULL OR a = 'y' AND b = 4)", "{b: 4}", "y 4"},
		{"in the branch of a listed NULL", "a text NOT NULL, b int, CHECK (a = 'x' AND b IS NULL OR a = 'y' AND b IS NOT NULL)", "{b: null}", "x NULL"},
	} {
		t.Run(c.name, func(t *testing.T) {
			columns := contents(t, mustBuild(t, plantest.Case{DDL: "CREATE TABLE t (" + c.columns + ");", Config: "tables: {t: {first: [" + c.first + "]}}"}), false)
			if got := columns["t.a"][0] + " " + columns["t.b"][0]; got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

func TestFirstRowsThatCannotBeMadeAreTheUsersMistake(t *testing.T) {
	const ddl = clubs + `CREATE TABLE t (id int PRIMARY KEY, club_id int NOT NULL REFERENCES clubs, boss_id int REFERENCES t, a int, b int,
		email text, twice int GENERATED ALWAYS AS (a * 2) STORED, CONSTRAINT ordered CHECK (a < b), CONSTRAINT pair UNIQUE (a, b));
		CREATE UNIQUE INDEX folded ON t (lower(email));`
	for section, want := range map[string]string{
		"first: [{emial: x}]":                                         `"emial"`,
		"first: [{twice: 2}]":                                         "twice",
		"first: [{a: many}]":                                          "many",
		"first: [{club_id: null}]":                                    "first does not fit t.club_id: the column cannot be NULL",
		"first: [{club_id: 77}]":                                      "finds no row with 77",
		"first: [{id: 1, boss_id: 2000}, {id: 2}]":                    "finds no row with 2",
		"first: [{club_id: 3}], columns: {club_id: {where: {id: 2}}}": "finds no row with 3",
		"first: [{id: 4}, {id: 4}]":                                   "the value 4 twice",
		"first: [{email: a@x.test}, {email: A@x.test}]":               "first does not fit t.email: it repeats a value",
		"first: [{id: 5}], columns: {id: counter}":                    "the rule of t.id lets the table take at most 4 rows",
		"first: [{a: 2, b: 1}]":                                       "it breaks CHECK ordered",
		"first: [{a: 1, b: 2}, {a: 1, b: 2}]":                         "it repeats a value of",
		"rows: 1, first: [{a: 1}, {a: 2}]":                            "first lists 2 rows",
		"rows: {per: clubs, max: 2}, first: [{club_id: 1}]":           "first cannot give t.club_id",
	} {
		t.Run(section, func(t *testing.T) {
			_, err := build(t, plantest.Case{DDL: ddl, Config: "tables: {t: {" + section + "}}"})
			plantest.WantUsageError(t, err, want)
		})
	}
}

func TestFirstRowsAreNotAddedTwice(t *testing.T) {
	const yaml = `tables:
  clubs: {first: [{id: 500, name: Chess}]}
  members: {first: [{email: demo@example.com, club_id: 500}, {nickname: Dee}]}
  notes: {first: [{body: null}]}`
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, `CREATE TABLE clubs (id int PRIMARY KEY, name varchar(40) NOT NULL);
			CREATE TABLE members (id int PRIMARY KEY, email varchar(80) NOT NULL UNIQUE, nickname varchar(20), club_id int NOT NULL, FOREIGN KEY (club_id) REFERENCES clubs (id));
			CREATE TABLE notes (id int PRIMARY KEY, body text)`)
		const counts = `SELECT (SELECT count(*) FROM clubs), (SELECT count(*) FROM members), (SELECT count(*) FROM notes),
			(SELECT count(*) FROM members WHERE email = 'demo@example.com' AND club_id = 500), (SELECT count(*) FROM members WHERE nickname = 'Dee')`
		for seed, step := range []struct {
			mode plan.Mode
			want string
		}{{plan.Prime, "5|5|5|1|1"}, {plan.Prime, "5|5|5|1|1"}, {plan.Fill, "10|10|10|1|1"}, {plan.Refill, "5|5|5|1|1"}} {
			execute(t, db, step.mode, uint64(seed), 5, yaml)
			wantRows(t, db, counts, step.want)
		}
	})
}

func TestPrimeAddsAMissingFirstRowToAFullTable(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, clubs+`CREATE TABLE members (id int PRIMARY KEY, club_id int NOT NULL, FOREIGN KEY (club_id) REFERENCES clubs (id));
			INSERT INTO clubs VALUES (1), (2); INSERT INTO members VALUES (1, 1), (9, 1)`)
		execute(t, db, plan.Prime, 1, 2, "tables: {members: {first: [{id: 9, club_id: 2}, {id: 4, club_id: 2}]}}")
		wantRows(t, db, "SELECT * FROM members ORDER BY id", "1|1 4|2 9|1")
	})
}

func TestAFirstRowsParentsShareATenant(t *testing.T) {
	const parents = `tables:
  a: {first: [{tenant: 1, id: 50}, {tenant: 2, id: 50}, {tenant: 2, id: 60}]}
  b: {first: [{tenant: 1, id: 50}, {tenant: 2, id: 50}, {tenant: 2, id: 60}]}
`
	const ddl = `CREATE TABLE a (tenant int, id int, PRIMARY KEY (tenant, id)); CREATE TABLE b (tenant int, id int, PRIMARY KEY (tenant, id));
		CREATE TABLE t (id serial, tenant int NOT NULL, a int NOT NULL, b int NOT NULL, FOREIGN KEY (tenant, a) REFERENCES a, FOREIGN KEY (tenant, b) REFERENCES b)`
	_, err := build(t, plantest.Case{DDL: ddl, Config: parents + "  t: {first: [{tenant: 1, a: 50, b: 60}]}"})
	plantest.WantUsageError(t, err, "seeder.yaml:5: first does not fit t")

	db := testdb.Postgres(t)
	db.Exec(t, ddl)
	for _, record := range []string{"{a: 60}", "{b: 60}", "{tenant: 2, a: 50, b: 50}"} {
		t.Run(record, func(t *testing.T) {
			execute(t, db, plan.Refill, 1, 5, parents+"  t: {first: ["+record+"]}")
			wantRows(t, db, "SELECT tenant FROM t WHERE id = 1", "2")
			wantRows(t, db, "SELECT count(*) FROM t JOIN a ON (a.tenant, a.id) = (t.tenant, t.a) JOIN b ON (b.tenant, b.id) = (t.tenant, t.b)", "5")
		})
	}
}

func TestAListedValueBeatsAGuessedFact(t *testing.T) {
	p := mustBuild(t, plantest.Case{
		DDL: `CREATE TABLE orders (id int PRIMARY KEY, total numeric(9, 2) NOT NULL, items_count int NOT NULL, status text NOT NULL, shipped_at date);
			CREATE TABLE items (order_id int NOT NULL REFERENCES orders, quantity int NOT NULL, unit_price numeric(9, 2) NOT NULL, total numeric(9, 2) NOT NULL);`,
		Config: "tables: {orders: {first: [{total: 1.5, items_count: 77, status: pending, shipped_at: 2020-01-01}]}, items: {first: [{order_id: 6, total: 2.5}]}}",
	})
	columns := contents(t, p, false)
	for name, want := range map[string]string{"orders.total": "1.5", "orders.items_count": "77", "orders.shipped_at": "2020-01-01", "items.order_id": "6", "items.total": "2.5"} {
		if got := columns[name][0]; got != want {
			t.Errorf("%s begins with %s, want %s", name, got, want)
		}
	}
}
