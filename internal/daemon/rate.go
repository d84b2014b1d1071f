package daemon

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
)

const (
	rateFillInterval = time.Second
	// maxBacklog bounds the catching up after a long run or an outage.
	maxBacklog = 5 * time.Second
	// tablesPerStep keeps a step short on a large schema.
	tablesPerStep = 32
)

// rateFill adds Rate rows a second, with one small fill each second that takes the tables in rotation.
type rateFill struct {
	*Daemon
	tables []string
	// next counts the tables taken so far.
	next int
	// due is the rows that the rate calls for and no step has added yet.
	due float64
	// problem is the last error logged.
	problem string
}

// startRateFill returns the function that stops it.
func (d *Daemon) startRateFill(ctx context.Context) (stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	var running sync.WaitGroup
	running.Go(func() { (&rateFill{Daemon: d}).run(ctx) })
	return func() {
		cancel()
		running.Wait()
	}
}

func (f *rateFill) run(ctx context.Context) {
	ticker := time.NewTicker(rateFillInterval)
	defer ticker.Stop()
	rate := float64(f.config.Rate)
	for last := time.Now(); ; {
		select {
		case <-ctx.Done():
			return
		case now := <-ticker.C:
			f.due = min(f.due+rate*now.Sub(last).Seconds(), rate*maxBacklog.Seconds())
			last = now
		}
		err := f.step(ctx)
		if err != nil && ctx.Err() == nil && err.Error() != f.problem {
			f.problem = err.Error()
			f.config.Log.Error("adding rows failed", "error", f.problem)
		}
	}
}

func (f *rateFill) step(ctx context.Context) error {
	options := f.unsizedOptions()
	if len(f.tables) == 0 {
		if err := f.findTables(ctx, options); err != nil {
			return err
		}
	}
	// Rounding keeps a tick that comes a moment early from losing its row.
	due := int64(f.due + 0.5)
	count := min(due, int64(len(f.tables)), tablesPerStep)
	if count <= 0 {
		return nil
	}
	options.Rows = new(due / count)
	options.Tables = nil
	for range count {
		options.Tables = append(options.Tables, f.tables[f.next%len(f.tables)])
		f.next++
	}
	options.Seed = new(random.Mix(*options.Seed, uint64(f.next))) //nolint:gosec // It only counts up.
	summary, err := f.execute(ctx, byRate, options)
	if err != nil {
		// The schema may have changed.
		f.tables = nil
		return err
	}
	f.due -= float64(summary.Rows)
	return nil
}

// findTables lists the target tables that can take more rows.
func (f *rateFill) findTables(ctx context.Context, options run.Options) error {
	dryRun, err := f.preview(ctx, options)
	if err != nil {
		return err
	}
	for _, table := range dryRun.Plan.Tables {
		suppliesRows := func(c config.Table) bool { return c.Data != nil && isNamed(table.Def, c.Name) }
		if !slices.ContainsFunc(options.File.Rules.Tables, suppliesRows) {
			f.tables = append(f.tables, table.Def.Label)
		}
	}
	return nil
}

// unsizedOptions keep the rules for columns, drop every table's own size, and move the clock to the present.
func (f *rateFill) unsizedOptions() run.Options {
	options := f.runOptions(nil)
	if given := f.options.Load(); given.Now.IsZero() && options.File.Now.IsZero() {
		options.Now = time.Now().Truncate(time.Second)
	}
	options.Mode, options.Continuing = plan.Fill, true
	options.Rows = new(int64(1))
	options.TableRows = nil
	options.Jobs = 1
	tables := slices.Clone(options.File.Rules.Tables)
	for i := range tables {
		tables[i].Rows = nil
	}
	options.File.Rules.Tables = tables
	return options
}
