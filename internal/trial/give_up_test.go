package trial_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/testdb"
)

// lockedHarbour has a trigger that no boat passes, and one that logs each.
func lockedHarbour(t *testing.T, db *testdb.DB) {
	t.Helper()
	db.Exec(t, harbour+"CREATE TABLE log (boat integer NOT NULL); INSERT INTO berths VALUES (900, true)")
	createTrigger(t, db, "a_log", "AFTER INSERT", "boats", "INSERT INTO log VALUES (NEW.id + 7000);")
	rejectIf(t, db, "licensed", "INSERT", "boats", "NOT EXISTS (SELECT 1 FROM berths WHERE id = -length(NEW.name))")
}

func TestOnlyTheTriggerThatNoRowPassesIsSuspended(t *testing.T) {
	for _, create := range []func(testing.TB) *testdb.DB{testdb.Postgres, testdb.SQLite} {
		db := create(t)
		lockedHarbour(t, db)
		summary := execute(t, firing(db, 20))
		wantWarning(t, summary, "the trigger licensed on boats was suspended")
		wantWarning(t, summary, "licensed says no")
		wantRows(t, db, "sailors", 20)
		wantRows(t, db, "log WHERE boat > 7000", 20)
		if _, err := db.SQL.ExecContext(t.Context(), "INSERT INTO boats VALUES (999, 1, 'x')"); summary.Suspended != 1 || err == nil {
			t.Errorf("%s: suspended %d, and afterwards an insert gives %v", db.Dialect, summary.Suspended, err)
		}
	}
}

func TestTheTimeOfARunIncludesItsRejectedTries(t *testing.T) {
	db := testdb.Postgres(t)
	db.Exec(t, harbour)
	createTrigger(t, db, "slow", "BEFORE INSERT", "boats", "PERFORM pg_sleep(0.5); PERFORM 1 / (length(NEW.name) - length(NEW.name));")
	if summary := execute(t, firing(db, 1)); summary.Suspended != 1 || summary.Seconds < 0.5 {
		t.Errorf("suspended %d triggers in %v s", summary.Suspended, summary.Seconds)
	}
}

func TestATriggerThatCannotBeSuspendedIsRefusedByName(t *testing.T) {
	mySQL, postgres := testdb.MySQL(t), testdb.Postgres(t)
	lockedHarbour(t, mySQL)
	lockedHarbour(t, postgres)
	role, dsn := postgres.NewRole(t)
	postgres.Exec(t, "GRANT ALL ON ALL TABLES IN SCHEMA public TO "+role)
	asRole := firing(postgres, 20)
	asRole.DSN, asRole.Triggers = dsn, false

	for db, o := range map[*testdb.DB]run.Options{mySQL: firing(mySQL, 20), postgres: asRole} {
		wantRefusal(t, o, "nothing was written", "boats: ", "the trigger licensed", "licensed says no", "name: {value: VALUE}", "--exclude for berths", "--skip-unsolved")
		wantRows(t, db, "berths", 1)
		wantRows(t, db, "berths WHERE id = 900", 1)

		o.SkipUnsolved = true
		summary := execute(t, o)
		wantRows(t, db, "berths", 20)
		if len(summary.Skipped) != 2 || !strings.Contains(summary.Skipped[0].Reason, "the trigger licensed") {
			t.Errorf("%s: skipped %+v", db.Dialect, summary.Skipped)
		}
	}
}

func TestATriggerThatForbidsDeleting(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, "CREATE TABLE ledger (id integer PRIMARY KEY); INSERT INTO ledger VALUES (900)")
		rejectIf(t, db, "append_only", "DELETE", "ledger", "OLD.id > 0")
		if db.Dialect == "mysql" {
			wantRefusal(t, firing(db, 5), "the trigger append_only keeps its old rows from being deleted", "`seeder fill`")
			wantRows(t, db, "ledger WHERE id = 900", 1)
			return
		}
		if db.Dialect == "postgres" {
			db.Exec(t, "CREATE TRIGGER no_truncate BEFORE TRUNCATE ON ledger EXECUTE FUNCTION append_only_fn()")
		}
		wantWarning(t, execute(t, firing(db, 5)), "append_only on ledger was suspended, as it kept old rows from being deleted")
		wantRows(t, db, "ledger", 5)
	})
}

func TestADeferredTriggerIsFoundByItsFunction(t *testing.T) {
	db := testdb.Postgres(t)
	db.Exec(t, `CREATE TABLE postings (id integer PRIMARY KEY, cents integer NOT NULL CHECK (cents > 0));
		CREATE FUNCTION "Balanced"() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
			IF (SELECT sum(cents) FROM postings) <> 0 THEN RAISE 'out of balance'; END IF; RETURN NULL; END $$;
		CREATE CONSTRAINT TRIGGER balance AFTER INSERT ON postings INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION "Balanced"()`)
	wantWarning(t, execute(t, firing(db, 5)), "the trigger balance on postings was suspended")
	wantRows(t, db, "postings", 5)
}

