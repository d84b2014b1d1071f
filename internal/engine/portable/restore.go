package portable

import (
	"context"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/guard"
	"github.com/seeder/seeder/internal/schema"
)

// keysPerDelete keeps a DELETE's condition within SQLite's limit on the depth of an expression.
const keysPerDelete = 200

// TableStatement is SQL that writes to one table.
type TableStatement struct {
	Table *engine.StoredTable
	SQL   string
}

// RestoreStatements spells changes whose cells are SQL literals. Rows share an INSERT up to about maxBytes.
// The order of a trigger's own work is kept: children are deleted first, and inserted last.
func RestoreStatements(changes []engine.TableChange, maxBytes int) []TableStatement {
	var statements []TableStatement
	add := func(change engine.TableChange, sql []string) {
		for _, text := range sql {
			statements = append(statements, TableStatement{change.StoredTable, text})
		}
	}
	for _, change := range slices.Backward(changes) {
		add(change, deletes(change))
	}
	for _, change := range changes {
		add(change, updates(change))
		add(change, inserts(change, maxBytes))
	}
	return statements
}

func deletes(change engine.TableChange) []string {
	if change.DeleteAll {
		return []string{"DELETE FROM " + change.Name}
	}
	var statements []string
	for keys := range slices.Chunk(change.Delete, keysPerDelete) {
		conditions := collection.Map(keys, func(key engine.StoredRow) string { return equalities(change.KeyColumns(), key, " AND ") })
		statements = append(statements, "DELETE FROM "+change.Name+" WHERE "+strings.Join(conditions, " OR "))
	}
	return statements
}

// updates set every column, as one that is left out may be given the time by ON UPDATE.
func updates(change engine.TableChange) []string {
	return collection.Map(change.Update, func(row engine.StoredRow) string {
		return "UPDATE " + change.Name + " SET " + equalities(change.Columns, row, ", ") +
			" WHERE " + equalities(change.KeyColumns(), change.KeyOf(row), " AND ")
	})
}

func equalities(columns []string, row engine.StoredRow, separator string) string {
	terms := row.Cells()
	for i, column := range columns {
		terms[i] = column + " = " + terms[i]
	}
	return strings.Join(terms, separator)
}

func inserts(change engine.TableChange, maxBytes int) []string {
	head := "INSERT INTO " + change.Name + " (" + strings.Join(change.Columns, ", ") + ") VALUES "
	var statements []string
	for rows := change.Insert; len(rows) > 0; {
		var values []string
		for size := len(head); len(rows) > 0 && (len(values) == 0 || size+len(rows[0])+len("(),") <= maxBytes); rows = rows[1:] {
			values = append(values, "("+strings.ReplaceAll(string(rows[0]), engine.CellSeparator, ",")+")")
			size += len(rows[0]) + len("(),")
		}
		statements = append(statements, head+strings.Join(values, ","))
	}
	return statements
}

// Orphans counts the rows that break each key, or gives guard.Uncounted if the account cannot read one of its tables.
// suffix ends each query.
func (p Prober) Orphans(ctx context.Context, keys []*schema.ForeignKey, suffix string) ([]int64, error) {
	isSeen := func(key *schema.ForeignKey) bool { return key.Table.Unseen.Rows == "" && key.Parent.Unseen.Rows == "" }
	queries := collection.Map(collection.Filter(keys, isSeen), func(key *schema.ForeignKey) string { return p.OrphansQuery(key) + suffix })
	counts, err := p.Numbers(ctx, queries)
	if err != nil {
		return nil, err
	}
	return guard.WithUncounted(keys, isSeen, counts), nil
}
