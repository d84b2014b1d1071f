package mysql

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
)

// A rollback leaves AUTO_INCREMENT where the load took it. This file sets it back.

// rollbackFactor is how many times as long as the load its rollback is waited for.
const rollbackFactor = 5

// noteCounters reads the counters that the load or its triggers may move.
func (l *load) noteCounters(ctx context.Context) (err error) {
	l.loadStarted = time.Now()
	var tables []*schema.Table
	for _, entry := range l.tracker.Entries {
		tables = append(tables, entry.Def)
		for _, trigger := range entry.Def.Triggers {
			tables = append(tables, trigger.Inserts...)
		}
	}
	l.counters, err = l.readCounters(ctx, collection.Filter(tables, hasCounter), l.mariaDB)
	return err
}

func hasCounter(table *schema.Table) bool {
	return slices.ContainsFunc(table.Columns, func(c *schema.Column) bool { return c.Sequence != nil && c.Sequence.Name == "" })
}

func (c *connection) readCounters(ctx context.Context, tables []*schema.Table, mariaDB bool) (map[*schema.Table]int64, error) {
	if len(tables) == 0 {
		return nil, nil
	}
	// MySQL would answer from a cache that may be a day old.
	if !mariaDB && c.do(ctx, "SET @@session.information_schema_stats_expiry = 0") == nil {
		c.original = append(c.original, setting{"information_schema_stats_expiry", "DEFAULT"})
	}
	counters := map[*schema.Table]int64{}
	for _, namespace := range namespacesOf(tables) {
		inNamespace := collection.Filter(tables, func(table *schema.Table) bool { return table.Namespace == namespace })
		results, err := c.Query(ctx, "SELECT TABLE_NAME, AUTO_INCREMENT"+fromTableStatus(inNamespace...))
		if err != nil {
			return nil, fmt.Errorf("reading AUTO_INCREMENT counters: %w", err)
		}
		for _, row := range results[0].Rows {
			if table := collection.Find(inNamespace, func(table *schema.Table) bool { return table.Name == textIn(row[0]) }); table != nil {
				// MySQL shows NULL for a counter that has never been used.
				next, _ := integerIn(row[1])
				counters[table] = max(next, 1)
			}
		}
	}
	return counters, nil
}

func namespacesOf(tables []*schema.Table) []string {
	namespaces := collection.Map(tables, func(table *schema.Table) string { return table.Namespace })
	slices.Sort(namespaces)
	return slices.Compact(namespaces)
}

// fromTableStatus takes tables of one database.
func fromTableStatus(tables ...*schema.Table) string {
	database := "DATABASE()"
	if namespace := tables[0].Namespace; namespace != "" {
		database = myschema.Dialect.Quote(namespace)
	}
	names := collection.Map(tables, func(table *schema.Table) string { return myschema.Dialect.Quote(table.Name) })
	return " FROM information_schema.TABLES WHERE TABLE_SCHEMA = " + database + " AND TABLE_NAME IN (" + strings.Join(names, ", ") + ")"
}

// restoreCounters uses a new connection, as the run's may have been cut. The server never sets a counter below the ids in its table.
func (s *session) restoreCounters() error {
	patience := s.wait + rollbackFactor*time.Since(s.loadStarted)
	ctx, cancel := context.WithTimeout(context.Background(), patience+closeTimeout)
	defer cancel()
	tables := slices.SortedFunc(maps.Keys(s.counters), func(a, b *schema.Table) int { return strings.Compare(a.Label, b.Label) })
	ahead := tables
	err := s.withConnection(ctx, func(c *connection) error {
		// The run's lock is free once its rollback is complete.
		if _, err := c.Query(ctx, fmt.Sprintf("SELECT GET_LOCK(%s, %d)", s.lockName(), wholeSeconds(patience))); err != nil {
			return err
		}
		now, err := c.readCounters(ctx, tables, s.mariaDB)
		if err != nil {
			return err
		}
		// Other engines keep the rows that were written, and copy the whole table to alter it.
		ahead = collection.Filter(tables, func(t *schema.Table) bool { return now[t] > s.counters[t] && t.Storage.NoRollback == "" })
		for ; len(ahead) > 0; ahead = ahead[1:] {
			alter := setCounterUpTo(ahead[0]) + strconv.FormatInt(s.counters[ahead[0]], 10)
			if err := c.do(ctx, briefMetadataWait, alter); err != nil {
				return err
			}
		}
		return nil
	})
	if err == nil || errors.Is(err, errConnectionLost) {
		return nil // the run's own error says that the server is gone
	}
	labels := collection.Map(ahead, func(t *schema.Table) string { return t.Label })
	return fmt.Errorf("the AUTO_INCREMENT of %s was %w, so new ids may leave a gap; ALTER TABLE ... AUTO_INCREMENT = 1 closes it: %w",
		message.List(labels, namesShown), engine.ErrNotRestored, err)
}

// setCounterUpTo is the statement that sets a table's AUTO_INCREMENT, up to the number.
func setCounterUpTo(table *schema.Table) string {
	return "ALTER TABLE " + quoted(table) + " AUTO_INCREMENT = "
}

const namesShown = 8

// briefMetadataWait is for an ALTER TABLE, which holds up the application while it waits.
const briefMetadataWait = "SET @@session.lock_wait_timeout = 1"
