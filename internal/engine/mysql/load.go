package mysql

import (
	"context"
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/portable"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// A load is one call of Load.
type load struct {
	*session
	tracker  *portable.Tracker
	progress engine.Progress
	loaded   engine.Loaded
	// queue holds statements that wait to share a round trip.
	queue      []queuedStatement
	queueBytes int
	// bulk are the tables that InnoDB may build in one go.
	bulk []*schema.Table
	// dense are those of them that are known to have every id from their least to their greatest.
	dense []*schema.Table
}

func (s *session) Load(ctx context.Context, p *plan.Plan, held []int64, progress engine.Progress) (engine.Loaded, error) {
	work, err := engine.NewLoad(p, held, s.options.Triggers)
	if err != nil {
		return engine.Loaded{}, err
	}
	tracker := portable.NewTracker(s.Prober, work, s.Fires)
	l := &load{session: s, tracker: tracker, progress: progress, loaded: engine.Loaded{Method: "INSERT"}}
	tracker.QuickCheck = l.keyRangeCheck
	destination := engine.Destination{
		Exec:          l.execShared,
		Empty:         l.empty,
		Write:         engine.InOrder(l.chooseBulk, tracker.PlanKeyChecks, l.fill, s.options.TrialResult),
		Verify:        l.verify,
		MoveSequences: engine.InOrder(l.moveSequences, l.moveIDCounters),
	}
	if err := s.startWriting(ctx); err != nil {
		return engine.Loaded{}, err
	}
	if s.givesWay && !l.isCheapToRepeat() {
		if err := s.giveWay(ctx, false); err != nil {
			return engine.Loaded{}, err
		}
	}
	tracker.ShareLock = s.shareClause()
	if err := l.noteCounters(ctx); err != nil {
		return engine.Loaded{}, err
	}
	if err := destination.Run(ctx, sharedSQL(work)); err != nil {
		return engine.Loaded{}, err
	}
	for _, entry := range tracker.Entries {
		if entry.Large() {
			s.afterCommit = append(s.afterCommit, "ANALYZE TABLE "+quoted(entry.Def))
		}
	}
	l.loaded.Rows, err = tracker.Gained(ctx)
	return l.loaded, err
}

func (l *load) isCheapToRepeat() bool {
	return l.options.Jobs <= 1 && !slices.ContainsFunc(l.tracker.Entries, func(e engine.Entry) bool {
		return e.Large() || e.Def.Storage.NoRollback != ""
	})
}

func (l *load) execShared(ctx context.Context, doing string, statements []string) error {
	if err := l.do(ctx, statements...); err != nil {
		return fmt.Errorf("%s: %w", doing, err)
	}
	return nil
}

func loadError(table *schema.Table, err error) error {
	if err == nil {
		return nil
	}
	return tableError("loading", table, err)
}

// tableError points at a table's triggers, as an error that one raises names neither it nor its table.
func tableError(doing string, table *schema.Table, err error) error {
	explained := fmt.Errorf("%s %s: %w", doing, table.Label, err)
	said, isAboutRows := rejectionMessage(err)
	if !isAboutRows {
		return explained
	}
	if len(table.Triggers) > 0 {
		explained = fmt.Errorf("%w; its triggers cannot be suspended, so if they are the cause, leave it out with --exclude", explained)
	}
	rejection := engine.NewRejection(table, said, explained)
	rejection.Emptying = doing == emptying
	if isServerError(err, errNoSuchDefiner) {
		rejection.Advice = "create the account that is named, or create the triggers again with a DEFINER that exists"
	}
	return rejection
}

func (l *load) verify(ctx context.Context) error {
	if slices.ContainsFunc(l.tracker.Entries, engine.Entry.Large) {
		l.progress.Phase("verifying keys")
	}
	if err := l.verifyBulk(ctx); err != nil {
		return err
	}
	return l.tracker.Verify(ctx)
}

func (l *load) warn(format string, args ...any) {
	l.loaded.Warnings = append(l.loaded.Warnings, fmt.Sprintf(format, args...))
}
