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
	level := slog.LevelWarn
	if why == byRate {
		// It would say each second what start-up has said.
		level = slog.LevelDebug
	}
	warned := map[string]bool{}
	progress := &observer{warn: func(message string) {
		if !warned[message] {
			warned[message] = true
			d.config.Log.Log(ctx, level, message, "cause", why)
		}
	}}
	options.Observer = progress
	return withDatabaseLock(ctx, d, func() (*run.Summary, error) {
		if why != byRate {
			d.status.update(func() { d.status.counter = &progress.ProgressCounter })
			defer d.status.update(func() { d.status.counter = nil })
		}
		started := time.Now()
		summary, err := run.Execute(ctx, options)
		d.metrics.record(why, summary, err, time.Since(started))
		if err != nil {
			return nil, err
		}
		d.status.recordCommit(summary)
		for _, warning := range summary.Warnings {
			progress.Warn(warning)
		}
		for _, skipped := range summary.Skipped {
			if skipped.Warning {
				progress.Warn("skipped " + skipped.Name + ": " + skipped.Reason)
			}
		}
		d.config.Log.Log(ctx, min(level, slog.LevelInfo), "committed", "cause", why, "mode", summary.Mode, "database", summary.Database,
			"tables", len(summary.Tables), "rows", summary.Rows, "deleted", summary.Deleted, "seconds", summary.Seconds, "repeat", summary.Repeat)
		return summary, nil
	})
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
