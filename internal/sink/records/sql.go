package records

import (
	"cmp"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sqlquote"
	"github.com/seeder/seeder/internal/value"
)

// inserts writes one statement on each line, so that any part of the output can be run.
func inserts(columns []*schema.Column, options Options) (*Encoder, error) {
	if options.Table == nil || len(columns) == 0 {
		return nil, message.Usage("SQL needs a table and at least one column")
	}
	dialect := cmp.Or(options.Dialect, schema.Postgres)
	e := &Encoder{after: []byte(");\n")}
	opening := "INSERT INTO " + sqlquote.Table(dialect, options.Table) + " (" + sqlquote.Columns(dialect, columns) + ") VALUES ("
	for _, column := range columns {
		e.before = append(e.before, []byte(opening))
		e.cells = append(e.cells, func(b []byte, v *value.Value) []byte { return sqlquote.AppendLiteral(b, dialect, column.Type, v) })
		opening = ", "
	}
	return e, nil
}
