package mysql

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/portable"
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
	if err := l.quietStatistics(ctx); err != nil {
		return err
	}
	now, err := l.Lock(ctx, others)
	for i := range now {
		if now[i] != held[i] {
			return errWrittenMeanwhile(others[i])
		}
	}
	return err
}

// quietStatistics analyzes the bulk tables while they are still empty. The server then leaves their statistics alone for ten seconds.
// Otherwise its background thread tries again without a pause for as long as they are locked, and takes a whole core.
func (l *load) quietStatistics(ctx context.Context) error {
	_, err := l.Query(ctx, "ANALYZE LOCAL TABLE "+strings.Join(collection.Map(l.bulk, quoted), ", "))
	if isServerError(err, errTableAccessDenied) {
		return nil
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
	if err := l.findDenseIDs(ctx); err != nil {
		return err
	}
	// Each query gives 0 if all is well, and otherwise the failure at its index holds.
	queries := []string{"SELECT 1 - @@in_transaction"}
	failures := []error{errors.New("the server rolled the transaction back")}
	for _, table := range l.bulk {
		entry, _ := l.tracker.Entry(table)
		if !slices.Contains(l.dense, table) {
			// A locking read, as a snapshot could be older than another connection's row.
			queries = append(queries, fmt.Sprintf("SELECT COUNT(*) <> %d FROM %s%s", entry.Rows, quoted(table), shareLock))
			failures = append(failures, fmt.Errorf("%s does not hold just the rows that were sent; another connection may be writing to it", table.Label))
		}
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

// findDenseIDs spares a count of the tables whose ids span just as many numbers as rows were stored.
// Those rows then have every id in the span, and leave none for another connection's.
func (l *load) findDenseIDs(ctx context.Context) error {
	tables := collection.Filter(l.bulk, func(table *schema.Table) bool { return portable.IntegerID(table) != nil })
	spansAllRows, err := l.Numbers(ctx, collection.Map(tables, func(table *schema.Table) string {
		entry, _ := l.tracker.Entry(table)
		return fmt.Sprintf("SELECT COALESCE(CAST(MAX(%[1]s) AS DECIMAL(21)) - MIN(%[1]s) + 1 = %[2]d, 0) FROM %[3]s%[4]s",
			ident(portable.IntegerID(table).Name), entry.Rows, quoted(table), shareLock)
	}))
	for i, spans := range spansAllRows {
		if spans == 1 {
			l.dense = append(l.dense, tables[i])
		}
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
