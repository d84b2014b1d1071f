package run

import (
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// Endless is a number of rows that no reader gets to the end of.
const Endless = 1 << 40

// Standalone is a planned table that no database defines, as `seeder gen` prints.
type Standalone struct {
	*plan.Table
	// Defs are parallel to Columns.
	Defs []*schema.Column
	// Workers is 1 if rows must be made in order, and otherwise 0, for any number.
	Workers int
}

// StandaloneFromSpecs plans a table whose columns are each SPEC or name=SPEC.
func StandaloneFromSpecs(registry *gen.Registry, seed uint64, specs []string, rows int64) (*Standalone, error) {
	fields := make([]gen.Field, len(specs))
	for i, spec := range specs {
		fields[i] = gen.ParseField(spec)
	}
	record, err := registry.Record(fields)
	if err == nil && rows != Endless {
		err = record.Check(rows)
	}
	if err != nil {
		return nil, err
	}
	table := &Standalone{Table: &plan.Table{Rows: rows, Open: func() plan.Reader { return record.Open(seed) }}}
	for _, name := range record.Names {
		table.Defs = append(table.Defs, untyped(name))
	}
	if record.Ordered() {
		table.Workers = 1
	}
	return table, nil
}

func untyped(name string) *schema.Column {
	return &schema.Column{Name: name, Type: &schema.Type{Kind: schema.Any}}
}
