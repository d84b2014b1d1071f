package mysql

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// bulkRows is the size from which the bulk mode is worth its extra checks.
const bulkRows = 50_000

// chooseBulk picks the tables for MariaDB's bulk mode, which sorts the rows of an
// empty table, builds its indexes page by page, and undoes it all with one record.
//
// That mode locks the whole table, and is refused while the table has row locks,
// ours too. So the transaction starts afresh, which only a run that deletes
// nothing can afford. A row that gets in before its table's turn is kept, and fails the run.
func (l *load) chooseBulk(ctx context.Context) error {
	entries := l.tracker.Entries
	onlyAdds := !slices.ContainsFunc(entries, engine.Entry.Emptied) && !slices.ContainsFunc(entries, hasTriggers)
	if !l.mariaDB || l.options.Jobs > 1 || !onlyAdds {
		return nil
	}
	var others []*schema.Table
	var held []int64
	for _, entry := range entries {
		storage := entry.Def.Storage
		plainInnoDB := storage.NoRollback == "" && !storage.SystemVersioned && !storage.Partitioned
		if entry.Held == 0 && entry.Rows >= bulkRows && plainInnoDB {
			l.bulk = append(l.bulk, entry.Def)
		} else {
			others = append(others, entry.Def)
			held = append(held, entry.Held)
		}
	}
	if len(l.bulk) == 0 {
		return nil
	}
	if err := l.do(ctx, rollback); err != nil {
		return err
	}
	l.writing = false
	now, err := l.Lock(ctx, others)
	for i := range now {
		if now[i] != held[i] {
			return errWrittenMeanwhile(others[i])
		}
	}
	return err
}

func hasTriggers(entry engine.Entry) bool {
	return entry.Triggered != plan.NotTriggered || slices.ContainsFunc(entry.Def.Triggers, func(t *schema.Trigger) bool { return t.OnInsert })
}

func (l *load) writeBulk(ctx context.Context, all rowRange) error {
	if err := l.do(ctx, "SET @@session.unique_checks = 0"); err != nil {
		return err
	}
	usedInfile, err := l.write(ctx, all, l.loadData)
	l.noteMethod(usedInfile)
	if isServerError(err, errDuringCommit) {
		return fmt.Errorf("the server could not build its indexes, most likely because two rows agree on a unique key: %w", err)
	}
	if err != nil {
		return err
	}
	return l.do(ctx, "SET @@session.unique_checks = 1")
}

// verifyBulk trusts nothing that was loaded without unique_checks. The server may have
// let duplicates in, or met one and rolled the whole transaction back without an error.
func (l *load) verifyBulk(ctx context.Context) error {
	if len(l.bulk) == 0 {
		return nil
	}
	// Each query gives 0 if all is well, and otherwise the failure at its index holds.
	queries := []string{"SELECT 1 - @@in_transaction"}
	failures := []error{errors.New("the server rolled the transaction back")}
	for _, table := range l.bulk {
		entry, _ := l.tracker.Entry(table)
		// A locking read, as a snapshot could be older than another connection's row.
		queries = append(queries, fmt.Sprintf("SELECT COUNT(*) <> %d FROM %s%s", entry.Rows, quoted(table), shareLock))
		failures = append(failures, fmt.Errorf("%s does not hold just the rows that were sent; another connection may be writing to it", table.Label))
		for _, key := range table.Uniques {
			if !key.Primary { // a primary key is the table itself, and is always checked
				queries = append(queries, duplicatesQuery(table, key))
				failures = append(failures, fmt.Errorf("%s: two rows agree on the unique key %s", table.Label, key.Name))
			}
		}
	}
	faults, err := l.Numbers(ctx, queries)
	if at := slices.IndexFunc(faults, func(n int64) bool { return n != 0 }); at >= 0 {
		return failures[at]
	}
	return err
}

// duplicatesQuery names the index, as the statistics still say that the table is empty.
// Under the table's lock, a locking read is ten times quicker than a snapshot.
func duplicatesQuery(table *schema.Table, key *schema.Unique) string {
	var parts, set []string
	for _, part := range key.Parts {
		expr := part.SQL
		if part.Prefix > 0 {
			expr = fmt.Sprintf("LEFT(%s, %d)", expr, part.Prefix)
		}
		parts = append(parts, expr)
		set = append(set, "("+part.SQL+") IS NOT NULL")
	}
	return fmt.Sprintf("SELECT EXISTS (SELECT 1 FROM %s FORCE INDEX (%s) WHERE %s GROUP BY %s HAVING COUNT(*) > 1%s)",
		quoted(table), ident(key.Name), strings.Join(set, " AND "), strings.Join(parts, ", "), shareLock)
}
