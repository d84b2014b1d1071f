package engine

import (
	"context"
	"errors"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// Trial takes over the writing of a load whose rows the server may turn down, as when triggers fire.
type Trial interface {
	// Covers reports whether a table is to be written through Write. It is asked when the table's turn has come.
	Covers(table *plan.Table) bool
	// Write has a table's rows written, in as many parts as it takes to learn which are rejected.
	// The session must be free to answer questions in between.
	Write(ctx context.Context, table *plan.Table, write WriteRows) error
	// Result is an error if any row was rejected, and the load must then be rolled back.
	Result() error
}

// WriteRows writes rows of a table behind a savepoint. If the server turns them down, it undoes them and says why.
type WriteRows func(ctx context.Context, from, to int64) (*Rejection, error)

// Rejection is an error that the server raised over a table's rows, and not over a fault of its own.
type Rejection struct {
	Cause error
	// Table was being written, emptied or checked. It has no Name if that is not known.
	Table schema.Relation
	// Emptying means that old rows were being deleted.
	Emptying bool
	// Message is in the server's words. Constraint and Stack, its list of the running functions, are set where it gives them.
	Message, Constraint, Stack string
	// Advice is set if no other rows would pass either, and is then what the user must do, as a clause.
	Advice string
}

// NewRejection is for a server that gives only a message.
func NewRejection(table *schema.Table, message string, cause error) *Rejection {
	return &Rejection{Cause: cause, Table: schema.Relation{Namespace: table.Namespace, Name: table.Name}, Message: message}
}

func (r *Rejection) Error() string { return r.Cause.Error() }

func (r *Rejection) Unwrap() error { return r.Cause }

// InTrial reports whether a table is to be written through the Trial.
func (o Options) InTrial(table *plan.Table) bool { return o.Trial != nil && o.Trial.Covers(table) }

// TrialResult is the Step that follows the last table's rows.
func (o Options) TrialResult(context.Context) error {
	if o.Trial == nil {
		return nil
	}
	return o.Trial.Result()
}

// BehindSavepoint runs write, and undoes it if that ends in a Rejection. exec runs statements on the same connection.
func BehindSavepoint(ctx context.Context, exec func(context.Context, ...string) error, write func() error) (*Rejection, error) {
	const name = " seeder_trial"
	if err := exec(ctx, "SAVEPOINT"+name); err != nil {
		return nil, err
	}
	err := write()
	if err == nil {
		return nil, exec(ctx, "RELEASE SAVEPOINT"+name)
	}
	rejection, isRejection := errors.AsType[*Rejection](err)
	// The savepoint is gone if the error has ended the whole transaction, and then nothing more may be written.
	if !isRejection || exec(ctx, "ROLLBACK TO SAVEPOINT"+name, "RELEASE SAVEPOINT"+name) != nil {
		return nil, err
	}
	return rejection, nil
}
