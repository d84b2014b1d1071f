package run_test

import (
	"context"
	"errors"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/testdb"
)

// The application takes one lock, lets the run get as far as it can, and then takes another.
func TestNeitherARunNorTheApplicationLosesADeadlock(t *testing.T) {
	const touchOrder, touchUser = "UPDATE orders SET user_id = 900 WHERE id = 900", "UPDATE users SET name = 'new' WHERE id = 900"
	for name, c := range map[string]struct{ dialect, setup, first, second string }{
		"two tables":            {"postgres", "", touchUser, touchOrder},
		"a read, then a write":  {"postgres", "INSERT INTO users SELECT n, 'x' FROM generate_series(1000, 3000) n", "SELECT FROM users", touchUser},
		"a materialized view":   {"postgres", "CREATE MATERIALIZED VIEW m AS TABLE users", "SELECT FROM m", touchUser},
		"row-level security":    {"postgres", "ALTER TABLE users ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY", touchOrder, "SELECT FROM users"},
		"two tables of rows":    {"mysql", "", touchOrder, touchUser},
		"two rows of one table": {"mysql", "INSERT INTO users VALUES (901, 'x')", "UPDATE users SET name = 'y' WHERE id = 901", touchUser},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			db := testdb.New(t, schema.Dialect(c.dialect))
			db.Exec(t, shop+ownRows+c.setup)
			application, err := db.SQL.BeginTx(t.Context(), nil)
			if err != nil {
				t.Fatal(err)
			}
			defer func() { _ = application.Rollback() }()
			if _, err := application.ExecContext(t.Context(), c.first); err != nil {
				t.Fatal(err)
			}
			ended := make(chan error, 1)
			go func() {
				_, err := run.Execute(t.Context(), agreeing(db))
				ended <- err
			}()
			// Longer than deadlock_timeout, after which PostgreSQL looks for a deadlock only on the application's side.
			select {
			case err := <-ended:
				t.Fatalf("the run did not wait: %v", err)
			case <-time.After(1500 * time.Millisecond):
			}
			if _, err := application.ExecContext(t.Context(), c.second); err != nil {
				t.Errorf("the application: %v", err)
			}
			if err := errors.Join(application.Commit(), <-ended); err != nil {
				t.Fatal(err)
			}
			wantRows(t, db, "orders", 5)
		})
	}
}

func TestAnInterruptedRunLeavesTheNextIDAsItWas(t *testing.T) {
	db := testdb.MySQL(t)
	db.Exec(t, `CREATE TABLE users (id int AUTO_INCREMENT PRIMARY KEY, name varchar(20));
		INSERT INTO users (name) VALUES ('a'), ('b'), ('c'); DELETE FROM users WHERE id = 3`)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	o := agreeing(db)
	o.Rows = new(int64(20_000_000))
	observer := &hooks{}
	writes := 0
	observer.wrote = func() {
		// By now the server has had to take rows in, to make room for more.
		if writes++; writes == 200 {
			interrupt()
		}
	}
	o.Observer = observer
	if _, err := run.Execute(ctx, o); !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	db.Exec(t, "INSERT INTO users (name) VALUES ('d')")
	wantRows(t, db, "users WHERE id IN (1, 2) OR id = 4 AND name = 'd'", 3)
}
