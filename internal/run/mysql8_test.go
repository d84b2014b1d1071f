package run_test

import (
	"regexp"
	"testing"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/testdb"
)

const multiValued = `CREATE TABLE places (id int PRIMARY KEY, zips json NOT NULL, tags json NOT NULL, doc json NOT NULL, codes json NOT NULL,
	INDEX z ((CAST(zips AS UNSIGNED ARRAY))), INDEX t ((CAST(tags->'$[*]' AS CHAR(8) ARRAY))),
	INDEX d (id, (CAST(doc->'$.days' AS DATE ARRAY))), UNIQUE INDEX c ((CAST(codes AS UNSIGNED ARRAY))));`

func TestAMultiValuedIndexGetsArraysOfItsType(t *testing.T) {
	report, err := preview(t, run.Options{DDL: writeFile(t, multiValued), Dialect: "mysql"}).Report(30)
	if err != nil {
		t.Fatal(err)
	}
	codes := map[string]bool{}
	for _, row := range report.Tables[0].Samples {
		codes[*row["codes"]] = true
		for column, shape := range map[string]string{
			"zips": `^\[[\d,]*\]$`, "tags": `^\[("[^"]{0,8}",?)*\]$`, "doc": `"days":\[("\d{4}-\d\d-\d\d",?)*\]`, "codes": `^\[\d+\]$`,
		} {
			if !regexp.MustCompile(shape).MatchString(*row[column]) {
				t.Errorf("%s is %s", column, *row[column])
			}
		}
	}
	if len(codes) != 30 {
		t.Errorf("%d different codes", len(codes))
	}
}

func TestWhatOnlyMySQLHasIsFilled(t *testing.T) {
	if !testdb.MySQL(t).IsMySQL(t) {
		t.Skip("SEEDER_TEST_MYSQL names no MySQL server")
	}
	const checks = `CREATE TABLE days (id int PRIMARY KEY, day date NOT NULL, CHECK (dayname(day) <> 'Sunday'));`
	eachWay(t, "mysql", multiValued, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, checks)
		o := options(db)
		o.Mode = plan.Fill
		execute(t, o)
		wantRows(t, db, "places", 10)
		wantRows(t, db, "days", 5)
	})
}

func TestAScriptsTemporaryTablesHaveKeys(t *testing.T) {
	db := testdb.MySQL(t)
	db.Exec(t, `CREATE TABLE users (id int PRIMARY KEY); CREATE TABLE log (id int PRIMARY KEY);
		CREATE TRIGGER noted AFTER INSERT ON users FOR EACH ROW INSERT INTO log VALUES (NEW.id)`)
	db.SQL.SetMaxOpenConns(1)
	if db.IsMySQL(t) {
		db.Exec(t, "SET sql_require_primary_key = ON")
	}
	loadExport(t, options(db), db)
	wantRows(t, db, "log", 5)
}
