package seeder_test

import (
	"errors"
	"testing"

	"github.com/seeder/seeder"
	"github.com/seeder/seeder/internal/testdb"
)

func TestResetUndoesATestsWrites(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, helpdesk)
		s := mustNew(t, seeder.Config{Rows: 5, Yes: true})
		if _, err := s.PrimeDB(t.Context(), db.SQL); err != nil {
			t.Fatal(err)
		}
		seeded := db.Dump(t)
		db.Exec(t, "DELETE FROM tickets; DELETE FROM ticket_statuses WHERE id = 2; INSERT INTO sessions (id) VALUES ('abc')")
		result, err := s.ResetDB(t.Context(), db.SQL)
		if err != nil {
			t.Fatal(err)
		}
		if rows := result.Rows; len(rows) != 3 || rows["tickets"] != 5 || rows["ticket_statuses"] != 1 || rows["sessions"] != 1 {
			t.Errorf("got %+v", result)
		}
		db.WantDump(t, seeded)
	})
}

func TestResetKeepsDatabasesApartAndNeedsASeedingAndConsent(t *testing.T) {
	first, second := testdb.SQLite(t), testdb.SQLite(t)
	first.Exec(t, helpdesk)
	second.Exec(t, "CREATE TABLE notes (id integer PRIMARY KEY)")
	s := mustNew(t, seeder.Config{Rows: 5, Yes: true})
	for _, db := range []*testdb.DB{first, second} {
		if _, err := s.Reset(t.Context(), db.DSN); !errors.Is(err, seeder.ErrConfig) {
			t.Errorf("before any seeding, got %v", err)
		}
		if _, err := s.Refill(t.Context(), db.DSN); err != nil {
			t.Fatal(err)
		}
	}
	first.Exec(t, "DELETE FROM tickets")
	if _, err := mustNew(t, seeder.Config{}).Reset(t.Context(), first.DSN); !errors.Is(err, seeder.ErrRefused) {
		t.Errorf("without Yes, got %v", err)
	}
	if result, err := s.Reset(t.Context(), first.DSN); err != nil || result.Rows["tickets"] != 5 {
		t.Errorf("got %+v, %v", result, err)
	}
}
