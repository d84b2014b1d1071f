package sqlite

import (
	"context"
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/portable"
	"github.com/seeder/seeder/internal/plan"
)

// analysisLimit is how many entries of each index ANALYZE reads.
const analysisLimit = 1000

// A load is one call of Load.
type load struct {
	*session
	plan     *plan.Plan
	tracker  *portable.Tracker
	progress engine.Progress
	triggers suspension
}

func (s *session) Load(ctx context.Context, p *plan.Plan, held []int64, progress engine.Progress) (engine.Loaded, error) {
	work, err := engine.NewLoad(p, held, s.options.Triggers)
	if err != nil {
		return engine.Loaded{}, err
	}
	tracker := portable.NewTracker(s.Prober, work, s.Fires)
	l := &load{session: s, plan: p, tracker: tracker, progress: progress, triggers: s.catalog.Suspend(work)}
	tracker.QuickCheck = l.keyRangeCheck
	destination := engine.Destination{
		Exec:   l.execShared,
		Empty:  l.empty,
		Write:  engine.InOrder(tracker.PlanKeyChecks, l.fill, s.options.TrialResult),
		Verify: engine.InOrder(l.analyze, l.verify),
		// A rowid follows the data by itself.
		MoveSequences: func(ctx context.Context) error {
			return l.execShared(ctx, "moving the counters of ids", counterSQL(work))
		},
	}
	if err := destination.Run(ctx, l.triggers.SharedSQL); err != nil {
		return engine.Loaded{}, err
	}
	loaded := engine.Loaded{Suspended: l.triggers.Count, Method: "INSERT", Warnings: l.triggers.Warnings}
	for _, entry := range work.Entries {
		if s.file != nil && entry.Rows > 0 {
			loaded.Warnings = append(loaded.Warnings, s.catalog.floatTextWarnings(entry.Def)...)
		}
	}
	if s.options.Jobs > 1 {
		loaded.Warnings = append(loaded.Warnings, "--jobs was ignored: SQLite has one writer at a time")
	}
	loaded.Rows, err = tracker.Gained(ctx)
	return loaded, err
}

func (l *load) execShared(ctx context.Context, doing string, statements []string) error {
	if err := l.exec(ctx, statements...); err != nil {
		return fmt.Errorf("%s: %w", doing, err)
	}
	return nil
}

// analyze comes before verify, whose queries it gives a good plan.
func (l *load) analyze(ctx context.Context) error {
	for _, entry := range l.tracker.Entries {
		if !entry.Large() || entry.Def.Storage.Virtual != "" {
			continue
		}
		limit := fmt.Sprintf("PRAGMA analysis_limit = %d", analysisLimit)
		if err := l.exec(ctx, limit, "ANALYZE "+objectName(entry.Def.Name)); err != nil {
			return fmt.Errorf("analyzing %s: %w", entry.Def.Label, err)
		}
	}
	return nil
}

func (l *load) verify(ctx context.Context) error {
	if slices.ContainsFunc(l.tracker.Entries, engine.Entry.Large) {
		l.progress.Phase("verifying foreign keys")
	}
	return l.tracker.Verify(ctx)
}
