package mysql

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/go-sql-driver/mysql"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/portable"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// smallRows is the size up to which tables share round trips as INSERTs. LOAD DATA takes three for each.
const smallRows = 200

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
}

// A queuedStatement is a statement on one table.
type queuedStatement struct {
	sql, doing string
	table      *schema.Table
	// done is called after it, if set.
	done func()
}

func (s *session) Load(ctx context.Context, p *plan.Plan, held []int64, progress engine.Progress) (engine.Loaded, error) {
	work, err := engine.NewLoad(p, held, s.options.Triggers)
	if err != nil {
		return engine.Loaded{}, err
	}
	tracker := portable.NewTracker(s.Prober, work, s.Fires)
	l := &load{session: s, tracker: tracker, progress: progress, loaded: engine.Loaded{Method: "INSERT"}}
	tracker.ShareLock, tracker.Proof = shareLock, l.rangeProof
	destination := engine.Destination{
		Exec:          l.execShared,
		Empty:         l.empty,
		Write:         engine.InOrder(l.chooseBulk, tracker.Survey, l.fill),
		Verify:        l.verify,
		MoveSequences: l.advanceIDs,
	}
	if err := s.startWriting(ctx); err != nil {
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

func (l *load) execShared(ctx context.Context, doing string, statements []string) error {
	if err := l.do(ctx, statements...); err != nil {
		return fmt.Errorf("%s: %w", doing, err)
	}
	return nil
}

func (l *load) enqueue(ctx context.Context, s queuedStatement) error {
	l.queue, l.queueBytes = append(l.queue, s), l.queueBytes+len(s.sql)
	if l.queueBytes < tripBytes {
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
		return failed(steps[at].doing, steps[at].table, err)
	}
	for _, s := range steps {
		if s.done != nil {
			s.done()
		}
	}
	return nil
}

func deletion(table *schema.Table) queuedStatement {
	return queuedStatement{sql: "DELETE FROM " + quoted(table), doing: "emptying", table: table}
}

func (l *load) empty(ctx context.Context) error {
	var final []engine.Entry
	for _, entry := range l.tracker.Entries {
		switch {
		case !entry.Emptied():
			continue
		case entry.Def.Storage.NoRollback != "":
			final = append(final, entry)
		default:
			l.queue = append(l.queue, deletion(entry.Def))
		}
		if entry.Def.Storage.SystemVersioned {
			l.warn("%s is system-versioned: its old rows stay in its history", entry.Def.Label)
		}
	}
	if len(l.queue)+len(final) == 0 {
		return nil
	}
	l.progress.Phase("deleting old rows")
	if err := l.flush(ctx); err != nil {
		return err
	}
	for _, entry := range final {
		if err := l.emptyUnlocked(ctx, entry); err != nil {
			return err
		}
	}
	for _, table := range l.tracker.Refilled() {
		l.queue = append(l.queue, deletion(table))
	}
	return l.flush(ctx)
}

// emptyUnlocked is for an engine that keeps no lock between statements. The
// one statement both counts and deletes, so no row goes that the user was not told of.
func (l *load) emptyUnlocked(ctx context.Context, entry engine.Entry) error {
	guarded := deletion(entry.Def)
	guarded.sql += fmt.Sprintf(" WHERE (SELECT n FROM (SELECT COUNT(*) AS n FROM %s) AS held) <= %d", quoted(entry.Def), entry.Held)
	l.queue = append(l.queue, guarded)
	if err := l.flush(ctx); err != nil {
		return err
	}
	left, err := l.Count(ctx, []*schema.Table{entry.Def}, 1)
	if err == nil && left[0] > 0 {
		err = errWrittenMeanwhile(entry.Def)
	}
	return err
}

func errWrittenMeanwhile(table *schema.Table) error {
	return fmt.Errorf("another connection wrote to %s during the run, and its rows were kept; try again when it is quiet", table.Label)
}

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
	if entry.Triggered == plan.KeepTriggered || entry.Rows > smallRows {
		if err := l.flush(ctx); err != nil {
			return err
		}
	}
	if filled, err := l.tracker.FilledByTriggers(ctx, entry); filled || err != nil {
		return err
	}
	all := span{table: entry.Table, to: entry.Rows, workers: l.options.Workers, wrote: func(n int64) { l.progress.Wrote(entry.Table, n) }}
	if entry.Rows > smallRows {
		return loading(entry.Def, l.writeLarge(ctx, all))
	}
	var flushed error
	err := l.inserts(ctx, all, func(sql string, rows int64) error {
		flushed = l.enqueue(ctx, queuedStatement{sql: sql, doing: "loading", table: entry.Def, done: func() { all.wrote(rows) }})
		return flushed
	})
	if flushed != nil { // it names its own table
		return flushed
	}
	return loading(entry.Def, err)
}

func loading(table *schema.Table, err error) error {
	if err == nil {
		return nil
	}
	return failed("loading", table, err)
}

// failed points at a table's triggers, as an error that one raises names neither it nor its table.
func failed(doing string, table *schema.Table, err error) error {
	if server := new(mysql.MySQLError); len(table.Triggers) > 0 && errors.As(err, &server) {
		return fmt.Errorf("%s %s: %w; its triggers cannot be suspended, so if they are the cause, leave it out with --exclude", doing, table.Label, err)
	}
	return fmt.Errorf("%s %s: %w", doing, table.Label, err)
}

func (l *load) writeLarge(ctx context.Context, all span) error {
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
