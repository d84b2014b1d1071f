// Package resettest seeds a test's database, and checks that a reset brings it back.
package resettest

import (
	"database/sql"
	"errors"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/testdb"
)

// Seeded is a database that has been seeded, with its dump from then.
type Seeded struct {
	*run.Resetter
	DB   *testdb.DB
	Dump []string
	t    *testing.T
}

// Options are those of a refill of five rows a table that may delete.
func Options(db *testdb.DB) run.Options {
	return run.Options{DSN: db.DSN, Seed: new(uint64(1)), Rows: new(int64(5)), LockTimeout: testdb.Patience, Consent: run.Consent{Yes: true}}
}

// Seed does a run, and keeps its rows.
func Seed(t *testing.T, db *testdb.DB, options run.Options) *Seeded {
	t.Helper()
	s := &Seeded{Resetter: &run.Resetter{Limit: run.DefaultResetLimit}, DB: db, t: t}
	s.SeedAgain(options, options.Tables)
	return s
}

// FillEmpty runs a script, and then seeds as the daemon does when it starts. It goes through pool, unless that is nil.
func FillEmpty(t *testing.T, db *testdb.DB, pool *sql.DB, script string, exclude ...string) *Seeded {
	t.Helper()
	db.Exec(t, script)
	options := Options(db)
	options.Mode, options.Exclude, options.DB = plan.FillEmpty, exclude, pool
	return Seed(t, db, options)
}

// SeedAgain is Resetter.Seed, and takes a new dump.
func (s *Seeded) SeedAgain(options run.Options, tables []string) {
	s.t.Helper()
	if _, err := s.Seed(s.t.Context(), options, tables); err != nil {
		s.t.Fatal(err)
	}
	s.Dump = s.DB.Dump(s.t)
}

// MustReset fails the test unless a reset commits.
func (s *Seeded) MustReset() *run.ResetSummary {
	s.t.Helper()
	summary, err := s.Reset(s.t.Context(), nil)
	if err != nil {
		s.t.Fatal(err)
	}
	return summary
}

// WantRestored resets, and fails the test unless that brings the dump back with no warning, and so without seeding again.
func (s *Seeded) WantRestored() *run.ResetSummary {
	s.t.Helper()
	summary := s.MustReset()
	if len(summary.Warnings) > 0 {
		s.t.Fatalf("the reset warns: %q", summary.Warnings)
	}
	s.DB.WantDump(s.t, s.Dump)
	return summary
}

// Undoes runs a script, and then is WantRestored.
func (s *Seeded) Undoes(script string) *run.ResetSummary {
	s.t.Helper()
	s.DB.Exec(s.t, script)
	summary := s.WantRestored()
	if len(summary.Tables)+len(summary.Sequences) == 0 {
		s.t.Errorf("the reset found no change after: %s", script)
	}
	return summary
}

// WantFailure fails the test unless a reset gives an error with these words, and changes nothing. kind may be nil.
func (s *Seeded) WantFailure(kind error, words string) {
	s.t.Helper()
	before := s.DB.Dump(s.t)
	_, err := s.Reset(s.t.Context(), nil)
	if err == nil || kind != nil && !errors.Is(err, kind) || !strings.Contains(err.Error(), words) {
		s.t.Fatalf("got %v, want %v with %q", err, kind, words)
	}
	s.DB.WantDump(s.t, before)
}
