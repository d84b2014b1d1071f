package sqlite

import (
	"context"
	"slices"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/sink"
)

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
	return l.conn.insert(ctx, head+" ("+liteschema.Dialect.Columns(columns)+")", len(columns), func(consume func(sink.Batch) error) error {
		return sink.Stream(ctx, table, 0, table.Rows, sink.Options{Workers: l.options.Workers}, encoder(table), func(batch sink.Batch) error {
			if err := consume(batch); err != nil {
				return err
			}
			l.progress.Wrote(table, int64(batch.Rows))
			return nil
		})
	})
}

// insertVerb overrules an ON CONFLICT clause, by which a new row could delete an old one or be dropped unseen.
// It does so only where it must, since that also overrules the OR IGNORE in a trigger.
func (l *load) insertVerb(table string) string {
	if slices.Contains(l.triggers.Firing, table) && !l.catalog.ResolvesConflicts(table) {
		return "INSERT"
	}
	return "INSERT OR FAIL"
}
