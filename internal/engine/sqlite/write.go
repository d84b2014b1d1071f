package sqlite

import (
	"context"
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sink"
)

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
	rebuilt := l.indexesToRebuild(entry)
	for _, index := range rebuilt {
		if err := l.conn.exec(ctx, "DROP INDEX "+objectName(index.Name)); err != nil {
			return err
		}
	}
	if err := l.insertChecked(ctx, entry); err != nil {
		return err
	}
	for _, index := range rebuilt {
		if err := l.exec(ctx, setCacheSQL(sortingCacheKiB), index.SQL, setCacheSQL(cacheKiB)); err != nil {
			return err
		}
	}
	return nil
}

// indexesToRebuild are those that are quicker built once than kept up row by row. A trigger that fires may need any index.
func (l *load) indexesToRebuild(entry engine.Entry) []schema.Definition {
	userTriggersFire := l.options.Triggers && len(l.triggers.Firing) > 0
	if !entry.Large() || userTriggersFire || slices.Contains(l.triggers.Firing, entry.Def.Name) {
		return nil
	}
	return l.catalog.indexes(entry.Def.Name)
}

func (l *load) insertAll(ctx context.Context, table *plan.Table) error {
	if !l.options.InTrial(table) {
		return l.insert(ctx, table, 0, table.Rows)
	}
	return l.options.Trial.Write(ctx, table, func(ctx context.Context, from, to int64) (*engine.Rejection, error) {
		return engine.BehindSavepoint(ctx, l.exec, func() error { return asRejection(table.Def, l.insert(ctx, table, from, to)) })
	})
}

func (l *load) insert(ctx context.Context, table *plan.Table, from, to int64) error {
	if from == to {
		return nil
	}
	head := l.insertVerb(table.Def.Name) + " INTO " + objectName(table.Def.Name)
	if len(table.Columns) == 0 {
		for range to - from {
			if err := l.conn.exec(ctx, head+" DEFAULT VALUES"); err != nil {
				return err
			}
			l.progress.Wrote(table, 1)
		}
		return nil
	}
	columns := engine.WrittenColumns(table)
	head += " (" + liteschema.Dialect.Columns(columns) + ")"
	return l.conn.insert(ctx, head, len(columns), l.batchesOf(ctx, table, from, to))
}

// batchesOf generates and encodes rows of a table, and reports each batch once it is consumed.
func (l *load) batchesOf(ctx context.Context, table *plan.Table, from, to int64) batchSource {
	options := sink.Options{Workers: l.options.Workers}
	return func(consume func(sink.Batch) error) error {
		var refused error
		err := sink.Stream(ctx, table, from, to, options, encoder(table), func(batch sink.Batch) error {
			if refused = consume(batch); refused == nil {
				l.progress.Wrote(table, int64(batch.Rows))
			}
			return refused
		})
		if err != nil && refused == nil {
			return generationError{err}
		}
		return err
	}
}

// insertVerb overrules an ON CONFLICT clause, by which a new row could delete an old one or be dropped unseen.
// It does so only where it must, since that also overrules the OR IGNORE in a trigger.
func (l *load) insertVerb(table string) string {
	if slices.Contains(l.triggers.Firing, table) && !l.catalog.resolvesConflicts(table) {
		return "INSERT"
	}
	return "INSERT OR FAIL"
}
