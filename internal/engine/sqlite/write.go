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
	if err := l.insert(ctx, entry.Table); err != nil {
		return err
	}
	for _, index := range rebuilt {
		if err := l.conn.exec(ctx, index.SQL); err != nil {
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

func (l *load) insert(ctx context.Context, table *plan.Table) error {
	if table.Rows == 0 {
		return nil
	}
	head := l.insertVerb(table.Def.Name) + " INTO " + objectName(table.Def.Name)
	if len(table.Columns) == 0 {
		for range table.Rows {
			if err := l.conn.exec(ctx, head+" DEFAULT VALUES"); err != nil {
				return err
			}
			l.progress.Wrote(table, 1)
		}
		return nil
	}
	columns := engine.WrittenColumns(table)
	head += " (" + liteschema.Dialect.Columns(columns) + ")"
	return l.conn.insert(ctx, head, len(columns), l.batchesOf(ctx, table))
}

// batchesOf generates and encodes a table's rows, and reports each batch once it is consumed.
func (l *load) batchesOf(ctx context.Context, table *plan.Table) batchSource {
	options := sink.Options{Workers: l.options.Workers}
	return func(consume func(sink.Batch) error) error {
		return sink.Stream(ctx, table, 0, table.Rows, options, encoder(table), func(batch sink.Batch) error {
			if err := consume(batch); err != nil {
				return err
			}
			l.progress.Wrote(table, int64(batch.Rows))
			return nil
		})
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
