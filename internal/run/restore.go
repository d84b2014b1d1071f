package run

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/seeder/seeder/internal/baseline"
	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/guard"
	"github.com/seeder/seeder/internal/schema"
)

// The reasons why restore has changed nothing, and the caller may seed again.
var (
	errSchemaChanged = errors.New("the schema has changed")
	errNotKept       = errors.New("the rows were not kept")
)

// restore puts back what a seeding left. If every method is rejected, the error is the first one's.
func (j *job) restore(ctx context.Context, left *seeding) (*baseline.Result, error) {
	if err := j.checkNames(left.scope.Schema); err != nil {
		return nil, err
	}
	if err := guard.CheckRemote(j.guardTarget(left.scope.Schema), j.Consent.Confirm); err != nil {
		return nil, err
	}
	var rejected error
	for _, method := range baseline.Methods() {
		result, err := retryWhileBusy(ctx, j.LockTimeout, func(retry engine.Retry) (*baseline.Result, error) {
			return j.attemptRestore(ctx, left, method, retry)
		})
		if !errors.Is(err, baseline.ErrRejected) {
			return result, err
		}
		rejected = cmp.Or(rejected, err)
	}
	return nil, rejected
}

// attemptRestore is one transaction.
func (j *job) attemptRestore(ctx context.Context, left *seeding, method baseline.Method, retry engine.Retry) (*baseline.Result, error) {
	session, err := j.begin(ctx, engine.Options{Retry: &retry})
	if err != nil {
		return nil, err
	}
	defer func() { _ = session.Close() }() // It rolls back whatever is not committed.

	db, err := j.lockIfSameSchema(ctx, session, left)
	if err != nil {
		return nil, err
	}
	var written []*schema.Table
	approve := func(changes []engine.TableChange) error {
		changes = collection.Filter(changes, func(c engine.TableChange) bool { return c.Def != nil })
		if err := checkResetTriggers(ctx, session, left.scope, changes); err != nil {
			return err
		}
		written = append(written, collection.Map(changes, func(c engine.TableChange) *schema.Table { return c.Def })...)
		return nil
	}
	result, err := left.rows.Restore(ctx, baseline.Target{DB: db, Scope: left.scope, Method: method, Fires: session.Fires, Approve: approve})
	if err == nil {
		return result, nil
	}
	_, busy := errors.AsType[*engine.BusyError](err)
	switch {
	case busy:
		// Whatever a table that cannot roll back has kept, the next attempt finds.
		return nil, err
	case errors.Is(err, baseline.ErrCommit):
		return nil, &AbortedError{Cause: err, DatabaseState: "The database holds either all of the reset or none of it."}
	}
	return nil, aborted(cancelledOr(ctx, err), written, j.Jobs)
}

// lockIfSameSchema looks at the schema once the tables are locked, so that a migration cannot come in between.
func (j *job) lockIfSameSchema(ctx context.Context, session engine.Session, left *seeding) (engine.Restorer, error) {
	var db engine.Restorer
	if left.rows != nil {
		db = left.storage.Open(session)
		if err := db.Lock(ctx); err != nil {
			return nil, err
		}
	}
	version, err := session.SchemaVersion(ctx, j.Namespaces)
	if err != nil {
		return nil, err
	}
	if version == "" || version != left.version {
		if db, err = j.readSchemaAgain(ctx, session, left); err != nil {
			return nil, err
		}
		left.version = version
	}
	history, err := countHistory(ctx, session, left.scope.Schema)
	switch {
	case err != nil:
		return nil, err
	case !slices.Equal(history, left.history):
		return nil, errSchemaChanged
	case db == nil:
		return nil, errNotKept
	}
	return db, nil
}

// readSchemaAgain goes on with the kept rows if all that changed is beside the point, such as an index or a grant.
// It returns nil if there are none.
func (j *job) readSchemaAgain(ctx context.Context, session engine.Session, left *seeding) (engine.Restorer, error) {
	s, err := session.ReadSchema(ctx, j.Namespaces)
	if err != nil {
		return nil, err
	}
	if s.Fingerprint() != left.fingerprint {
		return nil, errSchemaChanged
	}
	wasInScope := map[string]bool{}
	for _, table := range left.scope.Tables {
		wasInScope[table.Label] = true
	}
	scope, _ := resetScope(s, func(t *schema.Table) bool { return wasInScope[t.Label] })
	if left.rows == nil {
		left.scope = scope
		return nil, nil
	}
	storage, err := session.ReadStorage(ctx, scope)
	if err != nil {
		return nil, err
	}
	if !left.rows.Adopt(storage) {
		return nil, errSchemaChanged
	}
	left.scope, left.storage = scope, storage
	db := storage.Open(session)
	return db, db.Lock(ctx)
}

func (s *seeding) hasSchemaOf(other *seeding) bool {
	return s.fingerprint == other.fingerprint && slices.Equal(s.history, other.history)
}

// checkResetTriggers refuses changes whose triggers may write outside the scope.
func checkResetTriggers(ctx context.Context, session engine.Session, kept engine.ResetScope, changes []engine.TableChange) error {
	scope := guard.Scope{Schema: kept.Schema, Tables: kept.Tables}
	setsOff := func(table *schema.Table, trigger *schema.Trigger) bool {
		return slices.ContainsFunc(changes, func(c engine.TableChange) bool { return c.Def == table && c.SetsOff(trigger) })
	}
	if err := scope.CheckResetTriggers(session.Fires, setsOff); err != nil {
		return err
	}
	unseen := guard.UnseenOnWrite(collection.Map(changes, func(c engine.TableChange) *schema.Table { return c.Def }), session.Fires)
	if len(unseen) == 0 {
		return nil
	}
	outside := scope.Outside()
	held, err := holdRows(ctx, session, outside)
	if err != nil {
		return err
	}
	return guard.CheckUnseen(unseen, outside, held)
}
