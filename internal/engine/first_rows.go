package engine

import (
	"slices"

	"github.com/seeder/seeder/internal/schema"
)

// FirstRows asks for up to Limit rows of each table, in the order of its primary key.
type FirstRows struct {
	Tables []*schema.Table
	Limit  int
	// Longest is where text and bytes are cut.
	Longest int
}

// Reads is false of a column whose values say nothing of an application's habits and may be large, such as a geometry. It comes back as NULL.
func (FirstRows) Reads(column *schema.Column) bool {
	kinds := []schema.Kind{schema.Bool, schema.Int, schema.Decimal, schema.Float, schema.Date, schema.Timestamp, schema.UUID, schema.Enum}
	return slices.Contains(kinds, column.Type.Kind) || FirstRows{}.Cuts(column)
}

// Cuts reports whether a column's values are cut at Longest.
func (FirstRows) Cuts(column *schema.Column) bool {
	return slices.Contains([]schema.Kind{schema.Any, schema.Text, schema.Bytes, schema.JSON}, column.Type.Kind)
}

// Order lists the columns to sort a table by. There are none if it has no primary key.
func (FirstRows) Order(table *schema.Table) (columns []*schema.Column) {
	if primary := table.PrimaryKey(); primary != nil {
		for _, part := range primary.Parts {
			if part.Column != nil && part.Operator == "" {
				columns = append(columns, part.Column)
			}
		}
	}
	return columns
}
