package daemon

import (
	"context"
	"log/slog"
	"time"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
)

// cause is what started a run.
type cause string

const (
	byStartup cause = "startup"
	byWatch   cause = "watch"
	byRequest cause = "request"
	byRate    cause = "rate"
)

// observer counts a run's rows for the page, and logs its warnings.
type observer struct {
	run.ProgressCounter
	warn func(message string)
}

func (*observer) Waiting(error)         {}
func (o *observer) Warn(message string) { o.warn(message) }

// execute does one run under the lock, and accounts for it in the status, the metrics and the log.
func (d *Daemon) execute(ctx context.Context, why cause, options run.Options) (*run.Summary, error) {
	progress := d.newObserver(ctx, why)
	options.Observer = progress
	return withDatabaseLock(ctx, d, func() (summary *run.Summary, err error) {
		started := time.Now()
		if why != byRate {
			defer d.showProgress(progress)()
		}
		switch tables := d.options.Load().Tables; why {
		case byRate:
			// Its rows stand for the application's traffic, which a reset takes out again.
			summary, err = run.Execute(ctx, options)
		case byStartup:
			summary, err = d.resetter.StartOver(ctx, options, tables)
		default:
			summary, err = d.resetter.Seed(ctx, options, tables)
		}
		d.metrics.record(why, summary, err, time.Since(started))
		if err != nil {
			return nil, err
		}
		d.reportCommit(ctx, why, summary, progress)
		return summary, nil
	})
}

// logLevel keeps --rate from saying each second what start-up has said.
func logLevel(why cause) slog.Level {
	if why == byRate {
		return slog.LevelDebug
	}
	return slog.LevelWarn
}

func (d *Daemon) newObserver(ctx context.Context, why cause) *observer {
	warned := map[string]bool{}
	return &observer{warn: func(message string) {
		if !warned[message] {
			warned[message] = true
			d.config.Log.Log(ctx, logLevel(why), message, "cause", why)
		}
	}}
}

// showProgress puts a run's progress in the status, until hide is called.
func (d *Daemon) showProgress(progress *observer) (hide func()) {
	d.status.update(func() { d.status.counter = &progress.ProgressCounter })
	return func() { d.status.update(func() { d.status.counter = nil }) }
}

func (d *Daemon) reportCommit(ctx context.Context, why cause, summary *run.Summary, progress *observer) {
	d.status.recordCommit(summary)
	for _, warning := range summary.Warnings {
		progress.Warn(warning)
	}
	for _, skipped := range summary.Skipped {
		if skipped.Warning {
			progress.Warn("skipped " + skipped.Name + ": " + skipped.Reason)
		}
	}
	if notice := d.resetter.Notice(); notice != "" {
		progress.Warn(notice)
	}
	d.config.Log.Log(ctx, min(logLevel(why), slog.LevelInfo), "committed", "cause", why, "mode", summary.Mode, "database", summary.Database,
		"tables", len(summary.Tables), "rows", summary.Rows, "deleted", summary.Deleted, "seconds", summary.Seconds, "repeat", summary.Repeat)
}

func (d *Daemon) preview(ctx context.Context, options run.Options) (*run.DryRun, error) {
	return withDatabaseLock(ctx, d, func() (*run.DryRun, error) { return run.Preview(ctx, options) })
}

// withDatabaseLock calls work once nothing else is using the database. Callers go in order of arrival.
func withDatabaseLock[Result any](ctx context.Context, d *Daemon, work func() (Result, error)) (Result, error) {
	select {
	case d.databaseLock <- struct{}{}:
		defer func() { <-d.databaseLock }()
		var result Result
		err := message.CatchPanic(func() (err error) {
			result, err = work()
			return err
		})
		return result, err
	case <-ctx.Done():
		return *new(Result), ctx.Err()
	}
}
