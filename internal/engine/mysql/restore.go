package mysql

import (
	"context"
	"database/sql"
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/engine/portable"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/value"
)

const (
	errNoSuchTable = 1146
	// restoreMode takes back whatever a table may hold, such as a zero date. What is written is read again, so nothing is clipped unseen.
	restoreMode = "SET @@session.sql_mode = 'NO_AUTO_VALUE_ON_ZERO,ALLOW_INVALID_DATES'"
)

// storage implements engine.Storage. A stored row's cells are SQL literals.
type storage struct {
	tables    []*engine.StoredTable
	sequences []*schema.Sequence
}

func (s *session) ReadStorage(ctx context.Context, scope engine.ResetScope) (engine.Storage, error) {
	sequences, err := s.ownedSequences(ctx, scope)
	tables := collection.Map(scope.Tables, func(def *schema.Table) *engine.StoredTable { return engine.NewStoredTable(def, quoted(def), ident) })
	return &storage{tables: tables, sequences: sequences}, err
}

func (st *storage) Tables() []*engine.StoredTable { return st.tables }

func (st *storage) Open(opened engine.Session) engine.Restorer {
	return &restorer{storage: st, session: opened.(*session)}
}

type restorer struct {
	*storage
	session *session
	// locking means that a table is locked as it is read.
	locking bool
}

func (r *restorer) defs() []*schema.Table {
	return collection.Map(r.tables, func(t *engine.StoredTable) *schema.Table { return t.Def })
}

func (r *restorer) Lock(ctx context.Context) error {
	r.locking = true
	if err := r.session.startWriting(ctx); err != nil {
		return err
	}
	if err := r.session.awaitContended(ctx, r.defs()); !isServerError(err, errNoSuchTable) {
		return err
	}
	return nil
}

func (r *restorer) ReadRows(ctx context.Context, tables []*engine.StoredTable, each func(table int, row []byte)) error {
	queries := collection.Map(tables, r.selectSQL)
	for done := 0; done < len(tables); {
		trip := queries[done:]
		trip = trip[:r.session.statementsPerTrip(trip)]
		first := done
		read, err := r.readResults(ctx, strings.Join(trip, "\n;"), tables[first:], func(i int, row []byte) { each(first+i, row) })
		done += read
		if err != nil {
			return readError(tables[min(done, len(tables)-1)].Def, r.session.explain(ctx, err))
		}
	}
	return nil
}

func readError(table *schema.Table, err error) error {
	if isServerError(err, errTableAccessDenied, errColumnAccessDenied) {
		return engine.NewRejection(table, err.Error(), fmt.Errorf("reading %s: %w", table.Label, err))
	}
	return lockError(table, err)
}

func (r *restorer) selectSQL(table *engine.StoredTable) string {
	cells := collection.Map(table.Def.StoredColumns(), cellSQL)
	query := "SELECT " + strings.Join(append(cells, "NULL"), ", ") + " FROM " + table.Name + " USE INDEX ()"
	if r.locking {
		query += r.session.updateClause()
	}
	return query
}

// cellSQL reads a column with no loss, and as text whatever the driver is set to make of it.
func cellSQL(column *schema.Column) string {
	name := ident(column.Name)
	switch {
	case isBinary(column.Type):
		return name
	case column.Type.Kind == schema.Float:
		name += " + 0e0" // a FLOAT would print only six digits
	case column.Type.Kind == schema.Bit:
		name += " + 0"
	}
	return "CAST(" + name + " AS CHAR)"
}

func isBinary(t *schema.Type) bool {
	return t.Kind == schema.Bytes || t.Kind == schema.Geometry || t.Name == "vector"
}

// readResults takes one result for each table, and returns how many it has read to their end.
func (r *restorer) readResults(ctx context.Context, queries string, tables []*engine.StoredTable, each func(int, []byte)) (int, error) {
	rows, err := r.session.conn.QueryContext(ctx, queries)
	if err != nil {
		return 0, err
	}
	defer func() { _ = rows.Close() }() // Err has reported any failure
	var row []byte
	for i := 0; ; i++ {
		columns := tables[i].Def.StoredColumns()
		// The query ends with one more cell, so that a table of no stored columns has one.
		cells := make([]sql.Null[[]byte], len(columns)+1)
		targets := make([]any, len(cells))
		for j := range cells {
			targets[j] = &cells[j]
		}
		for rows.Next() {
			if err := rows.Scan(targets...); err != nil {
				return i, err
			}
			row = row[:0]
			for j, column := range columns {
				if j > 0 {
					row = append(row, engine.CellSeparator...)
				}
				row = appendStoredCell(row, column.Type, cells[j])
			}
			each(i, row)
		}
		if err := rows.Err(); err != nil {
			return i, err
		}
		if !rows.NextResultSet() {
			return i + 1, rows.Err()
		}
	}
}

var plainText = &schema.Type{Kind: schema.Text}

func appendStoredCell(b []byte, t *schema.Type, cell sql.Null[[]byte]) []byte {
	switch {
	case !cell.Valid:
		return append(b, "NULL"...)
	case isBinary(t):
		return sqltext.AppendHex(b, cell.V)
	case slices.Contains([]schema.Kind{schema.Int, schema.Bool, schema.Decimal, schema.Float, schema.Bit}, t.Kind):
		return append(b, cell.V...)
	}
	return myschema.Dialect.AppendLiteral(b, plainText, &value.Value{Kind: value.Text, B: cell.V})
}

func (r *restorer) Write(ctx context.Context, changes []engine.TableChange) ([]*engine.StoredTable, error) {
	statements := portable.RestoreStatements(changes, min(insertBytes, r.session.maxStatement))
	if err := r.session.do(ctx, restoreMode); err != nil {
		return nil, err
	}
	at, err := r.session.exec(ctx, collection.Map(statements, func(s portable.TableStatement) string { return s.SQL })...)
	if err != nil {
		table := statements[at].Table
		explained := fmt.Errorf("restoring %s: %w", table.Label, err)
		if said, isAboutRows := rejectionMessage(err); isAboutRows {
			return nil, engine.NewRejection(table.Def, said, explained)
		}
		return nil, explained
	}
	mayFire := func(c engine.TableChange) bool {
		return c.Def.Unseen.Triggers != "" || slices.ContainsFunc(c.Def.Triggers, c.SetsOff)
	}
	if slices.ContainsFunc(changes, mayFire) {
		return r.tables, nil
	}
	return collection.Map(changes, func(c engine.TableChange) *engine.StoredTable { return c.StoredTable }), nil
}

func (r *restorer) Orphans(ctx context.Context, keys []*schema.ForeignKey) ([]int64, error) {
	return r.session.Orphans(ctx, keys, r.session.shareClause())
}
