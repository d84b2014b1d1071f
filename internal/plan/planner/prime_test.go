package planner_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/testdb"
)

func TestPrimeAddsOnlyTheDataThatATableLacks(t *testing.T) {
	const colours = "CREATE TABLE colours (id int PRIMARY KEY, name varchar(20) NOT NULL UNIQUE); INSERT INTO colours VALUES (1, 'red'), (2, 'grey');"
	const names = "SELECT name FROM colours ORDER BY name"
	for _, c := range []struct{ name, ddl, section, query, want string }{
		{"by its id", colours, "colours: {data: [{id: 1, name: rose}, {id: 7, name: blue}]}", names, "blue grey red"},
		{"by another key", colours, "colours: {data: [{name: red}, {name: blue}]}", names, "blue grey red"},
		{"with an id in some records", colours, "colours: {data: [{id: 2, name: grey}, {name: blue}, {id: 3, name: tan}]}", names, "blue grey red tan"},
		{"with none missing", colours, "colours: {rows: all, data: [{name: red}]}", names, "grey red"},
		{"with a size that is that of the data", colours, "colours: {rows: 2, data: [{name: red}, {name: blue}]}", names, "blue grey red"},
		{"with a size that ends the data early", colours, "colours: {rows: 1, data: [{name: tan}, {name: blue}]}", names, "grey red tan"},
		{
			"by all its values, with no key", "CREATE TABLE colours (name varchar(20), shade int); INSERT INTO colours VALUES ('red', 1);",
			"colours: {data: [{name: red, shade: 1}, {name: red, shade: 2}]}", "SELECT * FROM colours ORDER BY shade", "red|1 red|2",
		},
		{
			"and all of it again for each new parent",
			clubs + "CREATE TABLE colours (club_id int NOT NULL, name varchar(20), FOREIGN KEY (club_id) REFERENCES clubs (id)); INSERT INTO clubs VALUES (1); INSERT INTO colours VALUES (1, 'red');",
			"clubs: {rows: 3}, colours: {rows: {per: clubs, min: 1, max: 1}, data: [{name: red}]}", "SELECT * FROM colours ORDER BY club_id", "1|red 2|red 3|red",
		},
		{
			"and repeats all of it up to a larger size", "CREATE TABLE colours (name varchar(20)); INSERT INTO colours VALUES ('red');",
			"colours: {rows: 3, data: [{name: red}]}", names, "red red red",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			testdb.Each(t, func(t *testing.T, db *testdb.DB) {
				db.Exec(t, c.ddl)
				for seed := range uint64(2) {
					execute(t, db, plan.Prime, seed, 10, "tables: {"+c.section+"}")
					wantRows(t, db, c.query, c.want)
				}
			})
		})
	}
}

func TestPrimeTopsUpOnceAndLeavesATableWithNoRoom(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, `CREATE TABLE statuses (id int PRIMARY KEY, name varchar(20)); INSERT INTO statuses VALUES (1, 'open'), (2, 'shut');
			CREATE TABLE tickets (id int PRIMARY KEY, status_id int NOT NULL, FOREIGN KEY (status_id) REFERENCES statuses (id)); INSERT INTO tickets VALUES (1, 1);
			CREATE TABLE notices (id int PRIMARY KEY, status_id int NOT NULL UNIQUE, FOREIGN KEY (status_id) REFERENCES statuses (id))`)
		const counts = "SELECT (SELECT count(*) FROM statuses), (SELECT count(*) FROM tickets), (SELECT count(*) FROM notices)"
		execute(t, db, plan.Prime, 1, 8, "")
		wantRows(t, db, counts, "2|8|2")

		db.Exec(t, "DELETE FROM notices WHERE status_id = 1")
		again := execute(t, db, plan.Prime, 2, 8, "tables: {notices: {role: data}}")
		wantRows(t, db, counts, "2|8|1")
		for table, reason := range map[string]string{"tickets": "it holds enough rows", "notices": "it cannot be topped up: "} {
			if !slices.ContainsFunc(again.Skipped, func(s run.Skipped) bool { return s.Name == table && strings.HasPrefix(s.Reason, reason) && !s.Warning }) {
				t.Errorf("%s was not skipped as %q: %+v", table, reason, again.Skipped)
			}
		}
	})
}

func TestWhereAdmitsOnlySomeParents(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, `CREATE TABLE labels (id int PRIMARY KEY, kind varchar(9) NOT NULL); INSERT INTO labels VALUES (1, 'it''s'), (2, 'other');
			CREATE TABLE t (a int NOT NULL, b int, FOREIGN KEY (a) REFERENCES labels (id), FOREIGN KEY (b) REFERENCES labels (id))`)
		execute(t, db, plan.Fill, 1, 60, `tables:
  labels: {rows: 4, columns: {kind: {each: ["it's", other]}}}
  t: {columns: {a: {where: {kind: "it's"}}, b: {where: {kind: none}}}}`)
		wantRows(t, db, "SELECT DISTINCT a, b FROM t ORDER BY a", "1|NULL 3|NULL 5|NULL")
	})
}

func TestAWhereThatNoParentMeetsIsTheUsersMistake(t *testing.T) {
	const ddl = "CREATE TABLE labels (id int PRIMARY KEY, kind text NOT NULL); CREATE TABLE t (a int NOT NULL REFERENCES labels);"
	const child = "t: {columns: {a: {where: {kind: none}}}}"
	for name, c := range map[string]plantest.Case{
		"among new parents":      {DDL: ddl, Config: "tables: {labels: {columns: {kind: {value: some}}}, " + child + "}"},
		"among existing parents": {DDL: ddl + "INSERT INTO labels VALUES (1, 'some');", Config: "tables: {labels: {role: reference}, " + child + "}"},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := build(t, c)
			plantest.WantUsageError(t, err, "seeder.yaml:2: no row of labels meets the where of t.a")
		})
	}
}

func TestAGuessedReferenceOutlastsAWhereThatNoParentMeets(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, "CREATE TABLE members (id int PRIMARY KEY, sells int NOT NULL); CREATE TABLE offers (id int PRIMARY KEY, seller int NOT NULL)")
	summary := execute(t, db, plan.Prime, 1, 8, `tables:
  members: {columns: {sells: {value: 0}}}
  offers: {columns: {seller: {ref: members.id, guess: true, where: {sells: 1}}}}`)
	wantRows(t, db, "SELECT count(*) FROM offers JOIN members ON members.id = seller", "8")
	if notes := strings.Join(summary.Tables[1].Notes, " "); !strings.Contains(notes, "too few meet its where") {
		t.Errorf("the notes are %q", notes)
	}
}
