package daemon

import (
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/testdb"
)

func TestALateDatabaseAndThenARestart(t *testing.T) {
	for name, startServer := range map[string]func(testing.TB, ...string) *testdb.Server{"postgres": testdb.StartPostgres, "mysql": testdb.StartMySQL} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			server := startServer(t)
			db := server.NewDB(t)
			db.Exec(t, users+orders)
			server.Stop()
			s := start(t, agreed(db), Config{})
			testdb.Eventually(t, "a failed connection", func() bool { return s.status.read().Problem != "" })
			s.want(http.StatusOK, "GET /healthz", "")
			s.want(http.StatusServiceUnavailable, "GET /readyz", "")
			s.want(http.StatusServiceUnavailable, "POST /v1/refill", "")
			restart := func() {
				if err := server.Start(); err != nil {
					t.Fatal(err)
				}
				s.awaitReady()
				// The pool's old connections are dead.
				db.SQL.SetMaxIdleConns(0)
			}
			restart()
			wantRows(t, db, "orders", 5)

			db.Exec(t, mine)
			server.Stop()
			s.want(http.StatusServiceUnavailable, "POST /v1/refill", "")
			s.awaitState(waitingForDatabase)
			restart()
			wantRows(t, db, "users", 6)
			s.want(http.StatusOK, "POST /v1/refill", `{"rows": 2}`)
			wantRows(t, db, "users", 2)
		})
	}
}

func TestLateMigrationsAreWaitedFor(t *testing.T) {
	t.Parallel()
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		t.Parallel()
		db.Exec(t, "CREATE TABLE schema_migrations (version bigint PRIMARY KEY, dirty boolean NOT NULL)")
		s := start(t, agreed(db), Config{Settle: 4 * waitingInterval})
		s.awaitState(waitingForMigrations)
		// The daemon looks once after each migration. Those that change only the history outlast Settle.
		migrations := []string{users + mine}
		for version := range 6 {
			migrations = append(migrations, fmt.Sprintf("INSERT INTO schema_migrations VALUES (%d, false)", version))
		}
		s.pause()
		for _, migration := range append(migrations, orders) {
			db.Exec(t, migration)
			s.step()
			s.want(http.StatusServiceUnavailable, "GET /readyz", "")
		}
		if report := s.status.read(); report.State != waitingForMigrations || report.Runs != 0 {
			t.Errorf("during the migrations: %+v", report)
		}
		s.resume()
		s.awaitReady()
		wantRows(t, db, "users", 1)
		wantRows(t, db, "orders WHERE user_id = 900", 5)
		wantRows(t, db, "schema_migrations", 6)
	})
}

func TestWaitForATable(t *testing.T) {
	t.Parallel()
	db := testdb.Postgres(t)
	db.Exec(t, users)
	s := start(t, agreed(db), Config{WaitFor: []string{"public.orders"}})
	testdb.Eventually(t, "the table to be missed", func() bool { return strings.Contains(s.status.read().Problem, "public.orders") })
	wantRows(t, db, "users", 0)
	db.Exec(t, orders)
	s.awaitReady()
	wantRows(t, db, "orders", 5)
}

func TestARestartKeepsEveryRow(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		options := agreed(db)
		options.DDL = writeFile(t, filepath.Join(t.TempDir(), "schema.sql"), users+orders)
		if err := startReady(t, options, Config{Watch: true}).stop(); err != nil {
			t.Error(err)
		}
		db.Exec(t, mine)
		startReady(t, options, Config{Watch: true})
		wantRows(t, db, "users", 6)
	})
}

func TestAMistakeEndsTheDaemon(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, users)
	options := agreed(db)
	options.Tables = []string{"usres"}
	d, err := Listen(t.Context(), Config{Address: "127.0.0.1:0", Log: slog.New(slog.DiscardHandler), Load: func() (run.Options, error) { return options, nil }})
	if err != nil {
		t.Fatal(err)
	}
	if err := d.Serve(t.Context()); !errors.Is(err, message.ErrUsage) {
		t.Errorf("got %v", err)
	}
}

func TestWatchingTheSchema(t *testing.T) {
	t.Parallel()
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		t.Parallel()
		db.Exec(t, users+"CREATE INDEX by_name ON users (name);")
		s := startReady(t, agreed(db), Config{Watch: true})
		s.want(http.StatusOK, "POST /v1/refill", `{"rows": 50000}`)
		s.exec(db, "UPDATE users SET name = 'mine' WHERE id = 1")
		// A refill would take three steps: to see a change, to see it settle, and to run.
		s.pause()
		for range 3 {
			s.step()
		}
		s.resume()
		wantRows(t, db, "users WHERE name = 'mine'", 1)

		s.exec(db, "ALTER TABLE users ADD COLUMN email varchar(80)")
		testdb.Eventually(t, "a refill", func() bool { return s.status.read().Runs == 3 })
		wantRows(t, db, "users", 5)
	})
}

