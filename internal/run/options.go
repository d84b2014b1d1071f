package run

import (
	"context"
	"database/sql"
	"io"
	"time"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/guard"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// What a run uses where neither its options nor its file say.
const (
	DefaultRows        = 30
	DefaultLockTimeout = 10 * time.Second
	maxDefaultWorkers  = 8
)

// Options describe one run. A setting left at its zero value comes from File, or else has its default.
type Options struct {
	// DSN or DB is the database. DB is left open.
	DSN string
	DB  *sql.DB
	// Dialect is that of DDL when there is no database, or of a DB whose driver is not recognised.
	Dialect schema.Dialect
	// Wait is how long to keep trying to connect.
	Wait       time.Duration
	Namespaces []string
	// DDL is a file, a folder, or "-" for Stdin.
	DDL   string
	Stdin io.Reader

	// File may be nil.
	File   *config.File
	Seed   *uint64
	Now    time.Time
	Locale string

	Mode            plan.Mode
	Rows            *int64
	TableRows       []plan.TableRows
	Tables, Exclude []string
	SkipUnsolved    bool
	// ExplainRoles has even a refill read some existing rows, as the roles in its plan depend on them.
	ExplainRoles bool
	// ForScript means that the plan is to be exported as SQL.
	ForScript bool
	// Continuing means that the run is one of a stream, so that no row of it is a table's first.
	Continuing bool

	Triggers      bool
	Workers, Jobs int
	LockTimeout   time.Duration

	Consent Consent
	// Observer may be nil.
	Observer Observer

	// keepFor is set by a Resetter, to have the run keep the rows that it leaves.
	keepFor *keepRequest
	// replaceOnly, if not nil, holds the labels of the only tables that a refill may empty.
	replaceOnly map[string]bool
}

// Consent is what the user has agreed to. It never comes from a file.
type Consent struct {
	// Yes agrees to deleting whatever the tables of the run hold.
	Yes bool
	// Confirm names the databases that the user vouches for, production or remote as they may be.
	Confirm []string
	// Ask puts a deletion to a person, while the run holds no lock. It is nil if nobody is there.
	Ask func(ctx context.Context, database string, deletion guard.Deletion) (bool, error)
}

// Observer hears how a run goes.
type Observer interface {
	engine.Progress
	// Waiting is called after each failed attempt to connect that will be repeated.
	Waiting(cause error)
	// Warn gives what the user should know before anything is written. The summary repeats it.
	Warn(message string)
	// Loading says that every guard has passed and the writing starts.
	Loading(p *plan.Plan)
}

type nopObserver struct{}

func (nopObserver) Wrote(*plan.Table, int64) {}
func (nopObserver) Phase(string)             {}
func (nopObserver) Waiting(error)            {}
func (nopObserver) Warn(string)              {}
func (nopObserver) Loading(*plan.Plan)       {}
