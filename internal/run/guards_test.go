package run_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/engine/postgres"
	"github.com/seeder/seeder/internal/engine/registry"
	"github.com/seeder/seeder/internal/guard"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/testdb"
)

func TestDeletingNeedsAgreement(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, shop+ownRows)
		o := options(db)
		wantError(t, o, message.ErrRefused, "2 rows in 2 tables", "users   1", "--yes", "--exclude", "fill")
		o.Consent.Ask = func(context.Context, string, guard.Deletion) (bool, error) { return false, nil }
		wantError(t, o, message.ErrRefused)
		wantOwnRows(t, db)

		o.Consent.Yes = true
		execute(t, o)
		wantRows(t, db, "users WHERE name = 'mine'", 0)
	})
}

func TestRowsWrittenDuringTheQuestionAreAskedAbout(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, shop+ownRows)
		var totals []int64
		o := options(db)
		o.Consent.Ask = func(_ context.Context, _ string, deletion guard.Deletion) (bool, error) {
			totals = append(totals, deletion.Total())
			if len(totals) == 1 {
				// This would block if the run held its locks.
				db.Exec(t, "INSERT INTO users VALUES (901, 'late')")
			}
			return true, nil
		}
		if summary := execute(t, o); !slices.Equal(totals, []int64{2, 3}) || summary.Deleted != 3 {
			t.Errorf("asked about %v rows, and deleted %d", totals, summary.Deleted)
		}
	})
}

func TestARowCommittedWhileTheRunWaitsForItsLockIsKept(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, shop)
		for _, mode := range []plan.Mode{plan.Refill, plan.FillEmpty} {
			db.Exec(t, "DELETE FROM users")
			commitOnceWaitedFor(t, db, "INSERT INTO users VALUES (900, 'mine')")
			o := options(db)
			o.Mode = mode
			if mode == plan.Refill {
				wantError(t, o, message.ErrRefused, "users")
			} else {
				execute(t, o)
			}
			wantRows(t, db, "users", 1)
		}
	})
}

// commitOnceWaitedFor runs a statement in a transaction, and commits when another client waits for its locks.
func commitOnceWaitedFor(t *testing.T, db *testdb.DB, statement string) {
	tx, err := db.SQL.BeginTx(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := tx.ExecContext(t.Context(), statement); err != nil {
		t.Fatal(err)
	}
	var watcher sync.WaitGroup
	t.Cleanup(watcher.Wait)
	watcher.Go(func() {
		for waiters := 0; waiters == 0; {
			// InnoDB refreshes its list of transactions only after 100ms in which nobody reads it.
			time.Sleep(250 * time.Millisecond)
			if err := db.SQL.QueryRowContext(t.Context(), countWaiters[db.Dialect]).Scan(&waiters); err != nil {
				t.Errorf("no client waited for the lock: %v", err)
				return
			}
		}
		if err := tx.Commit(); err != nil {
			t.Error(err)
		}
	})
}

var countWaiters = map[schema.Dialect]string{
	"postgres": "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'",
	"mysql": `SELECT count(*) FROM information_schema.processlist WHERE db = database() AND (state LIKE 'Waiting for%lock'
		OR id IN (SELECT trx_mysql_thread_id FROM information_schema.innodb_trx WHERE trx_state = 'LOCK WAIT'))`,
	// SQLite does not list who waits. A run locks the whole file before it counts, so it makes no difference who is first.
	"sqlite": "SELECT 1",
}

func TestNeverCascades(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, shop+ownRows)
		o := options(db)
		o.Consent.Yes, o.Exclude = true, []string{"orders"}
		wantError(t, o, message.ErrRefused, "orders has 1 row referring to users")
		wantOwnRows(t, db)

		dryRun, err := run.Preview(t.Context(), o)
		if err != nil || len(dryRun.Refusals) != 1 {
			t.Fatalf("the plan does not foresee it: %+v, %v", dryRun, err)
		}
		db.Exec(t, "UPDATE orders SET user_id = NULL")
		execute(t, o)
		wantRows(t, db, "orders", 1)
	})
}

func TestAReferringRowCommittedWhileTheRunWaitsIsKept(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, shop+"INSERT INTO users VALUES (900, 'mine');")
		commitOnceWaitedFor(t, db, "INSERT INTO orders VALUES (900, 900)")
		o := options(db)
		o.Consent.Yes, o.Tables = true, []string{"users"}
		wantError(t, o, message.ErrRefused, "orders")
		wantOwnRows(t, db)
	})
}

