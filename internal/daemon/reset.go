package daemon

import (
	"context"
	"errors"
	"net/http"
	"time"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
)

func (d *Daemon) serveReset(w http.ResponseWriter, r *http.Request) {
	request, err := readRequest(w, r)
	respond(d, w, r, func(ctx context.Context) (*run.ResetSummary, error) {
		if err != nil {
			return nil, err
		}
		if request.rows != nil || request.seed != nil || request.tables != nil {
			return nil, message.Usage("a reset takes no fields, as it puts back what the last seeding left; /v1/refill takes rows, seed and tables")
		}
		return withDatabaseLock(ctx, d, func() (*run.ResetSummary, error) {
			started := time.Now()
			summary, err := d.reset(ctx)
			d.metrics.recordReset(summary, err, time.Since(started))
			return summary, err
		})
	})
}

// reset is called under the database lock.
func (d *Daemon) reset(ctx context.Context) (*run.ResetSummary, error) {
	if !d.options.Load().Consent.Yes {
		return nil, message.Refused("a reset deletes the rows that were written since the seeding, and seeder serve was started without --yes; restart it with --yes")
	}
	progress := d.newObserver(ctx, byRequest)
	defer d.showProgress(progress)()
	summary, err := d.resetter.Reset(ctx, progress)
	if errors.Is(err, run.ErrNotSeeded) {
		return nil, errNotStarted
	}
	if err != nil {
		return nil, err
	}
	for _, warning := range summary.Warnings {
		progress.Warn(warning)
	}
	if summary.Seeded != nil {
		d.reportCommit(ctx, byRequest, summary.Seeded, progress)
		return summary, nil
	}
	d.status.update(func() { d.status.report.Runs++ })
	d.config.Log.Info("reset", "database", summary.Database, "tables", len(summary.Tables), "sequences", len(summary.Sequences), "seconds", summary.Seconds)
	return summary, nil
}
