package run

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/guard"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/trial"
)

// Execute does a run and commits it. Test its errors against message.ErrUsage and message.ErrRefused.
func Execute(ctx context.Context, options Options) (*Summary, error) {
	j, err := newWritingJob(ctx, options)
	if err != nil {
		return nil, err
	}
	if j.target.Path == engine.InMemory {
		j.warn("the database is in memory, so its rows vanish when the run ends")
	}
	// An attempt ends its transaction before the user is asked, and the next one counts the rows again.
	var agreed guard.Deletion
	for {
		summary, err := j.attemptUntilFree(ctx, agreed)
		var needed consentNeededError
		if !errors.As(err, &needed) {
			return summary, err
		}
		if agreed != nil {
			j.Observer.Warn("more rows were written while you were deciding")
		}
		if err := j.askConsent(ctx, needed.deletion); err != nil {
			return nil, err
		}
		agreed = needed.deletion
	}
}

// attemptUntilFree starts again whenever a trial asks for other rows, or the session has given way to another client.
func (j *job) attemptUntilFree(ctx context.Context, agreed guard.Deletion) (*Summary, error) {
	return retryWhileBusy(ctx, j.LockTimeout, func(retry engine.Retry) (*Summary, error) {
		for {
			started := time.Now()
			summary, err := j.attempt(ctx, agreed, retry)
			if !errors.Is(err, trial.ErrTryAgain) {
				return summary, err
			}
			j.timeTried += time.Since(started)
		}
	})
}

// retryWhileBusy repeats an attempt that gave way to another client, until the timeout has passed.
func retryWhileBusy[Result any](ctx context.Context, timeout time.Duration, attempt func(engine.Retry) (*Result, error)) (*Result, error) {
	var retry engine.Retry
	var firstBusy time.Time
	for {
		result, err := attempt(retry)
		busy, gaveWay := errors.AsType[*engine.BusyError](err)
		if !gaveWay || mayHaveChangedRows(err) {
			return result, err
		}
		if firstBusy.IsZero() {
			firstBusy = time.Now()
		}
		// A pause of random length keeps the attempts from falling in step with the other client.
		if err := sleep(ctx, rand.N(firstRetryPause)); err != nil { //nolint:gosec // It is no secret.
			return nil, err
		}
		retry = engine.Retry{Last: *busy, Waited: time.Since(firstBusy)}
		if retry.Waited >= timeout {
			return nil, err
		}
	}
}

// attempt is one transaction. agreed is the deletion that the user has accepted so far.
func (j *job) attempt(ctx context.Context, agreed guard.Deletion, retry engine.Retry) (*Summary, error) {
	round := &trial.Round{}
	session, err := j.begin(ctx, engine.Options{Retry: &retry, Trial: round})
	if err != nil {
		return nil, err
	}
	// Closing rolls back whatever is not committed.
	defer func() {
		if err := session.Close(); errors.Is(err, engine.ErrNotRestored) {
			j.warn(err.Error())
		}
	}()
	started := time.Now()

	left, err := j.startSeeding(ctx, session)
	if err != nil {
		return nil, err
	}
	s, keep, applied, err := j.prepareSchema(ctx, session, agreed)
	if err != nil {
		return nil, err
	}
	if left != nil {
		// Planning may add to the schema what it learns of triggers.
		left.fingerprint = s.Fingerprint()
	}
	keep = append(slices.Clip(keep), j.irreplaceable(s)...)
	p, held, err := j.planAndLock(ctx, session, s, keep, agreed)
	if err != nil {
		return nil, err
	}
	if j.needsRehearsal(session, p, held) {
		return nil, j.rehearse(ctx, session, round, p, keep, agreed)
	}
	loaded, err := j.load(ctx, session, round, p, held, left)
	if err != nil {
		return nil, err
	}
	overview := newOverview(p, j.target.String(), append(j.warnings, loaded.Warnings...))
	summary := newSummary(overview, p, scopeOf(p, held).Deleted, loaded)
	summary.RandomSeed, summary.TriggersAsked = j.origin.RandomSeed, j.Triggers
	summary.Applied, summary.seeding = applied, left
	summary.Seconds = (j.timeTried + time.Since(started)).Round(time.Millisecond).Seconds()
	return summary, nil
}

