package daemon

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
)

const (
	waitingInterval = 250 * time.Millisecond
	watchInterval   = 500 * time.Millisecond
	monitorInterval = 2 * time.Second
	retryInterval   = 15 * time.Second
	inspectTimeout  = time.Minute
	// maxAttempts is how often seeding is tried on a schema that has not changed.
	maxAttempts = 4
)

// lifecycle is the state of the one goroutine that keeps the database seeded.
type lifecycle struct {
	*Daemon
	// schemaHash is the fingerprint of the schema that was last seeded.
	schemaHash string
	// seeded is the config, and seededHash the schema, of the last run that committed.
	seeded     *run.Options
	seededHash string
	// configVersion stands for the config files as they were last read.
	configVersion string
	// lastSeen is the schema as the monitor last read it, and seenVersion a version from just before.
	lastSeen    *run.Inspection
	seenVersion string
	// inspectTime is how long the schema last took to read.
	inspectTime time.Duration
	// connectDeadline is when to stop waiting for a first connection, if ever.
	connectDeadline time.Time
	// retryAt is when to try a failed start-up again, if ever. That is safe, as it deletes nothing.
	retryAt time.Time
}

// keepSeeded seeds the database, and does so again whenever it has gone away or, under --watch, changed.
func (d *Daemon) keepSeeded(ctx context.Context) error {
	options := d.options.Load()
	l := &lifecycle{Daemon: d, configVersion: d.readConfigVersion()}
	if wait := cmp.Or(options.Wait, fileOf(options).Wait); wait > 0 {
		l.connectDeadline = time.Now().Add(wait)
	}
	if d.config.Watch && !options.Consent.Yes && !d.config.Prime {
		d.config.Log.Warn("without --yes, a change only fills the tables that are empty")
	}
	for why := byStartup; ctx.Err() == nil; why = l.monitor(ctx) {
		if why == byWatch {
			// Should this seeding fail, the last one may be for tables that the config now leaves out.
			l.resetter.Forget()
		}
		err := l.seed(ctx, why)
		l.retryAt = time.Time{}
		if err != nil && why == byStartup {
			l.retryAt = time.Now().Add(retryInterval)
		}
		switch {
		case err == nil:
			l.seeded, l.seededHash = l.options.Load(), l.schemaHash
			l.enter(ready, nil)
		case ctx.Err() != nil:
		case l.survives(err):
			l.enter(failed, err)
		default:
			return err
		}
	}
	return nil
}

// survives reports whether the daemon goes on after a failure to seed. The first attempt's
// failure ends it, unless --watch may yet see the change that mends it.
func (l *lifecycle) survives(err error) bool {
	if l.status.hasStarted() {
		return true
	}
	sawSchema := l.schemaHash != ""
	return l.config.Watch && sawSchema && !errors.Is(err, message.ErrRefused)
}

// enter logs a state or a problem only when it is new.
func (l *lifecycle) enter(next state, problem error) {
	newState := l.status.enter(next)
	if problem == nil {
		l.status.setProblem("")
		if newState {
			l.config.Log.Info(string(next))
		}
		return
	}
	newProblem := l.status.setProblem(problem.Error())
	if newState || newProblem {
		l.config.Log.Warn(string(next), "error", problem.Error())
	}
}

// seed tries again after a failure, as a restart or a late migration may have caused it.
func (l *lifecycle) seed(ctx context.Context, why cause) error {
	for attempt := 1; ; attempt++ {
		before := l.schemaHash
		if err := l.awaitSchema(ctx); err != nil {
			return err
		}
		if l.schemaHash != before {
			attempt = 1
		}
		options := l.runOptions(nil)
		options.Mode = plan.FillEmpty
		if l.config.Prime {
			options.Mode = plan.Prime
		} else if why == byWatch && options.Consent.Yes {
			options.Mode = plan.Refill
		}
		l.enter(seeding, nil)
		summary, err := l.execute(ctx, why, options)
		switch {
		case err == nil && summary.Applied > 0:
			// The tables are of our own making, and no change to act on.
			l.schemaHash = ""
			return nil
		case err == nil, ctx.Err() != nil, errors.Is(err, message.ErrRefused):
			return err
		}
		seen, inspectError := l.inspect(ctx, false)
		databaseChanged := inspectError != nil || seen.Schema.Fingerprint() != l.schemaHash
		if databaseChanged {
			attempt = 0
		} else if errors.Is(err, message.ErrUsage) || attempt == maxAttempts {
			return err
		}
		l.enter(seeding, err)
		pause(ctx, time.Duration(attempt+1)*waitingInterval)
	}
}

// monitor adds rows at the Rate until the database needs seeding again, and says why it does.
func (l *lifecycle) monitor(ctx context.Context) cause {
	if l.config.Rate > 0 && l.status.read().State == ready {
		defer l.startRateFill(ctx)()
	}
	interval := monitorInterval
	if l.config.Watch {
		interval = watchInterval
	}
	// A large schema is read less often, to leave the server mostly alone.
	for ; ctx.Err() == nil; pause(ctx, max(interval, 10*l.inspectTime)) {
		seen, err := l.inspectIfChanged(ctx)
		if errors.Is(err, run.ErrUnreachable) {
			return byStartup
		}
		if err != nil {
			continue
		}
		tablesWereDropped := !hasTables(seen.Schema) && l.status.read().State == ready
		if tablesWereDropped {
			return byStartup
		}
		hash := seen.Schema.Fingerprint()
		l.schemaHash = cmp.Or(l.schemaHash, hash)
		reloaded := l.config.Watch && l.reload(ctx)
		switch {
		case l.config.Watch && hash != l.schemaHash, reloaded && !l.isSeededAsConfigured():
			return byWatch
		case reloaded && l.status.read().State != ready:
			// A mistake was put right, and the rows are those that it asks for.
			return byStartup
		case reloaded:
			l.status.setProblem("")
		}
		if !l.retryAt.IsZero() && (hash != l.schemaHash || time.Now().After(l.retryAt)) {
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
