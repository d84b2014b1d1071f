package run_test

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/run/resettest"
	"github.com/seeder/seeder/internal/testdb"
)

const installed = shop + `
CREATE TABLE settings (name varchar(40) PRIMARY KEY, value varchar(40));
CREATE TABLE schema_migrations (version varchar(40) PRIMARY KEY);
INSERT INTO settings VALUES ('site', 'it''s ours'), ('theme', NULL); INSERT INTO users VALUES (1, 'admin');
INSERT INTO schema_migrations VALUES ('1');`

func inMode(db *testdb.DB, mode plan.Mode) run.Options {
	o := resettest.Options(db)
	o.Mode = mode
	return o
}

func wantSeededAgain(t *testing.T, summary *run.ResetSummary, words string) {
	t.Helper()
	if summary.Seeded == nil || !strings.Contains(strings.Join(summary.Warnings, "\n"), words) {
		t.Errorf("got %+v, want a new seeding and a warning with %q", summary, words)
	}
}

func TestAResetBringsBackTheInstallersRows(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, installed)
		for _, mode := range []plan.Mode{plan.FillEmpty, plan.Prime, plan.Fill} {
			resettest.Seed(t, db, inMode(db, mode)).Undoes(
				"DELETE FROM settings WHERE name = 'site'; UPDATE settings SET value = 'x'; DELETE FROM orders; DELETE FROM users WHERE id = 1")
			wantRows(t, db, "settings WHERE name = 'site'", 1)
		}
	})
}

func TestNothingIsKeptWithoutConsent(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, shop)
	seeded := resettest.Seed(t, db, options(db))
	db.Exec(t, ownRows)
	seeded.WantFailure(run.ErrNotSeeded, "no seeding")
}

func TestANarrowedRunMovesTheBaselineOfEveryTable(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, shop)
		seeded := resettest.Seed(t, db, resettest.Options(db))
		db.Exec(t, "INSERT INTO users VALUES (50, 'before')")
		narrowed := resettest.Options(db)
		narrowed.Tables, narrowed.Rows = []string{"orders"}, new(int64(9))
		seeded.SeedAgain(narrowed, nil)
		seeded.Undoes(ownRows)
		wantRows(t, db, "users", 6)
	})
}

func TestStartingOverWithNothingToAddKeepsTheBaseline(t *testing.T) {
	for _, mode := range []plan.Mode{plan.FillEmpty, plan.Prime} {
		db := testdb.SQLite(t)
		db.Exec(t, shop)
		seeded := resettest.Seed(t, db, inMode(db, mode))
		db.Exec(t, ownRows)
		if _, err := seeded.StartOver(t.Context(), inMode(db, mode), nil); err != nil {
			t.Fatal(err)
		}
		seeded.WantRestored()
	}
}

func TestAChangedSchemaIsPlannedAgain(t *testing.T) {
	for name, change := range map[string]string{
		"a column":         "ALTER TABLE users ADD COLUMN email varchar(80)",
		"a table":          "CREATE TABLE tags (id integer PRIMARY KEY)",
		"a dropped table":  "DROP TABLE orders",
		"a renamed column": "ALTER TABLE users RENAME COLUMN name TO title",
		"a unique index":   "CREATE UNIQUE INDEX one_name ON users (name)",
		"only the history": "INSERT INTO schema_migrations VALUES ('2')",
	} {
		t.Run(name, func(t *testing.T) {
			testdb.Each(t, func(t *testing.T, db *testdb.DB) {
				db.Exec(t, strings.Replace(installed, "INSERT INTO users VALUES (1, 'admin');", "", 1))
				seeded := resettest.Seed(t, db, inMode(db, plan.FillEmpty))
				db.Exec(t, ownRows+change)
				summary := seeded.MustReset()
				wantSeededAgain(t, summary, "the schema has changed")
				if !summary.SchemaChanged {
					t.Error("SchemaChanged is not set")
				}
				wantRows(t, db, "users", 5)
				wantRows(t, db, "settings WHERE value = 'it''s ours'", 1)
				seeded.Dump = db.Dump(t)
				seeded.Undoes("INSERT INTO settings VALUES ('new', 'x')")
			})
		})
	}
}

