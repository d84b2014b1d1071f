package plan

import (
	"context"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Database answers the planner's questions without writing anything.
// Values go both ways in the kinds that schema.Kind lists, and come back as
// Text where they do not fit the column's kind. The rows of a table are its
// own and its partitions', not those of tables that inherit from it.
type Database interface {
	// Count returns the rows in each table. A limit above 0 stops each count there.
	Count(ctx context.Context, tables []*schema.Table, limit int64) ([]int64, error)
	// Greatest returns the largest value in each column, or NULL.
	Greatest(ctx context.Context, columns []TableColumn) ([]value.Value, error)
	// Sample returns existing rows to serve as parents.
	Sample(ctx context.Context, request Sample) ([][]value.Value, error)
	// Accepts evaluates an expression on candidate rows.
	Accepts(ctx context.Context, test Test, rows Candidates) ([]bool, error)
	// Collides reports which candidates conflict with an existing row under a key, as the engine compares them.
	Collides(ctx context.Context, key *schema.Unique, rows Candidates) ([]bool, error)
}

// TableColumn is a column together with its table.
type TableColumn struct {
	Table  *schema.Table
	Column *schema.Column
}

// Test is an expression for the server to evaluate. A row that raises an error is not accepted.
type Test struct {
	// SQL names the columns of the candidates, unqualified.
	SQL string
	// Domain means that SQL calls the only column VALUE.
	Domain bool
	// OnlyErrors accepts any result. Otherwise a row is accepted unless the result is false.
	OnlyErrors bool
}

// Candidates are rows that might be written, cut down to some columns. The
// implementation splits them into batches that the server can take.
type Candidates struct {
	Table   *schema.Table
	Columns []*schema.Column
	Rows    [][]value.Value
}
