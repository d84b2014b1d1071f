package run

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/guard"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// Execute does a run and commits it. Its errors are classified by package fault.
func Execute(ctx context.Context, options Options) (*Summary, error) {
	j, err := newWritingJob(ctx, options)
	if err != nil {
		return nil, err
	}
	if j.target.Path == engine.InMemory {
		j.warn("the database is in memory, so its rows vanish when the run ends")
	}
	// Each attempt ends its transaction before a question is put, and the next one counts again.
	var agreed guard.Deletion
	for {
		summary, err := j.attempt(ctx, agreed)
		var open question
		if !errors.As(err, &open) {
			return summary, err
		}
		if agreed != nil {
			j.Observer.Warn("more rows were written while you were deciding")
		}
		if err := j.ask(ctx, open.deletion); err != nil {
			return nil, err
		}
		agreed = open.deletion
	}
}

func newWritingJob(ctx context.Context, options Options) (*job, error) {
	if options.DSN == "" && options.DB == nil {
		return nil, errNoDatabase()
	}
	j, err := newJob(ctx, options)
	if err != nil {
		return nil, err
	}
	if j.target.ReadOnly {
		return nil, message.Usage("the DSN opens %s read-only; drop that parameter to write to it", j.target)
	}
	return j, guard.Production(j.place(nil), j.Consent.Confirm)
}

func (j *job) attempt(ctx context.Context, agreed guard.Deletion) (*Summary, error) {
	session, err := j.begin(ctx, false)
	if err != nil {
		return nil, err
	}
	// Closing rolls back whatever is not committed.
	defer func() { _ = session.Close() }()
	started := time.Now()

	s, keep, applied, err := j.prepareSchema(ctx, session)
	if err != nil {
		return nil, err
	}
	p, held, err := j.planAndLock(ctx, session, s, keep, agreed)
	if err != nil {
		return nil, err
	}
	loaded, err := j.load(ctx, session, p, held)
	if err != nil {
		return nil, err
	}
	heading := newHeading(p, j.target.String(), append(j.warnings, loaded.Warnings...))
	summary := newSummary(heading, p, scopeOf(p, held).Lost, loaded)
	summary.Picked, summary.Applied = j.origin.Picked, applied
	summary.Seconds = time.Since(started).Round(time.Millisecond).Seconds()
	return summary, nil
}

// planAndLock returns a plan that the guards have passed, and what its tables hold now that nobody else can write to them.
func (j *job) planAndLock(ctx context.Context, session engine.Session, s *schema.Schema, keep []*schema.Table, agreed guard.Deletion) (*plan.Plan, []int64, error) {
	for replanned := false; ; replanned = true {
		p, err := j.plan(ctx, session, s, keep)
		if err != nil {
			return nil, nil, err
		}
		before := scopeOf(p, existing(p))
		if err := j.clearUnlocked(ctx, session, before, agreed); err != nil {
			return nil, nil, err
		}
		held, err := session.Lock(ctx, before.Tables)
		if err != nil {
			return nil, nil, err
		}
		switch grown := firstGrown(p, held); {
		case p.Mode == plan.Refill || grown == nil:
			return p, held, j.clear(ctx, session, scopeOf(p, held), agreed)
		case replanned:
			return nil, nil, fmt.Errorf("another client keeps writing to %s; try again when it has finished", grown.Label)
		}
	}
}

func existing(p *plan.Plan) []int64 {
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

func (j *job) load(ctx context.Context, session engine.Session, p *plan.Plan, held []int64) (engine.Loaded, error) {
	scope := scopeOf(p, held)
	for _, caution := range j.cautions(session, scope) {
		j.warn(caution)
	}
	j.Observer.Loading(p)
	loaded, err := session.Load(ctx, p, held, j.Observer)
	if err = cancelledOr(ctx, err); err != nil {
		if len(guard.Irreversible(scope.Tables, j.Jobs)) > 0 {
			return loaded, &AbortedError{err, "The run was not all-or-nothing, so some tables may have changed."}
		}
		return loaded, &AbortedError{err, "The run was rolled back: the rows are as they were."}
	}
	j.Observer.Phase("committing")
	if err := session.Commit(ctx); err != nil {
		return loaded, &AbortedError{fmt.Errorf("commit: %w", err), "The database holds either all of the run or none of it."}
	}
	return loaded, nil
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
	// Aftermath is a sentence on the state of the database.
	Aftermath string
}

func (e *AbortedError) Error() string {
	if errors.Is(e.Cause, context.Canceled) {
		return "interrupted\n" + e.Aftermath
	}
	return e.Cause.Error() + "\n" + e.Aftermath
}

func (e *AbortedError) Unwrap() error { return e.Cause }
