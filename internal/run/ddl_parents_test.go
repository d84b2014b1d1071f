package run_test

import (
	"testing"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/testdb"
)

// The only member is one that no loan may name, and has no card that a visit could.
const lonelyMember = `CREATE TABLE members (id int PRIMARY KEY, card varchar(20) UNIQUE);
	INSERT INTO members (id) VALUES (0);
	CREATE TABLE genres (id int PRIMARY KEY);
	INSERT INTO genres VALUES (1);
	CREATE TABLE notices (genre_id int NOT NULL, FOREIGN KEY (genre_id) REFERENCES genres (id));
	CREATE TABLE loans (member_id int NOT NULL CHECK (member_id <> 0), FOREIGN KEY (member_id) REFERENCES members (id));
	CREATE TABLE visits (card varchar(20) NOT NULL, FOREIGN KEY (card) REFERENCES members (card));`

func wantMembersAdded(t *testing.T, db *testdb.DB) {
	t.Helper()
	for from, want := range map[string]int64{"members WHERE id = 0": 1, "members": 6, "genres": 1, "loans": 5, "visits": 5, "notices": 5} {
		wantRows(t, db, from, want)
	}
}

func TestAParentGetsRowsBesideTheDDLsIfNoneWillDo(t *testing.T) {
	for _, dialect := range []schema.Dialect{"postgres", "mysql", "sqlite"} {
		t.Run(string(dialect), func(t *testing.T) {
			db := testdb.New(t, dialect)
			o := agreeing(db)
			o.DDL = writeFile(t, lonelyMember)
			for range 2 {
				execute(t, o)
				wantMembersAdded(t, db)
			}

			exported := testdb.New(t, dialect)
			exported.Exec(t, lonelyMember)
			o.DSN, o.Dialect = "", dialect
			loadExport(t, o, exported)
			wantMembersAdded(t, exported)
		})
	}
}

func TestARefillWithRowsToDeleteLeavesTheDDLsTablesAlone(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, lonelyMember+"INSERT INTO notices VALUES (1);")
	o := agreeing(db)
	o.DDL = writeFile(t, lonelyMember)
	execute(t, o)
	wantRows(t, db, "members WHERE id = 0", 1)
	wantRows(t, db, "members", 1)
	wantRows(t, db, "notices", 5)
}
