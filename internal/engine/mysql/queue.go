package mysql

import (
	"context"

	"github.com/seeder/seeder/internal/schema"
)

// A queuedStatement is a statement on one table.
type queuedStatement struct {
	sql, doing string
	table      *schema.Table
	// done is called after it, if set.
	done func()
}

func (l *load) enqueue(ctx context.Context, s queuedStatement) error {
	l.queue = append(l.queue, s)
	l.queueBytes += len(s.sql)
	if l.queueBytes < roundTripBytes {
		return nil
	}
	return l.flush(ctx)
}

func (l *load) flush(ctx context.Context) error {
	steps := l.queue
	l.queue, l.queueBytes = nil, 0
	statements := make([]string, len(steps))
	for i, s := range steps {
		statements[i] = s.sql
	}
	if at, err := l.exec(ctx, statements...); err != nil {
		return tableError(steps[at].doing, steps[at].table, err)
	}
	for _, s := range steps {
		if s.done != nil {
			s.done()
		}
	}
	return nil
}
