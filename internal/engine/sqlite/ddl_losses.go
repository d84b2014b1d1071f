package sqlite

import (
	"context"
	"crypto/sha256"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/schema"
)

// ApplyDDL compares the rows before and after. They are few, as DDL goes only to a database with no tables of the user's.
func (s *session) ApplyDDL(ctx context.Context, script engine.DDL) error {
	model, err := liteschema.ReadCatalog(ctx, s, nil)
	if err != nil {
		return err
	}
	tables := collection.Filter(model.Tables, func(t *schema.Table) bool { return t.Storage.Virtual == "" })
	before := make([]rowSet, len(tables))
	for i, table := range tables {
		if before[i], err = s.readRowSet(ctx, table); err != nil {
			return err
		}
	}
	if err := s.runScript(ctx, script.Statements); err != nil {
		return err
	}
	var losses []engine.Loss
	for i, table := range tables {
		after, _ := s.readRowSet(ctx, table) // if the table or a column is gone, so are its rows
		if lost := before[i].missingFrom(after); lost > 0 {
			losses = append(losses, engine.Loss{Table: table.Name, Rows: lost})
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return script.Check(losses)
}

// A rowSet counts rows by the hash of their values.
type rowSet map[[sha256.Size]byte]int64

func (s *session) readRowSet(ctx context.Context, table *schema.Table) (rowSet, error) {
	// The alias keeps the name of a dropped column from being taken for a string.
	cells := collection.Map(table.Columns, func(c *schema.Column) string { return "quote(t." + liteschema.Dialect.Ident(c.Name) + ")" })
	result, err := s.conn.query(ctx, "SELECT "+strings.Join(cells, ", ")+" FROM "+objectName(table.Name)+" t")
	rows := rowSet{}
	for _, row := range result.Rows {
		literals := collection.Map(row, func(cell *string) string { return *cell })
		rows[sha256.Sum256([]byte(strings.Join(literals, ",")))]++
	}
	return rows, s.explain(err)
}

func (r rowSet) missingFrom(other rowSet) int64 {
	var missing int64
	for hash, count := range r {
		missing += max(count-other[hash], 0)
	}
	return missing
}
