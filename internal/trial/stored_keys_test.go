package trial_test

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/testdb"
)

func TestChildrenReferToTheKeyThatATriggerStored(t *testing.T) {
	randomText := map[schema.Dialect]string{"postgres": "gen_random_uuid()::text", "mysql": "UUID()", "sqlite": "hex(randomblob(16))"}
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, `CREATE TABLE vaults (code varchar(40) PRIMARY KEY, city varchar(60) NOT NULL);
			CREATE TABLE drawers (vault varchar(40), place integer, city varchar(60) NOT NULL, PRIMARY KEY (vault, place),
				FOREIGN KEY (vault) REFERENCES vaults (code));
			CREATE TABLE coins (id integer PRIMARY KEY, vault varchar(40) NOT NULL, place integer NOT NULL,
				FOREIGN KEY (vault, place) REFERENCES drawers (vault, place))`)
		assign(t, db, "new_code", "vaults", "code", randomText[db.Dialect])
		o := withConfig(t, firing(db, 300), "tables: {drawers: {columns: {city: {expr: vault.city}}}}")
		executeWithAllTriggers(t, o)
		executeWithAllTriggers(t, adding(o))
		wantRows(t, db, "coins JOIN drawers USING (vault, place)", 600)
		// Each child has the very parent that it was planned with.
		wantRows(t, db, "drawers d JOIN vaults v ON v.code = d.vault AND v.city = d.city", 600)
	})
}

func TestANumberWithinEachParentIsReferredTo(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, `CREATE TABLE books (id integer PRIMARY KEY);
			CREATE TABLE pages (id integer PRIMARY KEY, book_id integer NOT NULL, folio integer NOT NULL, UNIQUE (book_id, folio),
				FOREIGN KEY (book_id) REFERENCES books (id));
			CREATE TABLE marks (id integer PRIMARY KEY, book_id integer NOT NULL, folio integer NOT NULL,
				FOREIGN KEY (book_id) REFERENCES books (id), FOREIGN KEY (book_id, folio) REFERENCES pages (book_id, folio))`)
		assign(t, db, "next_folio", "pages", "folio", "(SELECT coalesce(min(folio), 0) - 10 FROM pages WHERE book_id = NEW.book_id AND folio < 0)")
		o := firing(db, 200)
		o.TableRows = []plan.TableRows{{Pattern: "books", Rows: 7}}
		executeWithAllTriggers(t, o)
		wantRows(t, db, "marks JOIN pages USING (book_id, folio) WHERE folio < 0", 200)
	})
}

func TestAReferenceThatNoKeyDeclaresFollowsTheStoredID(t *testing.T) {
	db := testdb.Postgres(t)
	db.Exec(t, `CREATE SEQUENCE ticket START 5000;
		CREATE TABLE users (id integer PRIMARY KEY, name text NOT NULL);
		CREATE TABLE visits (id integer PRIMARY KEY, user_id integer NOT NULL)`)
	assign(t, db, "own_id", "users", "id", "nextval('ticket')")
	executeWithAllTriggers(t, firing(db, 20))
	wantRows(t, db, "visits JOIN users ON users.id = user_id WHERE user_id >= 5000", 20)
}

func TestATreeRefersToItsOwnStoredKeys(t *testing.T) {
	randomText := map[schema.Dialect]string{"postgres": "gen_random_uuid()::text", "mysql": "UUID()", "sqlite": "hex(randomblob(16))"}
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, `CREATE TABLE folders (id varchar(40) PRIMARY KEY, parent_id varchar(40), name varchar(60) NOT NULL,
			FOREIGN KEY (parent_id) REFERENCES folders (id))`)
		assign(t, db, "new_id", "folders", "id", randomText[db.Dialect])
		executeWithAllTriggers(t, firing(db, 120))
		if nested := db.Int(t, "SELECT count(*) FROM folders f JOIN folders parent ON parent.id = f.parent_id"); nested < 40 {
			t.Errorf("only %d folders are in another", nested)
		}
		if untested := preview(t, firing(db, 5)).Untested; len(untested) != 1 || !strings.Contains(untested[0], "which the trigger new_id sets") {
			t.Errorf("an export is not warned of the key: %q", untested)
		}
	})
}
