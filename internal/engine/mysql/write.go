package mysql

import (
	"context"
	"errors"
	"slices"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/plan"
)

// A rowRange is some rows of a table, and the means to make them.
type rowRange struct {
	table    *plan.Table
	from, to int64
	workers  int
	wrote    func(rows int64)
}

// smallRows is the size up to which tables share round trips as INSERTs. LOAD DATA takes three for each.
const smallRows = 200

func (l *load) fill(ctx context.Context) error {
	for entries := l.tracker.Entries; len(entries) > 0; {
		n, err := l.fillInParallel(ctx, entries)
		if n == 0 && err == nil {
			n, err = 1, l.fillTable(ctx, entries[0])
		}
		if err != nil {
			return err
		}
		entries = entries[n:]
	}
	return l.flush(ctx)
}

func (l *load) fillTable(ctx context.Context, entry engine.Entry) error {
	if entry.Triggered == plan.ReplaceTriggered && entry.Kept == 0 {
		l.queue = append(l.queue, deletion(entry.Def))
	}
	if entry.Triggered == plan.KeepTriggered || entry.Rows > smallRows || l.options.InTrial(entry.Table) {
		if err := l.flush(ctx); err != nil {
			return err
		}
	}
	if filled, err := l.tracker.FilledByTriggers(ctx, entry); filled || err != nil {
		return err
	}
	wrote := func(rows int64) { l.progress.Wrote(entry.Table, rows) }
	all := rowRange{table: entry.Table, to: entry.Rows, workers: l.options.Workers, wrote: wrote}
	if l.options.InTrial(entry.Table) {
		return l.tryTable(ctx, all)
	}
	if entry.Rows > smallRows {
		return loadError(entry.Def, l.writeLarge(ctx, all))
	}
	var flushed error
	err := l.inserts(ctx, all, func(sql string, rows int64) error {
		flushed = l.enqueue(ctx, queuedStatement{sql: sql, doing: "loading", table: entry.Def, done: func() { all.wrote(rows) }})
		return flushed
	})
	if flushed != nil { // it names its own table
		return flushed
	}
	return loadError(entry.Def, err)
}

func (l *load) writeLarge(ctx context.Context, all rowRange) error {
	if slices.Contains(l.bulk, all.table.Def) {
		return l.writeBulk(ctx, all)
	}
	usedInfile, err := l.write(ctx, all, l.loadData)
	l.noteMethod(usedInfile)
	return err
}

func (l *load) noteMethod(usedInfile bool) {
	if usedInfile {
		l.loaded.Method = "LOAD DATA"
	}
}

// write sends rows in the quickest way that the server allows, and says which that was.
func (c *connection) write(ctx context.Context, s rowRange, tryInfile bool) (usedInfile bool, err error) {
	if tryInfile && fitsInfile(s.table) {
		if err := c.loadInfile(ctx, s); !errors.Is(err, errNoInfile) {
			return true, err
		}
	}
	return false, c.inserts(ctx, s, func(sql string, rows int64) error {
		if err := c.do(ctx, sql); err != nil {
			return err
		}
		s.wrote(rows)
		return nil
	})
}
