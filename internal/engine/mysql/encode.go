package mysql

import (
	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sink"
	"github.com/seeder/seeder/internal/value"
)

func infileEncoder(table *plan.Table) sink.Encoder {
	kinds := make([]schema.Kind, len(table.Columns))
	for i, column := range table.Columns {
		kinds[i] = column.Def.Type.Kind
	}
	return func(b []byte, row []value.Value) ([]byte, error) {
		for i := range row {
			b = append(appendField(b, kinds[i], &row[i]), '\t')
		}
		b[len(b)-1] = '\n'
		return b, nil
	}
}

// appendField writes bytes in hex, for convertField to undo, and puts a backslash before what would end a field or a line.
func appendField(b []byte, kind schema.Kind, v *value.Value) []byte {
	switch {
	case v.Kind == value.Null:
		return append(b, `\N`...)
	case kind == schema.Bytes && v.Kind != value.Bytes:
		text := value.Value{Kind: value.Bytes, B: v.AppendText(nil)}
		return text.AppendText(b)
	case v.Kind == value.Bool && kind != schema.Text && kind != schema.Enum:
		return append(b, byte('0'+v.N))
	case kind == schema.Bytes || !v.Buffered():
		return v.AppendText(b)
	}
	start := 0
	for i, c := range v.B {
		if c == '\\' || c == '\t' || c == '\n' {
			b = append(b, v.B[start:i]...)
			b = append(b, '\\')
			start = i
		}
	}
	return append(b, v.B[start:]...)
}

func insertEncoder(table *plan.Table) sink.Encoder {
	return func(b []byte, row []value.Value) ([]byte, error) {
		b = append(b, '(')
		for i := range row {
			if i > 0 {
				b = append(b, ',')
			}
			b = myschema.Dialect.AppendLiteral(b, table.Columns[i].Def.Type, &row[i])
		}
		return append(b, ')', rowEnd), nil
	}
}