// planAndLock returns a plan that the guards have passed, and what its tables hold now that nobody else can write to them.
func (j *job) planAndLock(ctx context.Context, session engine.Session, s *schema.Schema, keep []*schema.Table, agreed guard.Deletion) (*plan.Plan, []int64, error) {
	for replanned := false; ; replanned = true {
		p, err := j.plan(ctx, session, s, keep)
		if err != nil {
			return nil, nil, err
		}
		before := scopeOf(p, existingCounts(p))
		if err := j.checkDeletionBeforeLock(ctx, session, before, agreed); err != nil {
			return nil, nil, err
		}
		held, err := session.Lock(ctx, before.Tables)
		if err != nil {
			return nil, nil, err
		}
		// A fill's keys were planned around the rows that it saw, so it plans again if there are more.
		grown := firstGrown(p, held)
		if p.Mode == plan.Refill || grown == nil {
			scope := scopeOf(p, held)
			if err := checkInsertTriggers(ctx, session, scope, filledTables(p)); err != nil {
				return nil, nil, err
			}
			return p, held, j.checkDeletion(ctx, session, scope, agreed)
		}
		if replanned {
			return nil, nil, fmt.Errorf("another client keeps writing to %s; try again when it has finished", grown.Label)
		}
	}
}

// existingCounts is how many rows each table held when it was planned.
func existingCounts(p *plan.Plan) []int64 {
	counts := make([]int64, len(p.Tables))
	for i, table := range p.Tables {
		counts[i] = table.Existing
	}
	return counts
}

// firstGrown returns a table that has gained rows since it was planned, or nil.
func firstGrown(p *plan.Plan, held []int64) *schema.Table {
	for i, table := range p.Tables {
		if held[i] > table.Existing {
			return table.Def
		}
	}
	return nil
}

// load writes the rows and commits them. If left is not nil, it is filled in just before the commit.
func (j *job) load(ctx context.Context, session engine.Session, round *trial.Round, p *plan.Plan, held []int64, left *seeding) (engine.Loaded, error) {
	scope := scopeOf(p, held)
	for _, warning := range slices.Concat(unseenRowWarnings(p), j.loadWarnings(session, scope)) {
		j.warn(warning)
	}
	j.Observer.Loading(p)
	loaded, err := j.write(ctx, session, round, p, held, j.Observer)
	if err != nil {
		return loaded, err
	}
	if left != nil {
		j.Observer.Phase("keeping the rows for a reset")
		if err := cancelledOr(ctx, j.keepRows(ctx, session, p, held, left)); err != nil {
			return loaded, aborted(fmt.Errorf("keeping the rows for a reset: %w", err), scope.Tables, j.Jobs)
		}
	}
	j.Observer.Phase("committing")
	if err := session.Commit(ctx); err != nil {
		return loaded, &AbortedError{Cause: fmt.Errorf("commit: %w", err), DatabaseState: "The database holds either all of the run or none of it."}
	}
	return loaded, nil
}

// write is all of a load but the commit.
func (j *job) write(ctx context.Context, session engine.Session, round *trial.Round, p *plan.Plan, held []int64, progress engine.Progress) (engine.Loaded, error) {
	if j.canTry(p) {
		round.Start(&j.findings, p, session, session.Fires)
	}
	loaded, err := session.Load(ctx, p, held, progress)
	if err = cancelledOr(ctx, err); err == nil {
		return loaded, nil
	}
	refusedByEngine := errors.Is(err, message.ErrRefused)
	switch err = j.findings.Learn(round, err); {
	case errors.Is(err, trial.ErrTryAgain):
		j.Observer.Phase("trying other rows, as the server rejected some")
		return loaded, err
	case errors.Is(err, message.ErrRefused) && !refusedByEngine:
		return loaded, err
	}
	return loaded, aborted(err, scopeOf(p, held).Tables, j.Jobs)
}

// aborted says what a failure has left of the writes to some tables.
func aborted(cause error, tables []*schema.Table, jobs int) error {
	if len(guard.RollbackWarnings(tables, jobs)) > 0 {
		return &AbortedError{Cause: cause, DatabaseState: "The run was not all-or-nothing, so some tables may have changed."}
	}
	return &AbortedError{Cause: cause, DatabaseState: "The run was rolled back: the rows are as they were.", rolledBack: true}
}

// cancelledOr prefers the cancellation to whatever error it caused in a driver.
func cancelledOr(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return err
}

// AbortedError is the failure of a run that had begun to write.
type AbortedError struct {
	Cause error
	// DatabaseState is a sentence on the state of the database.
	DatabaseState string
	rolledBack    bool
}

func mayHaveChangedRows(err error) bool {
	aborted, ok := errors.AsType[*AbortedError](err)
	return ok && !aborted.rolledBack
}

func (e *AbortedError) Error() string {
	if errors.Is(e.Cause, context.Canceled) {
		return "interrupted\n" + e.DatabaseState
	}
	return e.Cause.Error() + "\n" + e.DatabaseState
}

func (e *AbortedError) Unwrap() error { return e.Cause }
