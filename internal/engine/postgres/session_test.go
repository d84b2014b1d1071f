package postgres

import (
	"context"
	"errors"
	"fmt"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/testdb"
	"github.com/seeder/seeder/internal/value"
)

const family = `CREATE TABLE parents (id serial PRIMARY KEY, n int UNIQUE);
	CREATE TABLE children (id serial PRIMARY KEY, parent int REFERENCES parents); CREATE INDEX ON children (parent)`

func familyFills(rows int64) []fill {
	return []fill{{table: "parents", rows: rows, columns: "id n"}, {table: "children", rows: rows, columns: "id parent"}}
}

func TestAllOrNothing(t *testing.T) {
	db := newDB(t, family)
	defer keepsStructure(t, db)()
	seeding{dsn: db.DSN, fills: familyFills(3)}.run(t)
	failure := errors.New("the generator failed")
	for name, c := range map[string]struct {
		strike func(cancel func()) error
		words  string
	}{
		"error":  {func(func()) error { return failure }, failure.Error()},
		"cancel": {func(cancel func()) error { cancel(); return nil }, context.Canceled.Error()},
		"lost connection": {func(func()) error {
			_, err := db.SQL.Exec("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE usename = user AND application_name = 'seeder'")
			return err
		}, "lost the connection"},
	} {
		t.Run(name, func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			fills := familyFills(30_000)
			fills[1].cells = func(i int64, _ []value.Value) error {
				if i == 20_000 {
					return c.strike(cancel)
				}
				return nil
			}
			_, err := seeding{dsn: db.DSN, fills: fills}.try(ctx, t)
			wantError(t, err, c.words)
			want(t, db, "SELECT count(*), (SELECT last_value + is_called::int FROM parents_id_seq) FROM parents, children", "9|4")
		})
	}
}

func TestCancelStopsASlowStatement(t *testing.T) {
	db := newDB(t, "CREATE TABLE slow (id int CHECK (pg_sleep(100)::text = ''))")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	go func() {
		defer cancel()
		const isAsleep = "SELECT EXISTS (SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep')"
		for asleep := false; !asleep; time.Sleep(10 * time.Millisecond) {
			if db.SQL.QueryRowContext(ctx, isAsleep).Scan(&asleep) != nil {
				return
			}
		}
	}()
	_, err := seeding{dsn: db.DSN, fills: []fill{{table: "slow", rows: 1, columns: "id"}}}.try(ctx, t)
	if !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	db.Exec(t, "SET LOCAL lock_timeout = '20s'; LOCK slow")
}

func TestLocks(t *testing.T) {
	db := newDB(t, family)
	impatient := engine.Options{LockTimeout: 100 * time.Millisecond}
	s := seeding{dsn: db.DSN, fills: familyFills(2)[:1]}
	s.locked = func() {
		_, err := tryBegin(t, db.DSN, impatient)
		wantError(t, err, "another seeder run", "--lock-timeout")
		for _, write := range []string{"INSERT INTO parents VALUES (77)", "INSERT INTO children VALUES (1, 1)"} {
			_, err = db.SQL.Exec("SET LOCAL lock_timeout = 50; " + write)
			wantError(t, err, "lock timeout")
		}
		want(t, db, "SELECT count(*) FROM parents", "0")
	}
	s.run(t)

	other, err := db.SQL.BeginTx(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = other.Rollback() }()
	var pid int
	if err := other.QueryRow("INSERT INTO parents VALUES (77) RETURNING pg_backend_pid()").Scan(&pid); err != nil {
		t.Fatal(err)
	}
	seeding{dsn: db.DSN, options: impatient, fills: familyFills(2)}.fails(t,
		"timed out after 100ms", fmt.Sprintf("process %d (idle in transaction) holds RowExclusiveLock on parents", pid))
}

