package enginetest

import (
	"context"
	"database/sql"
	"testing"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/testdb"
)

// Querier runs each call's statements in a transaction of their own.
type Querier struct{ DB *sql.DB }

// Query implements schema.Querier.
func (q Querier) Query(ctx context.Context, statements ...string) ([]schema.Result, error) {
	tx, err := q.DB.BeginTx(ctx, nil)
	if err != nil {
		return nil, err
	}
	defer func() { _ = tx.Rollback() }()
	results := make([]schema.Result, len(statements))
	for i, statement := range statements {
		if results[i], err = query(ctx, tx, statement); err != nil {
			return nil, err
		}
	}
	return results, nil
}

func query(ctx context.Context, tx *sql.Tx, statement string) (result schema.Result, err error) {
	rows, err := tx.QueryContext(ctx, statement)
	if err != nil {
		return result, err
	}
	defer func() { _ = rows.Close() }()
	if result.Columns, err = rows.Columns(); err != nil {
		return result, err
	}
	for rows.Next() {
		cells, targets := make([]*string, len(result.Columns)), make([]any, len(result.Columns))
		for i := range cells {
			targets[i] = &cells[i]
		}
		if err := rows.Scan(targets...); err != nil {
			return result, err
		}
		result.Rows = append(result.Rows, cells)
	}
	return result, rows.Err()
}

// Reader is the Read function of a live reader.
type Reader func(context.Context, schema.Querier, []string) (*schema.Schema, error)

// Read runs a script in a database and reads the result.
func Read(t *testing.T, read Reader, db *testdb.DB, script string, namespaces ...string) *schema.Schema {
	t.Helper()
	db.Exec(t, script)
	s, err := read(t.Context(), Querier{db.SQL}, namespaces)
	if err != nil {
		t.Fatal(err)
	}
	return s
}