func TestAChangedSchemaCostsNoRowThatSeederDidNotMake(t *testing.T) {
	for _, mode := range []plan.Mode{plan.Prime, plan.FillEmpty} {
		db := testdb.SQLite(t)
		db.Exec(t, installed)
		seeded := resettest.Seed(t, db, inMode(db, mode))
		db.Exec(t, "CREATE TABLE plans (id integer PRIMARY KEY, order_id integer REFERENCES orders (id)); INSERT INTO plans VALUES (700, 1)")
		wantSeededAgain(t, seeded.MustReset(), "rows written since the seeding stay")
		wantRows(t, db, "plans WHERE id = 700", 1)
		wantRows(t, db, "users WHERE name = 'admin'", 1)
	}
}

func TestAChangeThatShapesNoRowKeepsTheBaseline(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, installed)
		seeded := resettest.Seed(t, db, inMode(db, plan.Prime))
		db.Exec(t, "CREATE INDEX by_name ON users (name); CREATE VIEW names AS SELECT name FROM users")
		seeded.Dump = db.Dump(t)
		seeded.Undoes(ownRows)
	})
}

func TestPastTheLimitAResetRefillsOrIsRefused(t *testing.T) {
	// The first limit is passed by the count of rows alone, and the second only as they are read.
	for _, limit := range []int64{100, 700} {
		testdb.Each(t, func(t *testing.T, db *testdb.DB) {
			db.Exec(t, shop)
			seeded := resettest.Seed(t, db, resettest.Options(db))
			db.Exec(t, "DELETE FROM orders; DELETE FROM users")
			seeded.Limit = limit
			seeded.SeedAgain(inMode(db, plan.FillEmpty), nil)
			if notice := seeded.Notice(); !strings.Contains(notice, "will refill") {
				t.Errorf("the notice is %q", notice)
			}
			db.Exec(t, ownRows)
			wantSeededAgain(t, seeded.MustReset(), "--reset-limit")
			db.WantDump(t, seeded.Dump)

			db.Exec(t, ownRows)
			seeded.SeedAgain(inMode(db, plan.Fill), nil)
			seeded.WantFailure(message.ErrRefused, "--reset-limit")
		})
	}
}

func TestAResetWaitsForAWriteThatIsAboutToCommit(t *testing.T) {
	for _, db := range []*testdb.DB{testdb.Postgres(t), testdb.MySQL(t)} {
		db.Exec(t, shop)
		seeded := resettest.Seed(t, db, resettest.Options(db))
		tx, err := db.SQL.BeginTx(t.Context(), nil)
		if err == nil {
			_, err = tx.ExecContext(t.Context(), "INSERT INTO users VALUES (900, 'late')")
		}
		if err != nil {
			t.Fatal(err)
		}
		ctx, cancel := context.WithTimeout(t.Context(), 300*time.Millisecond)
		if _, err := seeded.Reset(ctx, nil); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("%s: with a write open, got %v", db.Dialect, err)
		}
		cancel()
		committed := make(chan error)
		time.AfterFunc(300*time.Millisecond, func() { committed <- tx.Commit() })
		summary := seeded.MustReset()
		if err := <-committed; err != nil || len(summary.Tables) != 1 {
			t.Errorf("%s: the commit gave %v, and the reset %v", db.Dialect, err, summary.Tables)
		}
		db.WantDump(t, seeded.Dump)
	}
}

func TestACounterOfIDsGoesBackWithItsTables(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, shop+"CREATE TABLE hibernate_sequence (next_val bigint); INSERT INTO hibernate_sequence VALUES (1)")
		const draw = "UPDATE hibernate_sequence SET next_val = 5000"
		resettest.Seed(t, db, resettest.Options(db)).Undoes(draw)

		narrowed := resettest.Options(db)
		narrowed.Exclude = []string{"users"}
		seeded := resettest.Seed(t, db, narrowed)
		db.Exec(t, draw)
		seeded.MustReset()
		wantRows(t, db, "hibernate_sequence WHERE next_val = 5000", 1)
	})
}
