package run_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/testdb"
)

func filling(t *testing.T, db *testdb.DB, config string, tables ...string) run.Options {
	o := options(db)
	o.Mode, o.Tables, o.File = plan.Fill, tables, parseConfig(t, config)
	return o
}

// insertRows adds a row for each number from 1.
func insertRows(t *testing.T, db *testdb.DB, table string, count int, row func(n int) string) {
	t.Helper()
	rows := make([]string, count)
	for i := range rows {
		rows[i] = "(" + row(i+1) + ")"
	}
	db.Exec(t, "INSERT INTO "+table+" VALUES "+strings.Join(rows, ","))
}

func TestNewChildrenSpreadOverAllTheParents(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		uuid := map[bool]string{true: "char(36)", false: "uuid"}[db.Dialect == "sqlite"]
		db.Exec(t, fmt.Sprintf(`CREATE TABLE hives (n int, id bigint PRIMARY KEY, tag %s UNIQUE, code varchar(9) UNIQUE, yard int, stand int, UNIQUE (yard, stand));
			CREATE TABLE visits (id bigint NOT NULL, tag %[1]s NOT NULL, code varchar(9) NOT NULL, yard int NOT NULL, stand int NOT NULL,
				FOREIGN KEY (id) REFERENCES hives (id), FOREIGN KEY (tag) REFERENCES hives (tag), FOREIGN KEY (code) REFERENCES hives (code),
				FOREIGN KEY (yard, stand) REFERENCES hives (yard, stand))`, uuid))
		insertRows(t, db, "hives", 8000, func(n int) string {
			return fmt.Sprintf("%d, %d, '%08x-0000-4000-8000-%012[3]x', 'h%05[1]d', %[4]d, %d", n, n*n*n, n, (n-1)/8, (n-1)%8)
		})
		o := filling(t, db, "{}", "visits")
		o.Rows = new(int64(400))
		execute(t, o)
		for _, key := range []string{"id", "tag", "code", "yard, stand"} {
			for quarter := range 4 {
				from := fmt.Sprintf("visits JOIN hives USING (%s) WHERE n BETWEEN %d AND %d", key, 2000*quarter, 2000*quarter+2000)
				if got := db.Int(t, "SELECT count(*) FROM "+from); got < 50 {
					t.Errorf("%s: only %d of 400 rows", from, got)
				}
			}
		}
		wantRows(t, db, "(SELECT DISTINCT stand FROM visits) AS stands", 8)
		first := db.Strings(t, "SELECT * FROM visits ORDER BY 1, 2, 3, 4, 5")
		db.Exec(t, "DELETE FROM visits")
		execute(t, o)
		if !slices.Equal(first, db.Strings(t, "SELECT * FROM visits ORDER BY 1, 2, 3, 4, 5")) {
			t.Error("the same seed gave other parents")
		}
	})
}

func TestAnExpressionFollowsFourKeys(t *testing.T) {
	const config = "tables: {leaves: {columns: {soil: {expr: twig_id.branch_id.trunk_id.plot_code.soil}}}}"
	const wrong = `leaves l LEFT JOIN twigs w ON w.id = l.twig_id LEFT JOIN branches b ON b.id = w.branch_id LEFT JOIN trunks k ON k.id = b.trunk_id
		LEFT JOIN plots p ON p.code = k.plot_code WHERE coalesce(l.soil, '-') <> coalesce(p.soil, '-')`
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, `CREATE TABLE plots (code varchar(12) PRIMARY KEY, soil varchar(30) NOT NULL);
			CREATE TABLE trunks (id int PRIMARY KEY, plot_code varchar(12), FOREIGN KEY (plot_code) REFERENCES plots (code));
			CREATE TABLE branches (id int PRIMARY KEY, trunk_id int, FOREIGN KEY (trunk_id) REFERENCES trunks (id));
			CREATE TABLE twigs (id int PRIMARY KEY, branch_id int NOT NULL, FOREIGN KEY (branch_id) REFERENCES branches (id));
			CREATE TABLE leaves (id int PRIMARY KEY, twig_id int, soil varchar(30), FOREIGN KEY (twig_id) REFERENCES twigs (id))`)
		o := filling(t, db, config)
		o.Rows = new(int64(1500))
		// All the parents are new, then all are old, and then some of each.
		for _, o.Tables = range [][]string{nil, {"leaves"}, {"leaves", "twigs", "trunks"}} {
			execute(t, o)
			wantRows(t, db, wrong, 0)
		}
		if got := db.Int(t, "SELECT count(soil) FROM leaves"); got < 2500 || got == 4500 {
			t.Errorf("%d of 4,500 rows have a value", got)
		}
	})
}

func TestAFillPassesOverListedRowsThatAreThere(t *testing.T) {
	const config = `tables:
  ranks: {data: [{id: 1, name: cadet}, {id: 2, name: mate}, {id: 3, name: master}]}
  berths: {data: [{name: fore, rank_id: 1}, {name: aft, rank_id: 3}]}
  tides: {data: [{port: Leith, height: 1.1}, {port: Leith, height: 2.2}, {port: Leith, height: null}]}`
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, `CREATE TABLE ranks (id int PRIMARY KEY, name varchar(20) NOT NULL UNIQUE);
			CREATE TABLE berths (id int PRIMARY KEY, name varchar(20) NOT NULL UNIQUE, rank_id int NOT NULL, FOREIGN KEY (rank_id) REFERENCES ranks (id));
			CREATE TABLE sailors (id int PRIMARY KEY, rank_id int NOT NULL, FOREIGN KEY (rank_id) REFERENCES ranks (id));
			CREATE TABLE tides (port varchar(20), height float);
			INSERT INTO ranks VALUES (1, 'renamed'), (9, 'mate'); INSERT INTO tides VALUES ('Leith', 2.2)`)
		for seed := range uint64(2) {
			execute(t, withSeed(filling(t, db, config), seed))
			wantLines(t, db, "SELECT * FROM ranks ORDER BY id", "1|renamed", "3|master", "9|mate")
			wantLines(t, db, "SELECT name, rank_id FROM berths ORDER BY id", "fore|1", "aft|3")
			wantRows(t, db, "tides", 3)
		}
		wantRows(t, db, "sailors", 10)
		execute(t, filling(t, db, "tables: {tides: {rows: 4, data: [{port: Leith}]}}", "tides"))
		wantRows(t, db, "tides", 7)
	})
}

func TestAListedRowIsKnownByAKeyOnAnExpression(t *testing.T) {
	db := testdb.Postgres(t)
	db.Exec(t, `CREATE TABLE knots (name text NOT NULL, uses text, retired bool NOT NULL); CREATE UNIQUE INDEX ON knots (lower(name)) WHERE NOT retired;
		INSERT INTO knots VALUES ('Bowline', 'loops', false)`)
	for range 2 {
		execute(t, filling(t, db, "tables: {knots: {data: [{name: bowline, uses: many, retired: false}, {name: bowline, uses: none, retired: true}]}}"))
		wantLines(t, db, "SELECT uses FROM knots ORDER BY 1", "loops", "none")
	}
}
