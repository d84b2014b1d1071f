package sqlite

import (
	"context"
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/portable"
	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// analysisLimit is how many entries of each index ANALYZE reads.
const analysisLimit = 1000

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
	// No step moves sequences: a rowid follows the data by itself.
	destination := engine.Destination{
		Exec:   l.execShared,
		Empty:  l.empty,
		Write:  engine.InOrder(tracker.Survey, l.fill),
		Verify: engine.InOrder(l.analyze, l.verify),
	}
	if err := destination.Run(ctx, l.triggers.SharedSQL); err != nil {
		return engine.Loaded{}, err
	}
	loaded := engine.Loaded{Suspended: l.triggers.Count, Method: "INSERT", Warnings: l.triggers.Warnings}
	if s.options.Jobs > 1 {
		loaded.Warnings = append(loaded.Warnings, "--jobs was ignored: SQLite has one writer at a time")
	}
	loaded.Rows, err = tracker.Gained(ctx)
	return loaded, err
}

// lateIndexes are those that are quicker built once than kept up row by row. A trigger that fires may need any index.
func (l *load) lateIndexes(entry engine.Entry) []schema.Definition {
	if !entry.Large() || l.options.Triggers && len(l.triggers.Firing) > 0 || slices.Contains(l.triggers.Firing, entry.Def.Name) {
		return nil
	}
	return l.catalog.Indexes(entry.Def.Name)
}

func (l *load) empty(ctx context.Context) error {
	var tables []*schema.Table
	for _, entry := range l.tracker.Entries {
		if entry.Emptied() {
			tables = append(tables, entry.Def)
		}
	}
	if len(tables) > 0 {
		l.progress.Phase("deleting old rows")
	}
	for _, table := range slices.Concat(tables, l.tracker.Refilled(), l.followers(tables)) {
		if err := l.emptyTable(ctx, table); err != nil {
			return err
		}
	}
	return nil
}

// followers are the virtual tables, never filled directly, that hold nothing but what the emptied tables put there.
func (l *load) followers(emptied []*schema.Table) []*schema.Table {
	fedBy := func(sources []*schema.Table, name string) bool {
		return slices.ContainsFunc(sources, func(source *schema.Table) bool { return slices.Contains(l.catalog.Feeds(source.Name), name) })
	}
	others := slices.DeleteFunc(slices.Clone(l.plan.Schema.Tables), func(table *schema.Table) bool {
		_, inLoad := l.tracker.Entry(table)
		return inLoad
	})
	var tables []*schema.Table
	for _, table := range others {
		if table.Storage.Virtual != "" && table.Protected != "" && fedBy(emptied, table.Name) && !fedBy(others, table.Name) {
			tables = append(tables, table)
		}
	}
	return tables
}

func (l *load) emptyTable(ctx context.Context, table *schema.Table) error {
	statements := []string{l.catalog.Empty(table.Name)}
	if l.catalog.Has("sqlite_sequence") {
		statements = append(statements, "DELETE FROM main.sqlite_sequence WHERE name = "+liteschema.Dialect.Quote(table.Name))
	}
	if err := l.exec(ctx, statements...); err != nil {
		return fmt.Errorf("emptying %s: %w", table.Label, err)
	}
	return nil
}

func (l *load) fill(ctx context.Context) error {
	for _, entry := range l.tracker.Entries {
		filled, err := l.tracker.FilledByTriggers(ctx, entry)
		if err == nil && entry.Triggered == plan.ReplaceTriggered && entry.Kept == 0 {
			err = l.emptyTable(ctx, entry.Def)
		}
		if err != nil {
			return err
		}
		if !filled {
			if err := l.fillTable(ctx, entry); err != nil {
				return fmt.Errorf("loading %s: %w", entry.Def.Label, l.explain(err))
			}
		}
	}
	return nil
}

func (l *load) fillTable(ctx context.Context, entry engine.Entry) error {
	late := l.lateIndexes(entry)
	for _, index := range late {
		if err := l.conn.exec(ctx, "DROP INDEX "+objectName(index.Name)); err != nil {
			return err
		}
	}
	if err := l.insert(ctx, entry.Table); err != nil {
		return err
	}
	for _, index := range late {
		if err := l.conn.exec(ctx, index.SQL); err != nil {
			return err
		}
	}
	return nil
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