func TestWatchingWithoutYesOnlyFillsEmptyTables(t *testing.T) {
	t.Parallel()
	db := testdb.SQLite(t)
	db.Exec(t, users+mine)
	s := startReady(t, run.Options{DSN: db.DSN}, Config{Watch: true})
	s.exec(db, orders)
	testdb.Eventually(t, "a second run", func() bool { return s.status.read().Runs == 2 })
	wantRows(t, db, "orders WHERE user_id = 900", run.DefaultRows)
}

func writeFile(t *testing.T, path, text string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestWatchingTheConfig(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, users+orders+mine)
	t.Chdir(t.TempDir())
	t.Setenv("HOME", t.TempDir())
	t.Setenv("XDG_CONFIG_HOME", "")
	writeFile(t, "seeder.yaml", "rows: 3\nexclude: [users]\n")
	s := startReady(t, run.Options{}, Config{Watch: true, Load: func() (run.Options, error) {
		path, _ := config.Find("")
		file, err := config.Load(path)
		return run.Options{DSN: db.DSN, File: file, Consent: run.Consent{Yes: true}}, err
	}})
	awaitProblem := func(text string) {
		testdb.Eventually(t, text, func() bool { return strings.Contains(s.status.read().Problem, text) })
	}
	writeFile(t, "seeder.yaml", "rosw: 3\n")
	awaitProblem("seeder.yaml:1")
	if err := os.Remove("seeder.yaml"); err != nil {
		t.Fatal(err)
	}
	awaitProblem("is gone")
	writeFile(t, "seeder.yaml", "# only this\n")
	awaitProblem("is empty")
	writeFile(t, "seeder.yaml", "rows: 3\n")
	awaitProblem("no longer leaves out users")
	writeFile(t, "seeder.yaml", "exclude: [usres]\n")
	awaitProblem("matches no table")
	writeFile(t, "seeder.yaml", "# as at first\nexclude:\n  - users\nrows: 3\n")
	testdb.Eventually(t, "the problem to go", func() bool { return s.status.read().Problem == "" })
	s.pause()
	s.step()
	s.step()
	s.resume()
	if runs := s.status.read().Runs; runs != 1 {
		t.Errorf("%d runs, though the config still means the same", runs)
	}
	writeFile(t, "seeder.yaml", "exclude: [users]\ntables: {odrers: {rows: 1}}\n")
	s.awaitState(failed)
	s.exec(db, "INSERT INTO orders (id, user_id) SELECT 900, min(id) FROM users")
	writeFile(t, "seeder.yaml", "rows: 3\nexclude: [users]\n")
	s.awaitReady()
	wantRows(t, db, "orders", 4)
	writeFile(t, "seeder.yaml", "exclude: [users]\ntables: {odrers: {rows: 1}}\n")
	s.awaitState(failed)
	writeFile(t, "seeder.yaml", "rows: 8\nexclude: [users]\n")
	s.awaitReady()
	wantRows(t, db, "orders", 8)
	wantRows(t, db, "users", 1)
}

func TestRateKeepsAddingRows(t *testing.T) {
	t.Parallel()
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		t.Parallel()
		db.Exec(t, users+orders+"CREATE TABLE flags (id integer PRIMARY KEY CHECK (id = 1));")
		started := time.Now()
		s := startReady(t, run.Options{DSN: db.DSN, Rows: new(int64(5))}, Config{Rate: 40})
		testdb.Eventually(t, "four steps", func() bool { return s.status.read().Runs >= 5 })
		if err := s.stop(); err != nil {
			t.Error(err)
		}
		added := count(t, db, "users") + count(t, db, "orders") - 10
		if most := int64(40 * time.Since(started).Seconds()); added < 130 || added > most {
			t.Errorf("added %d rows, want 130 to %d", added, most)
		}
	})
}

func TestDroppedTablesAreSeededWhenTheyReturn(t *testing.T) {
	t.Parallel()
	db := testdb.SQLite(t)
	db.Exec(t, users)
	s := startReady(t, agreed(db), Config{})
	s.exec(db, "DROP TABLE users")
	s.awaitState(waitingForMigrations)
	if err := Ready(t.Context(), s.Address(), 0); err == nil {
		t.Error("it is ready with no tables")
	}
	s.exec(db, users)
	s.awaitReady()
	wantRows(t, db, "users", 5)
}
