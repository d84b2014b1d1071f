package seeder

import (
	"context"
	"database/sql"
	"errors"
	"slices"
	"sync"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
)

// maxRemembered bounds the memory of a Seeder that is given a new database for each test.
const maxRemembered = 32

// ResetResult is what a reset did.
type ResetResult struct {
	// Rows counts the rows that were inserted, updated or deleted, for each table that had changed.
	Rows map[string]int64
	// Sequences names the sequences that had moved, or the tables whose counter of ids had.
	Sequences []string
	// SchemaChanged means that the tables are no longer those that were seeded.
	SchemaChanged bool
	// Seeded is the run that took the reset's place, if one had to. A warning says why.
	Seeded   *Result
	Warnings []string
}

// Reset puts every row and sequence back as this Seeder's last Refill, Fill or Prime of the same DSN left them,
// all or nothing, while other connections stay open. It needs [Config].Yes.
// If the schema has changed since, it seeds again.
func (s *Seeder) Reset(ctx context.Context, dsn string) (*ResetResult, error) {
	return s.reset(ctx, database{dsn: dsn})
}

// ResetDB is [Seeder.Reset] for a database that was seeded through db.
func (s *Seeder) ResetDB(ctx context.Context, db *sql.DB) (*ResetResult, error) {
	return s.reset(ctx, database{db: db})
}

func (s *Seeder) reset(ctx context.Context, target database) (*ResetResult, error) {
	if !s.options.Consent.Yes {
		return nil, message.Refused("a reset deletes the rows that were written since the seeding; set Yes in seeder.Config to agree to that")
	}
	var summary *run.ResetSummary
	err := run.ErrNotSeeded
	if resetter := s.resetters.find(target); resetter != nil {
		err = message.CatchPanic(func() (err error) {
			summary, err = resetter.Reset(ctx, nil)
			return err
		})
	}
	if errors.Is(err, run.ErrNotSeeded) {
		return nil, message.Usage("%w: first call Refill, Fill or Prime on this Seeder, with the same DSN or *sql.DB "+
			"(it remembers the %d databases that it used last)", err, maxRemembered)
	}
	if err != nil {
		return nil, withFieldNames(err)
	}
	result := &ResetResult{Rows: map[string]int64{}, Sequences: summary.Sequences, SchemaChanged: summary.SchemaChanged, Warnings: summary.Warnings}
	for _, table := range summary.Tables {
		result.Rows[table.Name] = int64(table.Inserted + table.Updated + table.Deleted)
	}
	if summary.Seeded != nil {
		result.Seeded = newResult(summary.Seeded)
	}
	return result, nil
}

// A database is named by one of its fields.
type database struct {
	dsn string
	db  *sql.DB
}

// resetters holds a Resetter for each of the databases that were used last.
type resetters struct {
	limit int64
	mutex sync.Mutex
	// used has the latest last.
	used []usedDatabase
}

type usedDatabase struct {
	database
	*run.Resetter
}

// find returns nil if the database is not remembered.
func (r *resetters) find(target database) *run.Resetter {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.markUsed(target)
}

func (r *resetters) findOrAdd(target database) *run.Resetter {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if resetter := r.markUsed(target); resetter != nil {
		return resetter
	}
	if len(r.used) == maxRemembered {
		r.used = slices.Delete(r.used, 0, 1)
	}
	resetter := &run.Resetter{Limit: r.limit}
	r.used = append(r.used, usedDatabase{target, resetter})
	return resetter
}

func (r *resetters) markUsed(target database) *run.Resetter {
	i := slices.IndexFunc(r.used, func(used usedDatabase) bool { return used.database == target })
	if i < 0 {
		return nil
	}
	found := r.used[i]
	r.used = append(slices.Delete(r.used, i, i+1), found)
	return found.Resetter
}
