package mysql

import (
	"context"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/message"
)

const (
	// jobRows is how many rows a job commits at a time.
	jobRows = 50_000
	// jobAttempts bounds the retries of rows that met another job in a deadlock.
	jobAttempts = 5
)

// jobs is how many connections may load at once.
func (l *load) jobs() int {
	if limit := l.pool.Stats().MaxOpenConnections; limit > 0 {
		return min(l.options.Jobs, limit-1)
	}
	return l.options.Jobs
}

// fillInParallel loads the leading tables that no trigger concerns over several connections, and returns how many they are.
// With foreign keys unchecked until the end, their order does not matter.
func (l *load) fillInParallel(ctx context.Context, entries []engine.Entry) (int, error) {
	if l.jobs() < 2 {
		return 0, nil
	}
	if end := slices.IndexFunc(entries, hasTriggers); end >= 0 {
		entries = entries[:end]
	}
	if len(entries) == 0 {
		return 0, nil
	}
	// The jobs would wait for our own locks.
	if err := l.flush(ctx); err != nil {
		return 0, err
	}
	if err := l.do(ctx, commit); err != nil {
		return 0, err
	}
	l.writing = false
	if err := l.runJobs(ctx, l.split(entries)); err != nil {
		return 0, err
	}
	return len(entries), l.startWriting(ctx)
}

// split takes from the tables in turn, as MariaDB lets one LOAD DATA at a time into a table with AUTO_INCREMENT.
func (l *load) split(entries []engine.Entry) []rowRange {
	workers := max(l.options.Workers/l.jobs(), 1)
	var ranges []rowRange
	for from, more := int64(0), true; more; from += jobRows {
		more = false
		for _, entry := range entries {
			if from < entry.Rows {
				more = true
				to := min(from+jobRows, entry.Rows)
				ranges = append(ranges, rowRange{table: entry.Table, from: from, to: to, workers: workers, wrote: func(int64) {}})
			}
		}
	}
	return ranges
}

func (l *load) runJobs(ctx context.Context, ranges []rowRange) error {
	var next atomic.Int64
	var anyInfile atomic.Bool
	group, ctx := errgroup.WithContext(ctx)
	for range min(l.jobs(), len(ranges)) {
		work := func() error {
			return l.withConnection(ctx, func(job *connection) error {
				for i := next.Add(1) - 1; i < int64(len(ranges)); i = next.Add(1) - 1 {
					s := ranges[i]
					usedInfile, err := job.commitRange(ctx, s, l.loadData && s.to-s.from > smallRows)
					if err != nil {
						return loadError(s.table.Def, err)
					}
					anyInfile.CompareAndSwap(false, usedInfile)
					l.progress.Wrote(s.table, s.to-s.from)
				}
				return nil
			})
		}
		group.Go(func() error { return message.CatchPanic(work) })
	}
	err := group.Wait()
	l.noteMethod(anyInfile.Load())
	return err
}

func (c *connection) commitRange(ctx context.Context, s rowRange, tryInfile bool) (usedInfile bool, err error) {
	for range jobAttempts {
		if err = c.do(ctx, "START TRANSACTION"); err != nil {
			return false, err
		}
		if usedInfile, err = c.write(ctx, s, tryInfile); err == nil {
			return usedInfile, c.do(ctx, commit)
		}
		if !isServerError(err, errDeadlock) {
			break
		}
	}
	return false, err
}