func TestADeleteTriggerMayNotReachOutsideTheRun(t *testing.T) {
	triggers := map[schema.Dialect]string{
		"postgres": `CREATE FUNCTION purge() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN DELETE FROM notes; RETURN OLD; END';
			CREATE TRIGGER purge_notes AFTER DELETE ON orders FOR EACH ROW EXECUTE FUNCTION purge()`,
		"mysql":  "CREATE TRIGGER purge_notes AFTER DELETE ON orders FOR EACH ROW DELETE FROM notes",
		"sqlite": "CREATE TRIGGER purge_notes AFTER DELETE ON orders BEGIN DELETE FROM notes; END",
	}
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, shop+ownRows+"CREATE TABLE notes (n integer); INSERT INTO notes VALUES (1);"+triggers[db.Dialect])
		o := options(db)
		o.Consent.Yes, o.Exclude, o.Triggers = true, []string{"notes"}, true
		wantError(t, o, message.ErrRefused, "purge_notes", "notes")
		o.Triggers = false
		if db.Dialect == "mysql" {
			wantError(t, o, message.ErrRefused, "purge_notes")
		} else {
			execute(t, o)
		}
		wantRows(t, db, "notes", 1)
	})
}

// productionTwin returns the DSN and the name of another empty database on the same server.
func productionTwin(t *testing.T, db *testdb.DB) (address, name string) {
	if db.Dialect == "sqlite" {
		return filepath.Join(t.TempDir(), "shop_production.db"), "shop_production.db"
	}
	name = db.Name + "_production"
	db.Admin(t, "CREATE DATABASE "+name)
	t.Cleanup(func() { db.Admin(t, "DROP DATABASE "+name) })
	return strings.Replace(db.AdminDSN, "/"+db.Name, "/"+name, 1), name
}

func TestProductionNeedsItsNameConfirmed(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		o := options(db)
		var name string
		o.DSN, name = productionTwin(t, db)
		o.DDL, o.Consent.Yes = writeFile(t, shop), true
		wantError(t, o, message.ErrRefused, "--confirm "+name)
		o.Consent.Confirm = []string{"other"}
		wantError(t, o, message.ErrRefused, "--confirm "+name)

		o.Consent = run.Consent{Confirm: []string{name}}
		if summary := execute(t, o); summary.Applied != 2 {
			t.Errorf("a refused run had applied the DDL: %+v", summary)
		}
		wantError(t, o, message.ErrRefused, "--yes")
	})
}

func TestALinkDoesNotHideAProductionFile(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, shop)
	file, link := filepath.Join(t.TempDir(), "live.db"), filepath.Join(t.TempDir(), "dev.db")
	if err := errors.Join(os.Link(db.Name, file), os.Symlink(file, link)); err != nil {
		t.Fatal(err)
	}
	wantError(t, run.Options{DSN: link}, message.ErrRefused, "--confirm live.db")
}

// hostaddr sends every connection to the test's own server, so the second name is checked but never looked up.
func TestAFallbackHostCounts(t *testing.T) {
	db := testdb.Postgres(t)
	db.Exec(t, shop)
	target, err := registry.ParseDSN(db.DSN)
	if err != nil {
		t.Fatal(err)
	}
	pg, o := target.Connector.(postgres.Connector).Config, options(db)
	o.DSN = fmt.Sprintf("host=%s,db.invalid hostaddr=%[1]s port=%d user=%s password='%s' dbname=%s", pg.Host, pg.Port, pg.User, pg.Password, pg.Database)
	o.Consent.Yes = true
	execute(t, o)
	wantError(t, o, message.ErrRefused, "db.invalid", "--confirm "+db.Name)
	o.Consent.Confirm = []string{db.Name}
	execute(t, o)
}

func TestWhatCannotRollBackIsSaidBeforeTheFirstRow(t *testing.T) {
	db := testdb.MySQL(t)
	db.Exec(t, "CREATE TABLE logs (n int) ENGINE = MyISAM")
	var before string
	observer := &hooks{}
	observer.wrote = func() { before = strings.Join(observer.warnings, "\n") }
	o := options(db)
	o.Observer, o.Jobs = observer, 2
	execute(t, o)
	if !strings.Contains(before, "logs (MyISAM) cannot roll back") || !strings.Contains(before, "--jobs 2 gives up all-or-nothing") {
		t.Errorf("warnings: %q", before)
	}
}

func TestConfirmingAnotherDatabaseStopsTheRun(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, shop+ownRows)
		o := options(db)
		o.Consent = run.Consent{Yes: true, Confirm: []string{"staging"}}
		wantError(t, o, message.ErrRefused, "--confirm does not match")
		wantOwnRows(t, db)
	})
}
