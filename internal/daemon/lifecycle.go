package daemon

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/schema"
)

const (
	waitingInterval = 250 * time.Millisecond
	watchInterval   = 500 * time.Millisecond
	restingInterval = 2 * time.Second
	retryInterval   = 15 * time.Second
	// maxAttempts is how often the same failure is taken for bad luck.
	maxAttempts = 4
)

// lifecycle is the state of the one goroutine that follows the database.
type lifecycle struct {
	*Daemon
	// shape is the fingerprint of the schema that was last seeded, and stamp that of the config files.
	shape, stamp string
	// lookTook is how long the last look at the schema took.
	lookTook time.Duration
	// giveUp is when to stop waiting for a first connection, if ever.
	giveUp time.Time
	// retry is when to try a failed start-up again, if ever. That is safe, as it deletes nothing.
	retry time.Time
}

// follow seeds the database, and does so again whenever it has gone away or, under --watch, changed.
func (d *Daemon) follow(ctx context.Context) error {
	options := d.options.Load()
	l := &lifecycle{Daemon: d, stamp: d.configStamp()}
	if wait := cmp.Or(options.Wait, fileOf(options).Wait); wait > 0 {
		l.giveUp = time.Now().Add(wait)
	}
	if d.config.Watch && !options.Consent.Yes {
		d.config.Log.Warn("without --yes, a change only fills the tables that are empty")
	}
	for why := byStartup; ctx.Err() == nil; why = l.rest(ctx) {
		err := l.seed(ctx, why)
		if l.retry = (time.Time{}); err != nil && why == byStartup {
			l.retry = time.Now().Add(retryInterval)
		}
		switch {
		case err == nil:
			l.enter(ready, nil)
		case ctx.Err() != nil:
		case l.status.hasStarted() || d.config.Watch && l.shape != "" && !errors.Is(err, message.ErrRefused):
			l.enter(failed, err)
		default:
			return err
		}
	}
	return nil
}

// enter logs a state or a problem only when it is new.
func (l *lifecycle) enter(next state, problem error) {
	newState := l.status.enter(next)
	if problem == nil {
		if l.status.setProblem(""); newState {
			l.config.Log.Info(string(next))
		}
	} else if l.status.setProblem(problem.Error()) || newState {
		l.config.Log.Warn(string(next), "error", problem.Error())
	}
}

// seed tries again after a failure, as a restart or a late migration may have caused it.
func (l *lifecycle) seed(ctx context.Context, why cause) error {
	for attempt := 1; ; attempt++ {
		before := l.shape
		if err := l.awaitSchema(ctx); err != nil {
			return err
		}
		if l.shape != before {
			attempt = 1
		}
		options := l.runOptions(nil)
		if options.Mode = plan.FillEmpty; why == byWatch && options.Consent.Yes {
			options.Mode = plan.Refill
		}
		l.enter(seeding, nil)
		summary, err := l.execute(ctx, why, options)
		switch {
		case err == nil && summary.Applied > 0:
			// The tables are of our own making, and no change to act on.
			l.shape = ""
			return nil
		case err == nil, ctx.Err() != nil, errors.Is(err, message.ErrRefused):
			return err
		}
		if seen, lookError := l.look(ctx, false); lookError != nil || fingerprint(seen.Schema) != l.shape {
			attempt = 0
		} else if errors.Is(err, message.ErrUsage) || attempt == maxAttempts {
			return err
		}
		l.enter(seeding, err)
		pause(ctx, time.Duration(attempt+1)*waitingInterval)
	}
}

// awaitSchema returns once the tables exist and nothing about them has changed for Settle.
func (l *lifecycle) awaitSchema(ctx context.Context) error {
	var last string
	var since time.Time
	for ; ctx.Err() == nil; pause(ctx, max(waitingInterval, l.lookTook)) {
		looked := time.Now()
		seen, err := l.look(ctx, true)
		if errors.Is(err, run.ErrUnreachable) && !l.giveUp.IsZero() && looked.After(l.giveUp) {
			return fmt.Errorf("--wait has passed: %w", err)
		}
		if err != nil {
			if last = ""; ctx.Err() == nil {
				l.enter(waitingForDatabase, err)
			}
			continue
		}
		l.giveUp = time.Time{}
		shape := fingerprint(seen.Schema)
		if now := fmt.Sprint(shape, seen.History); now != last {
			last, since = now, time.Now()
		}
		absent := l.absentTable(seen.Schema)
		l.enter(waitingForMigrations, absent)
		if seen.Seedable && absent == nil && (l.config.Settle == 0 || len(seen.Schema.Tables) == 0 || looked.Sub(since) >= l.config.Settle) {
			l.shape = shape
			return nil
		}
	}
	return ctx.Err()
}

func (l *lifecycle) absentTable(s *schema.Schema) error {
	for _, name := range l.config.WaitFor {
		if !slices.ContainsFunc(s.Tables, func(t *schema.Table) bool { return isNamed(t, name) }) {
			return fmt.Errorf("there is no table %s yet", name)
		}
	}
	return nil
}

func (l *lifecycle) look(ctx context.Context, countHistory bool) (*run.Inspection, error) {
	return inTurn(ctx, l.Daemon, func() (*run.Inspection, error) {
		ctx, cancel := context.WithTimeout(ctx, time.Minute)
		defer cancel()
		started := time.Now()
		seen, err := run.Inspect(ctx, l.runOptions(nil), countHistory)
		if l.lookTook = 0; err == nil {
			l.lookTook = min(time.Since(started), restingInterval)
		}
		return seen, err
	})
}

// rest adds rows at the Rate until the database needs seeding again, and says why it does.
func (l *lifecycle) rest(ctx context.Context) cause {
	if l.config.Rate > 0 && l.status.read().State == ready {
		defer l.startRateFill(ctx)()
	}
	interval := restingInterval
	if l.config.Watch {
		interval = watchInterval
	}
	// A large schema is read less often, to leave the server mostly alone.
	for ; ctx.Err() == nil; pause(ctx, max(interval, 10*l.lookTook)) {
		seen, err := l.look(ctx, false)
		if errors.Is(err, run.ErrUnreachable) || err == nil && !hasTables(seen.Schema) && l.status.read().State == ready {
			return byStartup
		}
		if err != nil {
			continue
		}
		shape := fingerprint(seen.Schema)
		l.shape = cmp.Or(l.shape, shape)
		if l.config.Watch && (l.reload(ctx) || shape != l.shape) {
			return byWatch
		}
		if !l.retry.IsZero() && (shape != l.shape || time.Now().After(l.retry)) {
			return byStartup
		}
	}
	return byStartup
}

func pause(ctx context.Context, duration time.Duration) {
	timer := time.NewTimer(duration)
	defer timer.Stop()
	select {
	case <-ctx.Done():
	case <-timer.C:
	}
}
