package mysql

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/portable"
	"github.com/seeder/seeder/internal/guard"
	"github.com/seeder/seeder/internal/schema"
)

const (
	// shareLock is the older spelling of FOR SHARE, which both servers take.
	shareLock  = " LOCK IN SHARE MODE"
	updateLock = " FOR UPDATE"
	// longestPolling is how long attempts go on without waiting for any lock.
	longestPolling = 5 * time.Second
)

func (s *session) startWriting(ctx context.Context) error {
	if s.writing || s.options.ReadOnly {
		return nil
	}
	s.writing = true
	if s.options.Retry != nil && s.loadStarted.IsZero() {
		if err := s.giveWay(ctx, true); err != nil {
			return err
		}
	}
	return s.do(ctx, repeatableRead, "START TRANSACTION")
}

// giveWay turns waits for row locks off or on. InnoDB breaks a deadlock at once, by ending the
// smaller transaction, which is the application's. So any wait while we hold a lock puts that at risk.
func (s *session) giveWay(ctx context.Context, on bool) error {
	s.givesWay = on
	seconds := wholeSeconds(s.wait)
	if on && s.mariaDB {
		seconds = 0
	} else if on {
		seconds = 1 // the least that MySQL takes, so our own locking reads also say NOWAIT
	}
	return s.do(ctx, fmt.Sprintf("SET @@session.innodb_lock_wait_timeout = %d", seconds))
}

// shareClause ends a query that keeps the rows that it reads from changing.
func (s *session) shareClause() string {
	if s.givesWay && !s.mariaDB {
		return " FOR SHARE NOWAIT"
	}
	return shareLock
}

// updateClause ends a query that keeps others from its rows and the gaps between them.
func (s *session) updateClause() string {
	if s.givesWay && !s.mariaDB {
		return updateLock + " NOWAIT"
	}
	return updateLock
}

// lockQuery reads the table itself to its end, which locks every row and every gap that a new row could go in.
// Through another index, a new row would get halfway in, and deadlock with our DELETE.
func lockQuery(table *schema.Table, clause string) string {
	return "SELECT " + portable.LockingCount + " FROM " + quoted(table) + " USE INDEX ()" + clause
}

func (s *session) Lock(ctx context.Context, tables []*schema.Table) ([]int64, error) {
	if s.options.ReadOnly {
		return s.Count(ctx, tables, 0)
	}
	if err := s.startWriting(ctx); err != nil {
		return nil, err
	}
	if err := s.awaitContended(ctx, tables); err != nil {
		return nil, err
	}
	queries := collection.Map(tables, func(table *schema.Table) string { return lockQuery(table, s.updateClause()) })
	results, err := s.queryAll(ctx, queries)
	if err != nil {
		return nil, lockError(tables[min(len(results), len(tables)-1)], err)
	}
	return portable.Numbers(results)
}

func lockError(table *schema.Table, err error) error {
	if busy, ok := errors.AsType[*engine.BusyError](err); ok {
		busy.Table = quoted(table)
	}
	return fmt.Errorf("locking %s: %w", table.Label, err)
}

// awaitContended waits its turn for the table that stopped the last attempt, while we hold no other.
// Rows are locked one by one, so even that can deadlock: it is only for a table that is never found idle.
func (s *session) awaitContended(ctx context.Context, tables []*schema.Table) error {
	if !s.givesWay {
		return nil
	}
	retry := s.options.Retry
	at := slices.IndexFunc(tables, func(table *schema.Table) bool { return quoted(table) == retry.Last.Table })
	if at < 0 || retry.Waited < min(s.options.LockTimeout/2, longestPolling) {
		return nil
	}
	wait := fmt.Sprintf("SET @@session.innodb_lock_wait_timeout = %d", wholeSeconds(s.options.LockTimeout-retry.Waited))
	if err := s.do(ctx, wait); err != nil {
		return err
	}
	if _, err := s.Query(ctx, lockQuery(tables[at], updateLock)); err != nil {
		return lockError(tables[at], err)
	}
	return s.giveWay(ctx, true)
}

func (s *session) Referring(ctx context.Context, keys []*schema.ForeignKey) ([]int64, error) {
	if err := s.startWriting(ctx); err != nil {
		return nil, err
	}
	clause := s.shareClause()
	if s.options.ReadOnly {
		clause = ""
	}
	isSeen := func(key *schema.ForeignKey) bool { return key.Table.Unseen.Rows == "" }
	counts, err := s.CountReferring(ctx, collection.Filter(keys, isSeen), clause)
	if err != nil {
		return nil, err
	}
	return guard.WithUncounted(keys, isSeen, counts), nil
}
