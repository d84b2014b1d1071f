package pgschema

import (
	"slices"

	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// shadowsBuiltin is true of the names that schemas overload for types of their own, while pg_catalog comes first.
func shadowsBuiltin(name string) bool {
	return slices.Contains([]string{"lower", "upper", "length", "char_length", "btrim", "round", "abs", "now", "date", "substr"}, name)
}

// sqlBody returns the RETURN or BEGIN ATOMIC part of a CREATE FUNCTION, or "" if it has none.
func sqlBody(definition string) string {
	c := sqltext.NewCursor(Dialect, definition)
	c.Until("return", "begin")
	return c.Text()
}

// takeParameters reads the list of a PostgreSQL function, and leaves out what only returns a value.
// variadic reports whether the last takes any number of arguments.
func takeParameters(list *sqltext.Cursor) (parameters []*ddl.Column, variadic bool) {
	for _, item := range list.Items() {
		item = item.Until("default", "=")
		if item.Take("out") {
			continue
		}
		variadic = item.At("variadic")
		item.TakeAny("in", "inout", "variadic")
		parameter := &ddl.Column{}
		lookahead := *item
		if _, ok := TakeTypeName(&lookahead); !ok || !lookahead.Done() {
			parameter.Name = item.Name()
		}
		parameter.Type = item.Text()
		parameters = append(parameters, parameter)
	}
	return parameters, variadic
}
