package engine

import (
	"context"
	"errors"
	"time"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// ErrNotRestored is the cause when Close could not undo something that a rollback leaves behind.
var ErrNotRestored = errors.New("not set back")

// Session is one connection, used by one goroutine for one run, in this order:
// Begin, ApplyDDL, ReadSchema, planning, Lock, Load, Commit, Close.
// A reset takes Begin, the calls of a Restorer, and Close.
// Until Commit, closing it or losing it leaves the database as it was.
type Session interface {
	plan.Database
	schema.Querier

	// Begin starts the transaction. Unless it is read-only, it first waits for any other run on the database to end.
	Begin(ctx context.Context, options Options) error
	// ApplyDDL runs the statements of a schema file. A rollback undoes them only if the engine has TransactionalDDL.
	ApplyDDL(ctx context.Context, script DDL) error
	// ReadSchema reads the named namespaces, or all of the user's if there are none.
	ReadSchema(ctx context.Context, namespaces []string) (*schema.Schema, error)
	// SchemaVersion is much quicker than ReadSchema. It is another text whenever that would read
	// another schema, and perhaps at other times. It is empty if the account cannot tell.
	SchemaVersion(ctx context.Context, namespaces []string) (string, error)
	// ReadStorage learns how to read and restore the rows of some tables. It follows ReadSchema.
	ReadStorage(ctx context.Context, scope ResetScope) (Storage, error)
	// FirstRows returns some rows of each table, with a value for each of its columns.
	// A table that the account may not read gives none.
	FirstRows(ctx context.Context, request FirstRows) ([][][]value.Value, error)
	// Fires reports whether the table's triggers will run during Load.
	Fires(table *schema.Table) bool
	// Lock keeps other writers out of the tables until the end, and returns how many rows each holds then.
	// It is an error if the role cannot see all the rows of one.
	Lock(ctx context.Context, tables []*schema.Table) ([]int64, error)
	// Referring counts the rows of each key's table in which the key is set, and keeps new ones out.
	// The count is guard.Uncounted if the account cannot see all the rows.
	Referring(ctx context.Context, keys []*schema.ForeignKey) ([]int64, error)
	// Load empties the plan's tables if its mode is Refill, writes the rows,
	// verifies every constraint and moves the sequences past the data.
	// held is what Lock counted in each table of the plan.
	Load(ctx context.Context, p *plan.Plan, held []int64, progress Progress) (Loaded, error)
	Commit(ctx context.Context) error
	Close() error
}

// Options are fixed for a whole run.
type Options struct {
	ReadOnly bool
	// LockTimeout bounds each wait for another run or another client's lock.
	LockTimeout time.Duration
	// Workers generate and encode rows ahead of the connection.
	Workers int
	// Jobs above 1 loads over that many connections, and gives up all-or-nothing.
	Jobs int
	// Triggers lets user triggers fire where they could be suspended.
	Triggers bool
	// Retry is set if the caller will start again after a *BusyError. The session then gives
	// way to other clients, instead of waiting for one lock while it holds another.
	Retry *Retry
	// Trial may be nil.
	Trial Trial
}

// Progress hears how a load goes. Its methods may be called from several goroutines.
type Progress interface {
	// Wrote reports n more rows sent for a table.
	Wrote(table *plan.Table, n int64)
	// Phase names work that is not counted in rows, such as "rebuilding indexes".
	Phase(name string)
}

// Loaded is what a load did.
type Loaded struct {
	// Rows is how many each table of the plan gained, through triggers too.
	Rows []int64
	// Suspended counts the triggers that were kept from firing.
	Suspended int
	// Method is how rows were sent, such as COPY.
	Method   string
	Warnings []string
}
