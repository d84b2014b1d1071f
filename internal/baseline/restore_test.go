package baseline_test

import (
	"fmt"
	"testing"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run/resettest"
	"github.com/seeder/seeder/internal/testdb"
)

const shop = `
CREATE TABLE users (id integer PRIMARY KEY, name varchar(40) NOT NULL);
CREATE TABLE orders (id integer PRIMARY KEY, user_id integer NOT NULL, FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE);
`

func TestOnlyTheRowsThatDifferAreCounted(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, shop)
		seeded := resettest.Seed(t, db, resettest.Options(db))
		for script, want := range map[string]string{
			"UPDATE users SET name = 'x' WHERE id < 3":                                           "[{users 0 2 0}]",
			"DELETE FROM orders WHERE id = 2; INSERT INTO orders VALUES (77, 1)":                 "[{orders 1 0 1}]",
			"INSERT INTO users VALUES (9, 'x'); UPDATE orders SET user_id = 9 WHERE id = 1":      "[{orders 0 1 0} {users 0 0 1}]",
			"UPDATE users SET name = name; DELETE FROM orders; INSERT INTO users VALUES (9, '')": "[{orders 5 0 0} {users 0 0 1}]",
		} {
			if got := fmt.Sprint(seeded.Undoes(script).Tables); got != want {
				t.Errorf("%s: got %s, want %s", script, got, want)
			}
		}
		if again := seeded.WantRestored(); len(again.Tables)+len(again.Sequences) > 0 {
			t.Errorf("a second reset found %v and %v", again.Tables, again.Sequences)
		}
	})
}

// A large table is known by its stamp from the second reset on, where the engine has those.
func TestWritesToALargeTableAreNoticed(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, shop)
		options := resettest.Options(db)
		options.Rows = new(int64(1500))
		seeded := resettest.Seed(t, db, options)
		seeded.WantRestored()
		for _, script := range []string{
			"UPDATE users SET name = 'x' WHERE id = 700",
			"UPDATE users SET name = 'y' WHERE id = 700",
			"DELETE FROM orders WHERE id = 3; INSERT INTO orders VALUES (9000, 1)",
			"DELETE FROM orders WHERE id = 3",
			"DELETE FROM orders",
		} {
			seeded.Undoes(script)
		}
	})
}

func TestATableThatHasGrownHugeIsEmptiedAndFilled(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, shop)
	summary := resettest.Seed(t, db, resettest.Options(db)).Undoes(
		"WITH RECURSIVE n (i) AS (SELECT 100 UNION ALL SELECT i + 1 FROM n LIMIT 110000) INSERT INTO users SELECT i, 'x' FROM n")
	if got := fmt.Sprint(summary.Tables); got != "[{users 0 0 110000}]" {
		t.Errorf("got %s", got)
	}
}

func TestRowsOutsideTheRunAreNeverTouchedNorOrphaned(t *testing.T) {
	for _, action := range []string{"CASCADE", "SET NULL", "RESTRICT"} {
		t.Run(action, func(t *testing.T) {
			testdb.Each(t, func(t *testing.T, db *testdb.DB) {
				db.Exec(t, shop+"CREATE TABLE audit (user_id integer, FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE "+action+")")
				options := resettest.Options(db)
				options.Exclude = []string{"audit"}
				seeded := resettest.Seed(t, db, options)

				db.Exec(t, "INSERT INTO audit VALUES (1)")
				seeded.Dump = db.Dump(t)
				seeded.Undoes("UPDATE users SET name = 'x'; INSERT INTO users VALUES (8, 'new')")

				db.Exec(t, "INSERT INTO users VALUES (9, 'new'); INSERT INTO audit VALUES (9)")
				seeded.WantFailure(message.ErrRefused, "audit")
			})
		})
	}
}

func TestARowIsNotPutBackWithoutItsParentOutsideTheRun(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, shop+"INSERT INTO users VALUES (1, 'mine'); INSERT INTO orders VALUES (1, 1)")
		options := resettest.Options(db)
		options.Exclude, options.Mode = []string{"users"}, plan.Fill
		seeded := resettest.Seed(t, db, options)
		db.Exec(t, "DELETE FROM orders; DELETE FROM users")
		seeded.WantFailure(message.ErrRefused, "users")
	})
}
