package eval

import (
	"bytes"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// compileField reads the field of a composite value that a call of schema.Field names.
func compileField(args []node, t *schema.Type) node {
	return node{typ: t, run: strict(args, func(v []value.Value) (value.Value, error) {
		list, opened := bytes.CutPrefix(v[0].B, []byte("("))
		list, closed := bytes.CutSuffix(list, []byte(")"))
		// The server doubles a quote inside a field, which an array's members never do.
		doublesQuotes := bytes.Contains(bytes.ReplaceAll(list, []byte(`\"`), nil), []byte(`""`))
		fields := value.SplitMembers(list, "")
		if !opened || !closed || doublesQuotes || v[1].N >= int64(len(fields)) {
			return v[0], ErrUnknown
		}
		if field := fields[v[1].N]; !field.IsNull() {
			return cast(field, t)
		}
		return value.Value{}, nil
	})}
}
