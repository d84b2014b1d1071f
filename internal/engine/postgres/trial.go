package postgres

import (
	"context"
	"errors"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/schema"
)

// tryTable writes a table through the run's trial.
func (tx *transaction) tryTable(ctx context.Context, t *target) error {
	// The trial may ask the session questions, which cannot share the connection with queued steps.
	if err := tx.pipe.Wait(); err != nil {
		return err
	}
	return tx.session.options.Trial.Write(ctx, t.Table, func(ctx context.Context, from, to int64) (*engine.Rejection, error) {
		tx.trying, tx.rejection = true, nil
		defer func() { tx.trying = false }()
		tx.pipe.Exec("SAVEPOINT seeder_trial")
		if err := tx.sendRows(ctx, rowRange{t, from, to}); err != nil {
			return nil, err
		}
		if err := tx.pipe.Wait(); err != nil {
			return nil, err
		}
		if tx.rejection != nil {
			tx.pipe.Exec("ROLLBACK TO seeder_trial")
		}
		tx.pipe.Exec("RELEASE seeder_trial")
		return tx.rejection, tx.pipe.Wait()
	})
}

// keepRejection has a step's error recorded for the trial, instead of ending the load, if the rows are its cause.
func (tx *transaction) keepRejection(step request) request {
	explain := step.Failed
	step.Failed = func(cause *pgconn.PgError) error {
		if tx.rejection != nil {
			return nil // whatever follows fails too, until the savepoint is rolled back
		}
		err := explain(cause)
		if tx.rejection = rejectionOf(err); tx.rejection != nil {
			return nil
		}
		return err
	}
	return step
}

// rejectionOf returns nil unless the error is over some rows: a constraint's, or any that a function of the user's ran into.
func rejectionOf(err error) *engine.Rejection {
	failed, ok := errors.AsType[*serverError](err)
	if !ok || isServerFault(failed.cause) {
		return nil
	}
	cause := failed.cause
	inFunction := strings.Contains(cause.Where, "()") || strings.Contains(cause.Where, " function ")
	if !inFunction && !strings.HasPrefix(cause.Code, integrityViolationClass) {
		return nil
	}
	rejection := &engine.Rejection{
		Cause: err, Message: cause.Message, Constraint: cause.ConstraintName, Stack: cause.Where,
		Table:    schema.Relation{Namespace: cause.SchemaName, Name: cause.TableName},
		Emptying: strings.HasPrefix(failed.doing, emptyingVerb),
	}
	if cause.Code == insufficientPrivilege && !strings.Contains(cause.Message, "row-level security") {
		rejection.Advice = "grant the privilege that is named, which a trigger needs"
	}
	if len(failed.tables) == 1 {
		rejection.Table = schema.Relation{Namespace: failed.tables[0].namespace, Name: failed.tables[0].table}
	}
	return rejection
}
