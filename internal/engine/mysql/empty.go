package mysql

import (
	"context"
	"fmt"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
)

func (l *load) empty(ctx context.Context) error {
	// Tables that cannot roll back go last, once the others have been emptied without an error.
	var noRollback []engine.Entry
	for _, entry := range l.tracker.Entries {
		switch {
		case !entry.Emptied():
			continue
		case entry.Def.Storage.NoRollback != "":
			noRollback = append(noRollback, entry)
		default:
			l.queue = append(l.queue, deletion(entry.Def))
		}
		if entry.Def.Storage.SystemVersioned {
			l.warn("%s is system-versioned: its old rows stay in its history", entry.Def.Label)
		}
	}
	if len(l.queue)+len(noRollback) == 0 {
		return nil
	}
	l.progress.Phase("deleting old rows")
	if err := l.flushWatched(ctx); err != nil {
		return err
	}
	for _, entry := range noRollback {
		if err := l.emptyUnlocked(ctx, entry); err != nil {
			return err
		}
	}
	for _, table := range l.tracker.Refilled() {
		l.queue = append(l.queue, deletion(table))
	}
	return l.flush(ctx)
}

// rowCountersQuery counts what this connection has done to rows, in triggers too. It takes no privilege.
const rowCountersQuery = `SHOW SESSION STATUS WHERE Variable_name IN ('Handler_delete', 'Handler_write')`

// flushWatched is the last guard, for triggers whose reach could not be read from the schema. If the server
// deletes more rows than the emptied tables held or were given meanwhile, some were elsewhere.
func (l *load) flushWatched(ctx context.Context) error {
	var held int64
	mayFire := false
	for _, entry := range l.tracker.Entries {
		held += entry.Held - entry.Kept
		mayFire = mayFire || entry.Emptied() && (len(entry.Def.Triggers) > 0 || entry.Def.Unseen.Triggers != "")
	}
	if !mayFire {
		return l.flush(ctx)
	}
	before, err := l.netDeletions(ctx)
	if err == nil {
		err = l.flush(ctx)
	}
	if err != nil {
		return err
	}
	after, err := l.netDeletions(ctx)
	if excess := after - before - held; err == nil && excess > 0 {
		return message.Refused("deleting the old rows fired a trigger that deleted %s outside the run, and seeder never cascades: "+
			"connect as an account that can read the triggers and routines, to learn which, or use `seeder fill`", message.Count(excess, "row"))
	}
	return err
}

func (l *load) netDeletions(ctx context.Context) (int64, error) {
	results, err := l.Query(ctx, rowCountersQuery)
	if err != nil {
		return 0, err
	}
	var net int64
	for _, row := range results[0].Rows {
		count, _ := integerIn(row[1])
		if *row[0] == "Handler_write" {
			count = -count
		}
		net += count
	}
	return net, nil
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

const emptying = "emptying"

func deletion(table *schema.Table) queuedStatement {
	return queuedStatement{sql: "DELETE FROM " + quoted(table), doing: emptying, table: table}
}

func errWrittenMeanwhile(table *schema.Table) error {
	return fmt.Errorf("another connection wrote to %s during the run, and its rows were kept; try again when it is quiet", table.Label)
}
