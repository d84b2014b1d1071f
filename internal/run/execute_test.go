package run_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/testdb"
)

const shop = `
CREATE TABLE users (id integer PRIMARY KEY, name varchar(40) NOT NULL);
CREATE TABLE orders (id integer PRIMARY KEY, user_id integer, FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE);
`

const ownRows = `INSERT INTO users VALUES (900, 'mine'); INSERT INTO orders VALUES (900, 900);`

func options(db *testdb.DB) run.Options {
	return run.Options{DSN: db.DSN, Seed: new(uint64(1)), Rows: new(int64(5)), LockTimeout: testdb.Patience}
}

func execute(t *testing.T, o run.Options) *run.Summary {
	t.Helper()
	summary, err := run.Execute(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	return summary
}

func wantError(t *testing.T, o run.Options, kind error, words ...string) {
	t.Helper()
	_, err := run.Execute(t.Context(), o)
	if !errors.Is(err, kind) {
		t.Fatalf("got %v, want %v", err, kind)
	}
	for _, word := range words {
		if !strings.Contains(err.Error(), word) {
			t.Errorf("%q is not in: %v", word, err)
		}
	}
}

func wantRows(t *testing.T, db *testdb.DB, from string, want int64) {
	t.Helper()
	if got := db.Int(t, "SELECT count(*) FROM "+from); got != want {
		t.Errorf("%s has %d rows, want %d", from, got, want)
	}
}

func wantOwnRows(t *testing.T, db *testdb.DB) {
	t.Helper()
	wantRows(t, db, "users WHERE name = 'mine'", 1)
	wantRows(t, db, "orders WHERE id = 900", 1)
}

func writeFile(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "schema.sql")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// hooks is an Observer that lets a test act in the middle of a run.
type hooks struct {
	run.ProgressCounter
	warnings []string
	wrote    func()
	waiting  func()
}

func (h *hooks) Waiting(error) {
	if h.waiting != nil {
		h.waiting()
	}
}

func (h *hooks) Warn(message string) { h.warnings = append(h.warnings, message) }

func (h *hooks) Wrote(*plan.Table, int64) {
	if h.wrote != nil {
		h.wrote()
	}
}

func TestRefillRepeatsFromItsSeed(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, shop)
		o := options(db)
		o.Seed = nil
		first := execute(t, o)
		rows := db.Strings(t, "SELECT * FROM users ORDER BY id")

		o.Seed, o.Now, o.Consent.Yes = &first.Seed, first.Now, true
		o.DSN, o.DB = "", db.SQL
		second := execute(t, o)
		if again := db.Strings(t, "SELECT * FROM users ORDER BY id"); len(rows) != 5 || !slices.Equal(rows, again) {
			t.Errorf("first %q, then %q", rows, again)
		}
		if !first.RandomSeed || second.RandomSeed || first.Deleted != 0 || second.Deleted != 10 || second.Rows != 10 {
			t.Errorf("first %+v, then %+v", first, second)
		}
	})
}

func TestFillModesDeleteNothing(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, shop+"INSERT INTO users VALUES (900, 'mine');")
		o := options(db)
		o.Mode = plan.FillEmpty
		execute(t, o)
		if again := execute(t, o); again.Rows != 0 {
			t.Errorf("full tables gained %d rows", again.Rows)
		}
		wantRows(t, db, "users", 1)
		o.Mode = plan.Fill
		execute(t, o)
		wantRows(t, db, "users", 6)
		wantRows(t, db, "orders", 10)
	})
}

func TestCancellingRollsBack(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, shop+ownRows)
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		o := options(db)
		o.Consent.Yes, o.Observer = true, &hooks{wrote: cancel}
		_, err := run.Execute(ctx, o)
		if !errors.Is(err, context.Canceled) || !strings.Contains(err.Error(), "rolled back") {
			t.Errorf("got %v", err)
		}
		wantOwnRows(t, db)
		wantRows(t, db, "users", 1)
	})
}

func TestOnlyOneOfSeveralRunsFindsTheDatabaseEmpty(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, shop)
		results := make([]error, 4)
		var runs sync.WaitGroup
		for i := range results {
			runs.Go(func() { _, results[i] = run.Execute(t.Context(), options(db)) })
		}
		runs.Wait()
		others := slices.DeleteFunc(slices.Clone(results), func(err error) bool { return errors.Is(err, message.ErrRefused) })
		if len(others) != 1 || others[0] != nil {
			t.Errorf("results: %v", results)
		}
	})
}

func TestAHeldLockTimesOut(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, shop+ownRows)
		tx, err := db.SQL.BeginTx(t.Context(), nil)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := tx.ExecContext(t.Context(), "INSERT INTO users VALUES (901, 'pending')"); err != nil {
			t.Fatal(err)
		}
		o := options(db)
		o.Consent.Yes, o.LockTimeout = true, 200*time.Millisecond
		if _, err := run.Execute(t.Context(), o); err == nil || !strings.Contains(err.Error(), "--lock-timeout") {
			t.Errorf("got %v", err)
		}
		if err := tx.Commit(); err != nil {
			t.Fatal(err)
		}
		wantRows(t, db, "users", 2)
	})
}

func TestOptionsBeatTheFileButExclusionsAddUp(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, "CREATE TABLE a (n int); CREATE TABLE b (n int); CREATE TABLE c (n int)")
	o := run.Options{DSN: db.DSN, Seed: new(uint64(2)), Exclude: []string{"b"}}
	o.File = &config.File{Rows: new(int64(7)), Seed: new(uint64(9)), Exclude: []string{"a"}}
	if s := execute(t, o); s.Repeat != "--seed 2 --now 2025-01-01" || len(s.Tables) != 1 || s.Rows != 7 {
		t.Errorf("summary: %+v", s)
	}
}