// RAISE(ROLLBACK) ends the transaction, after which any further statement would commit by itself.
func TestNothingIsWrittenOnceATriggerHasRolledBack(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, "CREATE TABLE notes (id integer PRIMARY KEY); INSERT INTO notes VALUES (900)")
	createTrigger(t, db, "undo", "BEFORE INSERT", "notes", "SELECT RAISE(ROLLBACK, 'not the third') WHERE (SELECT NEW.id) = 903;")
	wantWarning(t, execute(t, adding(firing(db, 5))), "the trigger undo on notes was suspended")
	wantRows(t, db, "notes", 6)
}

func TestTheDDLOfARunThatStartsAgainIsCountedOnce(t *testing.T) {
	db := testdb.MySQL(t)
	o := firing(db, 30)
	o.DDL = filepath.Join(t.TempDir(), "schema.sql")
	script := harbour + "CREATE TRIGGER open_berth BEFORE INSERT ON boats FOR EACH ROW BEGIN IF " + berthIsClosed + " THEN SIGNAL SQLSTATE '45000'; END IF; END;"
	if err := os.WriteFile(o.DDL, []byte(script), 0o600); err != nil {
		t.Fatal(err)
	}
	if applied := execute(t, o).Applied; applied != 4 {
		t.Errorf("applied %d statements", applied)
	}
	wantRows(t, db, "boats", 30)
}

type loadCounter struct {
	run.ProgressCounter
	loads int
}

func (c *loadCounter) Waiting(error) {}
func (c *loadCounter) Warn(string)   {}
func (c *loadCounter) Loading(p *plan.Plan) {
	c.loads++
	c.ProgressCounter.Loading(p)
}

func TestALargeLoadIsRefusedBeforeItStarts(t *testing.T) {
	db := testdb.MySQL(t)
	lockedHarbour(t, db)
	counter := &loadCounter{}
	o := firing(db, 50_000_000)
	o.Observer = counter
	wantRefusal(t, o, "the trigger licensed")
	if counter.loads > 0 {
		t.Errorf("%d loads were started", counter.loads)
	}
}

func TestALargeLoadStartsOnceWithTheTriggerSuspended(t *testing.T) {
	db := testdb.SQLite(t)
	lockedHarbour(t, db)
	counter := &loadCounter{}
	o := firing(db, 10)
	o.Observer, o.TableRows = counter, []plan.TableRows{{Pattern: "berths", Rows: 100_000}}
	wantWarning(t, execute(t, o), "the trigger licensed on boats was suspended")
	wantRows(t, db, "berths", 100_000)
	if counter.loads != 1 {
		t.Errorf("%d loads were started", counter.loads)
	}
}

func TestATableThatCannotRollBackIsNotTried(t *testing.T) {
	db := testdb.MySQL(t)
	db.Exec(t, "CREATE TABLE notes (id integer PRIMARY KEY) ENGINE MyISAM")
	rejectIf(t, db, "few", "INSERT", "notes", "(SELECT count(*) FROM notes) >= 2")
	if _, err := run.Execute(t.Context(), firing(db, 5)); err == nil || !strings.Contains(err.Error(), "not all-or-nothing") {
		t.Errorf("got %v", err)
	}
}

func TestATriggerThatNoRowCouldPassIsRefusedWithItsOwnAdvice(t *testing.T) {
	mySQL := testdb.MySQL(t)
	mySQL.Exec(t, "CREATE TABLE notes (id integer PRIMARY KEY, body text NOT NULL)")
	mySQL.Admin(t, "CREATE DEFINER = nobody_at_all@localhost TRIGGER tidy BEFORE INSERT ON notes FOR EACH ROW SET NEW.body = trim(NEW.body)")
	wantRefusal(t, firing(mySQL, 5), "the trigger tidy", "nobody_at_all", ")\nCreate the account")

	postgres := testdb.Postgres(t)
	postgres.Exec(t, "CREATE TABLE notes (id integer PRIMARY KEY, body text NOT NULL); CREATE TABLE log (body text)")
	createTrigger(t, postgres, "keep", "AFTER INSERT", "notes", "INSERT INTO log VALUES (NEW.body);")
	role, dsn := postgres.NewRole(t)
	postgres.Exec(t, "GRANT ALL ON notes TO "+role+"; GRANT SELECT ON log TO "+role)
	o := firing(postgres, 5)
	o.DSN, o.Tables = dsn, []string{"notes"}
	wantRefusal(t, o, "the trigger keep", "permission denied for table log", ")\nGrant the privilege")
}
