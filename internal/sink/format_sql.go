package sink

import (
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// inserts writes one statement on each line, so that any part of the output can be run.
func inserts(columns []*schema.Column, options FormatOptions) (*FileEncoder, error) {
	if options.Table == nil || len(columns) == 0 {
		return nil, message.Usage("SQL needs a table and at least one column")
	}
	dialect := options.Dialect
	if dialect == nil {
		return nil, message.Usage("SQL needs a dialect")
	}
	e := &FileEncoder{after: []byte(");\n")}
	opening := "INSERT INTO " + dialect.Table(options.Table) + " (" + dialect.Columns(columns) + ") VALUES ("
	for _, column := range columns {
		e.before = append(e.before, []byte(opening))
		e.cells = append(e.cells, func(b []byte, v *value.Value) []byte { return dialect.AppendLiteral(b, column.Type, v) })
		opening = ", "
	}
	return e, nil
}
