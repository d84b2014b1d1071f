package sqlite

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/portable"
	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// restoreBytes is about how long an INSERT of kept rows is.
const restoreBytes = 256 << 10

func (st *storage) Tables() []*engine.StoredTable { return st.tables }

func (st *storage) Open(opened engine.Session) engine.Restorer {
	return &restorer{storage: st, session: opened.(*session)}
}

type restorer struct {
	*storage
	session  *session
	warnings []string
}

// Lock has nothing to do, as Begin has locked the whole database.
func (r *restorer) Lock(context.Context) error { return nil }

func (r *restorer) ReadRows(ctx context.Context, tables []*engine.StoredTable, each func(table int, row []byte)) error {
	var row []byte
	for i, table := range tables {
		// An expression has no declared type, by which a driver might make a time of it.
		query := "SELECT +" + strings.Join(table.Columns, ", +") + " FROM " + table.Name
		err := r.session.conn.eachRow(ctx, query, func(cells []cell) {
			row = row[:0]
			for _, c := range cells {
				row = append(c.appendLiteral(row), engine.CellSeparator...)
			}
			each(i, row[:len(row)-len(engine.CellSeparator)])
		})
		if err != nil {
			return storedTableError("reading", table, r.session.explain(err))
		}
	}
	return nil
}

func storedTableError(doing string, table *engine.StoredTable, err error) error {
	return asRejection(&schema.Table{Name: table.Label}, fmt.Errorf("%s %s: %w", doing, table.Label, err))
}

func (c cell) appendLiteral(b []byte) []byte {
	switch c.class {
	case nullCell:
		return append(b, "NULL"...)
	case integerCell:
		return strconv.AppendInt(b, int64(c.n), 10)
	case realCell:
		return appendReal(b, math.Float64frombits(c.n))
	case blobCell:
		return sqltext.AppendHex(b, c.bytes)
	}
	// A statement would end at a NUL.
	for i, part := range bytes.Split(c.bytes, []byte{0}) {
		if i > 0 {
			b = append(b, "||char(0)||"...)
		}
		b = sqltext.AppendQuoted(b, part)
	}
	return b
}

// appendReal gives more digits than a correct reader needs, as SQLite's is not quite that.
func appendReal(b []byte, f float64) []byte {
	switch {
	case math.IsInf(f, 1):
		return append(b, "9e999"...)
	case math.IsInf(f, -1):
		return append(b, "-9e999"...)
	}
	return strconv.AppendFloat(b, f, 'e', 18, 64)
}

func (r *restorer) Write(ctx context.Context, changes []engine.TableChange) ([]*engine.StoredTable, error) {
	before, after := r.suspendTriggers(changes)
	if slices.ContainsFunc(changes, func(c engine.TableChange) bool { return c.Def == nil }) {
		// A virtual table that this connection has open would go on with what it has cached.
		after = append(after, "PRAGMA writable_schema = RESET")
	}
	if err := r.session.exec(ctx, before...); err != nil {
		return nil, err
	}
	for _, statement := range portable.RestoreStatements(changes, restoreBytes) {
		if err := r.session.exec(ctx, overruleConflicts(statement.SQL)); err != nil {
			return nil, storedTableError("restoring", statement.Table, err)
		}
	}
	for _, change := range changes {
		for _, index := range r.sharedIndexes[change.Def] {
			r.warnings = append(r.warnings, index+" is out of step with the restored rows, as it also follows a table outside the run")
		}
	}
	return collection.Map(changes, func(c engine.TableChange) *engine.StoredTable { return c.StoredTable }), r.session.exec(ctx, after...)
}

// overruleConflicts keeps a table's ON CONFLICT ROLLBACK from ending the transaction.
func overruleConflicts(sql string) string {
	if verb, rest, _ := strings.Cut(sql, " "); verb != "DELETE" {
		return verb + " OR ABORT " + rest
	}
	return sql
}

// suspendTriggers returns the statements to run before and after the changes.
func (r *restorer) suspendTriggers(changes []engine.TableChange) (before, after []string) {
	if r.session.conn.disableTriggers() {
		return nil, nil
	}
	for _, change := range changes {
		if change.Def == nil {
			continue
		}
		for _, trigger := range r.catalog.objects(change.Def.Name, "trigger") {
			before, after = append(before, "DROP TRIGGER "+objectName(trigger.Name)), append(after, trigger.SQL)
		}
	}
	return before, after
}

func (r *restorer) Orphans(ctx context.Context, keys []*schema.ForeignKey) ([]int64, error) {
	return r.session.Orphans(ctx, keys, "")
}

// Sequences gives an empty Position for a table that has no row in sqlite_sequence.
func (r *restorer) Sequences(ctx context.Context) ([]engine.SequencePosition, error) {
	if !r.catalog.hasTable("sqlite_sequence") {
		return nil, nil
	}
	highest := map[string]string{}
	err := r.session.conn.eachRow(ctx, "SELECT name, seq FROM main.sqlite_sequence", func(row []cell) {
		highest[string(row[0].bytes)] = string(row[1].appendLiteral(nil))
	})
	var positions []engine.SequencePosition
	for _, table := range r.tables {
		if def := table.Def; def != nil {
			positions = append(positions, engine.SequencePosition{Label: def.Label, Name: liteschema.Dialect.Quote(def.Name), Position: highest[def.Name]})
		}
	}
	return positions, r.session.explain(err)
}

func (r *restorer) Commit(ctx context.Context, moved []engine.SequencePosition) ([]string, error) {
	var statements []string
	for _, kept := range moved {
		where := " WHERE name = " + kept.Name
		if kept.Position == "" {
			statements = append(statements, "DELETE FROM main.sqlite_sequence"+where)
			continue
		}
		statements = append(statements, "UPDATE main.sqlite_sequence SET seq = "+kept.Position+where,
			"INSERT INTO main.sqlite_sequence SELECT "+kept.Name+", "+kept.Position+" WHERE changes() = 0")
	}
	if err := r.session.exec(ctx, statements...); err != nil {
		return nil, fmt.Errorf("setting sqlite_sequence back: %w", err)
	}
	slices.Sort(r.warnings)
	return slices.Compact(r.warnings), r.session.Commit(ctx)
}
