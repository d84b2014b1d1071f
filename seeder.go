package seeder

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
)

// Test for these with [errors.Is].
var (
	// ErrConfig is a mistake in a Config, a file, a template or a tag.
	ErrConfig = message.ErrUsage
	// ErrRefused means that a guard stopped a run before it changed anything.
	ErrRefused = message.ErrRefused
)

// Seeder is a configuration that is ready to use. Make one with [New].
// It is safe for concurrent use, and holds no connection between calls.
type Seeder struct {
	options  run.Options
	registry *gen.Registry
	// Renderings, and the structs of each type, are numbered like rows, so that each gets other values.
	renderings atomic.Int64
	structs    sync.Map // reflect.Type → *atomic.Int64
	tags       sync.Map // template → *gen.Generator
	resetters  resetters
}

// New reads the files that c names and checks what can be checked with no database.
// Later changes to c have no effect.
func New(c Config) (*Seeder, error) {
	options, err := c.options()
	if err != nil {
		return nil, err
	}
	registry, origin, err := options.Generators()
	if err != nil {
		return nil, err
	}
	options.Seed, options.Now = &origin.Seed, origin.Now
	return &Seeder{options: options, registry: registry, resetters: resetters{limit: cmp.Or(c.ResetLimit, run.DefaultResetLimit)}}, nil
}

// Origin returns the seed and the clock in use. In a Config, they give the same values again.
func (s *Seeder) Origin() (seed uint64, now time.Time) { return *s.options.Seed, s.options.Now }

// Result is what a run did.
type Result struct {
	// Rows and Deleted count what each table of the run gained and lost.
	Rows, Deleted map[string]int64
	// Warnings tell of tables that were skipped or got fewer rows than asked, and the like.
	Warnings []string
	// Login is the first account that the run made, or nil if it made none whose password is known.
	Login *Login
}

// Login is an account to log in to the application with.
type Login struct {
	// Table and Column are where User is kept.
	Table, Column string
	User          string
	// Email is the account's address, if that is not User.
	Email    string
	Password string
}

// Refill replaces the rows of the database's tables, all or nothing.
// If they hold any, it returns [ErrRefused] unless [Config].Yes is set.
func (s *Seeder) Refill(ctx context.Context, dsn string) (*Result, error) {
	return s.execute(ctx, plan.Refill, dsn, nil)
}

// RefillDB is [Seeder.Refill] on one connection of db, which stays open.
func (s *Seeder) RefillDB(ctx context.Context, db *sql.DB) (*Result, error) {
	return s.execute(ctx, plan.Refill, "", db)
}

// Fill adds rows and deletes none.
func (s *Seeder) Fill(ctx context.Context, dsn string) (*Result, error) {
	return s.execute(ctx, plan.Fill, dsn, nil)
}

// FillDB is [Seeder.Fill] on one connection of db, which stays open.
func (s *Seeder) FillDB(ctx context.Context, db *sql.DB) (*Result, error) {
	return s.execute(ctx, plan.Fill, "", db)
}

// Prime makes a freshly migrated database ready for its application, and deletes and changes nothing.
// It tops up the tables that hold data, and leaves alone those that an installer filled or that an invented row would harm.
func (s *Seeder) Prime(ctx context.Context, dsn string) (*Result, error) {
	return s.execute(ctx, plan.Prime, dsn, nil)
}

// PrimeDB is [Seeder.Prime] on one connection of db, which stays open.
func (s *Seeder) PrimeDB(ctx context.Context, db *sql.DB) (*Result, error) {
	return s.execute(ctx, plan.Prime, "", db)
}

func (s *Seeder) execute(ctx context.Context, mode plan.Mode, dsn string, db *sql.DB) (*Result, error) {
	if dsn == "" && db == nil {
		return nil, message.Usage("no database: the DSN is empty, or the *sql.DB is nil")
	}
	options := s.options
	options.Mode, options.DSN, options.DB = mode, dsn, db
	var summary *run.Summary
	err := message.CatchPanic(func() (err error) {
		summary, err = s.resetters.findOrAdd(database{dsn, db}).Seed(ctx, options, options.Tables)
		return err
	})
	if err != nil {
		return nil, withFieldNames(err)
	}
	return newResult(summary), nil
}

// withFieldNames translates the flags that a refusal names.
func withFieldNames(err error) error {
	if !errors.Is(err, ErrRefused) {
		return err
	}
	return fmt.Errorf("%w\n(in Go, --yes, --confirm, --exclude and --reset-limit are the fields Yes, Confirm, Exclude and ResetLimit of seeder.Config)", err)
}

func newResult(summary *run.Summary) *Result {
	result := &Result{Rows: map[string]int64{}, Deleted: map[string]int64{}, Warnings: summary.Warnings, Login: (*Login)(summary.Login)}
	for _, table := range summary.Tables {
		result.Rows[table.Name], result.Deleted[table.Name] = table.Rows, table.Deleted
		for _, note := range table.Notes {
			result.Warnings = append(result.Warnings, table.Name+": "+note)
		}
	}
	for _, skipped := range summary.Skipped {
		if skipped.Warning {
			result.Warnings = append(result.Warnings, skipped.Name+" was skipped: "+skipped.Reason)
		}
	}
	return result
}
