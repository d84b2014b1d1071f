package engine

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// CounterMove puts one schema.Counter past the data. Its statements read the ids themselves, and never move it back.
type CounterMove struct {
	// Label names the counter in a message.
	Label      string
	Statements []string
}

// CounterSQL is an engine's part in moving counters.
type CounterSQL struct {
	Dialect *sqltext.Dialect
	// Table quotes a table's name.
	Table func(*schema.Table) string
	// Sequence moves a sequence past what an expression gives, unless that is NULL. It is nil where there are no sequences.
	Sequence func(sequence *schema.Sequence, highest string) []string
}

// Moves has a move for each counter that gives ids to a table which gains rows.
func (q CounterSQL) Moves(load *Load) (moves []CounterMove) {
	gainsRows := map[*schema.Table]bool{}
	for _, entry := range load.Entries {
		gainsRows[entry.Def] = entry.Rows > 0
	}
	for _, counter := range load.Plan.Schema.Counters {
		switch ids := collection.Filter(counter.IDs, func(id schema.CountedID) bool { return gainsRows[id.Table] }); {
		case len(ids) == 0:
		case counter.Table != nil:
			moves = append(moves, CounterMove{counter.Table.Label, q.moveTable(counter, ids)})
		case counter.Sequence.Increment > 0:
			moves = append(moves, CounterMove{counter.Sequence.Name, q.Sequence(counter.Sequence, q.highest(ids))})
		}
	}
	return moves
}

// Statements are those of all the Moves.
func (q CounterSQL) Statements(load *Load) (statements []string) {
	for _, move := range q.Moves(load) {
		statements = append(statements, move.Statements...)
	}
	return statements
}

// highest is the expression for the greatest of some tables' ids.
func (q CounterSQL) highest(ids []schema.CountedID) string {
	selects := collection.Map(ids, func(id schema.CountedID) string {
		return "SELECT MAX(" + q.Dialect.Ident(id.Column.Name) + ") AS id FROM " + q.Table(id.Table)
	})
	if len(selects) == 1 {
		return "(" + selects[0] + ")"
	}
	return "(SELECT MAX(id) FROM (" + unionAll(selects) + ") AS ids)"
}

// unionAll nests a long union, as SQLite allows one no more than 500 terms.
func unionAll(selects []string) string {
	const mostTerms = 100
	if len(selects) <= mostTerms {
		return strings.Join(selects, "\n  UNION ALL ")
	}
	var parts []string
	for some := range slices.Chunk(selects, mostTerms) {
		parts = append(parts, "SELECT * FROM ("+unionAll(some)+") AS part")
	}
	return unionAll(parts)
}

// moveTable moves a row that is named for a table past that table's ids, and any other row past them all.
func (q CounterSQL) moveTable(counter *schema.Counter, ids []schema.CountedID) []string {
	t := counter.Table
	statements := q.startEmptyTable(t, ids)
	if t.Name == nil {
		return append(statements, q.raise(t, ids, "TRUE"))
	}
	isShared := "NOT " + q.isNamedFor(t, counter.IDs...)
	for _, id := range ids {
		if needsOwnRow(t, id) {
			statements = append(statements, q.insertUnless(t, []string{id.Table.Name}, q.isNamedFor(t, id)+" OR "+isShared))
		}
		statements = append(statements, q.raise(t, []schema.CountedID{id}, q.isNamedFor(t, id)))
	}
	return append(statements, q.raise(t, ids, isShared))
}

func needsOwnRow(t *schema.CounterTable, id schema.CountedID) bool {
	return t.RowPerTable && id.Column.Default == nil
}

// startEmptyTable gives a table with no rows those that the application may look for, as far as they are known.
func (q CounterSQL) startEmptyTable(t *schema.CounterTable, ids []schema.CountedID) []string {
	if len(t.Columns) == 1 {
		return []string{fmt.Sprintf("INSERT INTO %s SELECT 0 FROM (SELECT 1) AS one WHERE NOT EXISTS (SELECT 1 FROM %[1]s)", q.Table(t.Table))}
	}
	if t.SharedRow == "" {
		return nil
	}
	names := []string{t.SharedRow}
	for _, id := range ids {
		if needsOwnRow(t, id) && !strings.EqualFold(id.Table.Name, t.SharedRow) {
			names = append(names, id.Table.Name)
		}
	}
	return []string{q.insertUnless(t, names, "TRUE")}
}

// insertUnless adds rows of some names, unless the table has a row that meets a condition.
func (q CounterSQL) insertUnless(t *schema.CounterTable, names []string, condition string) string {
	selects := collection.Map(names, func(name string) string { return "SELECT " + q.Dialect.Quote(name) + " AS seeder_name" })
	return fmt.Sprintf("INSERT INTO %s (%s, %s) SELECT DISTINCT seeder_name, 0 FROM (%s) AS missing WHERE NOT EXISTS (SELECT 1 FROM %[1]s WHERE %[5]s)",
		q.Table(t.Table), q.Dialect.Ident(t.Name.Name), q.Dialect.Ident(t.Value.Name), unionAll(selects), condition)
}

func (q CounterSQL) isNamedFor(t *schema.CounterTable, ids ...schema.CountedID) string {
	var names []string
	for _, id := range ids {
		names = append(names, collection.Map(id.RowNames, q.Dialect.Quote)...)
	}
	return fmt.Sprintf("(REPLACE(LOWER(%s), '_', '') IN (%s))", q.Dialect.Ident(t.Name.Name), strings.Join(names, ", "))
}

// raise moves the rows that meet a condition past some ids, as far as the column's type has room.
func (q CounterSQL) raise(t *schema.CounterTable, ids []schema.CountedID, condition string) string {
	counter, passed := q.Dialect.Ident(t.Value.Name), "id"
	if t.BlockSize > 0 {
		// Counting a block for each id is right whatever their size. That stops where blocks of the usual size would use up half the ids.
		most := slices.Min(collection.Map(ids, func(id schema.CountedID) int64 { return largestIn(id.Column) })) / t.BlockSize / 2
		passed = fmt.Sprintf("CASE WHEN id < %d THEN id ELSE %[1]d + id / %d END", most, t.BlockSize)
	}
	// The 64-bit zero keeps the sum from overflowing a narrower id.
	wanted := fmt.Sprintf("(SELECT CASE WHEN id < %d THEN id + %d ELSE %d END FROM (SELECT %s AS id FROM (SELECT %s + 0 * %d AS id) AS highest) AS passed WHERE id IS NOT NULL)",
		largestIn(t.Value)-t.Lead, t.Lead, largestIn(t.Value), passed, q.highest(ids), int64(math.MaxInt64))
	return fmt.Sprintf("UPDATE %s SET %s = %s\nWHERE %s AND COALESCE(%[2]s, 0) < %[3]s", q.Table(t.Table), counter, wanted, condition)
}

func largestIn(column *schema.Column) int64 {
	const int64Digits = 19
	switch t := column.Type; {
	case t.Kind == schema.Int:
		return t.Max
	case t.Precision > 0 && t.Precision < int64Digits:
		return int64(math.Pow10(t.Precision)) - 1
	}
	return math.MaxInt64
}

// Denied is the warning for a move that the server does not allow the account.
func (m CounterMove) Denied(reason string) string {
	return fmt.Sprintf("%s was not moved past the new ids, so the application may draw one that is taken: %s; grant SELECT and UPDATE on it, and INSERT if it is a table",
		m.Label, reason)
}