func TestUnusualSettingsAreOverridden(t *testing.T) {
	db := newDB(t, `CREATE TABLE odd (at timestamptz, day date, note text,
		CHECK (current_setting('statement_timeout') = '0'), CHECK (current_setting('idle_in_transaction_session_timeout') = '0'))`)
	dsn := db.DSN + "?DateStyle=SQL,DMY&TimeZone=Asia/Tokyo&client_encoding=LATIN1&statement_timeout=60000&standard_conforming_strings=off" +
		"&idle_in_transaction_session_timeout=60000&default_transaction_isolation=serializable"
	seeding{dsn: dsn, fills: []fill{{table: "odd", rows: 1, columns: "at day note",
		cells: func(_ int64, row []value.Value) error {
			row[0].SetN(value.Timestamp, value.Hour)
			row[1].SetN(value.Date, 1)
			row[2].SetText(`é\`)
			return nil
		}}}}.run(t)
	want(t, db, "SELECT extract(epoch FROM at)::int, day::text, note FROM odd", `3600|1970-01-02|é\`)
}

func TestMissingPrivilegesAreListed(t *testing.T) {
	db := newDB(t, family+"; INSERT INTO parents VALUES (1)")
	role, dsn := db.NewRole(t)
	s := seeding{dsn: dsn, fills: familyFills(2)}
	s.fails(t, "lacks SELECT on parents")
	db.Exec(t, "GRANT SELECT ON parents TO "+role+"; GRANT USAGE ON ALL SEQUENCES IN SCHEMA public TO "+role)
	s.fails(t, "INSERT on parents and children", "DELETE on parents")
	db.Exec(t, "GRANT INSERT ON parents, children TO "+role)
	s.mode = plan.Fill
	s.run(t)
	want(t, db, "SELECT count(*), nextval('children_id_seq') FROM parents, children", "6|3")
}

func TestOpenDBReturnsTheConnectionUnchanged(t *testing.T) {
	db := testdb.Postgres(t)
	db.SQL.SetMaxOpenConns(1)
	db.Exec(t, "SET TimeZone = 'Asia/Tokyo'")
	const state = "SELECT pg_backend_pid(), current_setting('TimeZone'), current_setting('search_path'), current_setting('work_mem')"
	before := db.Strings(t, state)
	for _, columns := range []string{"id n", "id id"} {
		s, err := OpenDB(t.Context(), db.SQL)
		if err == nil {
			err = s.Begin(t.Context(), engine.Options{Jobs: 2})
		}
		if err == nil {
			err = s.ApplyDDL(t.Context(), engine.DDL{Statements: statements("SET work_mem = '7MB'", "CREATE TABLE IF NOT EXISTS parents (id int, n int)")})
		}
		if err != nil {
			t.Fatal(err)
		}
		_, err = seeding{fills: []fill{{table: "parents", rows: 3, columns: columns}}}.on(t.Context(), s)
		if (err == nil) != (columns == "id n") {
			t.Errorf("writing %s: %v", columns, err)
		}
		want(t, db, state, before...)
		want(t, db, "SELECT count(*) FROM parents", "3")
	}
	if _, err := OpenDB(t.Context(), testdb.SQLite(t).SQL); !errors.Is(err, message.ErrUsage) {
		t.Errorf("another driver gave %v", err)
	}
}

// The server sees no error here, so nothing but the session's own ROLLBACK keeps the deletion from taking effect.
func TestALoadThatFailsOnOurSideIsRolledBack(t *testing.T) {
	db := newDB(t, `CREATE TABLE t (id int); INSERT INTO t VALUES (70);
		ALTER TABLE t ENABLE ROW LEVEL SECURITY; CREATE POLICY everyone ON t USING (true)`)
	failing := fill{table: "t", rows: 1, columns: "id", cells: func(int64, []value.Value) error { return errors.New("no value") }}
	seeding{dsn: writer(t, db), fills: []fill{failing}}.fails(t, "no value")
	want(t, db, "SELECT id FROM t", "70")
}
