package sink

import (
	"strconv"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// objects writes an object on each line, inside one array or not.
func objects(columns []*schema.Column, array bool) *FileEncoder {
	e := &FileEncoder{after: []byte("}\n")}
	opening := "{"
	if array {
		e.header, e.footer = []byte("["), []byte("\n]\n")
		opening = ",\n  {"
		e.joiner = len(",")
		e.after = []byte("}")
	}
	if len(columns) == 0 {
		e.after = append([]byte(opening), e.after...)
	}
	for _, column := range columns {
		e.before = append(e.before, value.AppendJSONKey([]byte(opening), column.Name))
		e.cells = append(e.cells, jsonCell(column.Type))
		opening = ","
	}
	return e
}

func jsonCell(t *schema.Type) cell {
	if t == nil || t.Kind != schema.Array {
		return value.AppendJSON
	}
	element := jsonElement(t)
	return func(b []byte, v *value.Value) []byte {
		if v.Kind != value.Array {
			return value.AppendJSON(b, v)
		}
		return value.AppendJSONArray(b, v.B, element)
	}
}

func jsonElement(t *schema.Type) func(b, text []byte) []byte {
	for t.Kind == schema.Array && t.Elem != nil {
		t = t.Elem
	}
	switch t.Kind {
	case schema.Int, schema.Decimal, schema.Float:
		return value.AppendJSONNumber
	case schema.JSON:
		return value.AppendJSONDocument
	case schema.Bool:
		return func(b, text []byte) []byte {
			truth, err := strconv.ParseBool(string(text))
			if err != nil {
				return value.AppendJSONString(b, text)
			}
			return strconv.AppendBool(b, truth)
		}
	default:
		return value.AppendJSONString
	}
}
