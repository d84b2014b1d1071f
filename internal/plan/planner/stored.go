package planner

import (
	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/recipes"
	"github.com/seeder/seeder/internal/value"
)

// opener returns a table's plan.Table.Open.
func opener(t *recipes.Table) func() plan.Reader {
	stored := collection.Filter(t.Domains.Columns, func(c *domains.Column) bool { return c.Store != nil && c.Written() })
	if len(stored) == 0 {
		return t.Recipe.Open
	}
	return func() plan.Reader {
		return &storingReader{rows: t.Recipe.Open(), columns: stored, stored: make([]value.Value, len(stored))}
	}
}

// storingReader gives dates the form that their columns' stored_as asks for.
type storingReader struct {
	rows    plan.Reader
	columns []*domains.Column
	// stored owns the buffers of the cells that it changes, as the others belong to rows.
	stored, row []value.Value
}

func (r *storingReader) Row(i int64) ([]value.Value, error) {
	cells, err := r.rows.Row(i)
	if err != nil {
		return nil, err
	}
	r.row = append(r.row[:0], cells...)
	for n, c := range r.columns {
		instant := cells[c.Slot]
		// The text in a key is that of an existing parent.
		if instant.Kind == value.Text && c.Supplier == nil {
			instant, _ = value.ParseInstant(string(instant.B))
		}
		if instant.IsInstant() {
			c.Store(instant.Instant(), &r.stored[n])
			r.row[c.Slot] = r.stored[n]
		}
	}
	return r.row, nil
}
