package pgschema

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// evaluatedBuiltins are the functions of pg_catalog that seeder evaluates or goes by.
var evaluatedBuiltins = strings.Fields(`abs array_dims array_length array_lower array_ndims array_position array_to_string array_upper
	bit_length broadcast btrim cardinality ceil ceiling char_length concat concat_ws date date_part date_trunc div family floor format
	host isempty isfinite jsonb_array_length jsonb_typeof left length lower lpad ltrim masklen md5 mod network now num_nonnulls num_nulls
	octet_length replace right round rpad rtrim sign split_part starts_with strpos substr substring timezone to_char trunc upper`)

// shadowsBuiltin is true of the names that schemas overload for types of their own, while pg_catalog comes first.
func shadowsBuiltin(name string) bool { return slices.Contains(evaluatedBuiltins, name) }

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
		rest := item
		item = rest.Until("default", "=")
		rest.Next()
		if item.Take("out") {
			continue
		}
		variadic = item.At("variadic")
		item.TakeAny("in", "inout", "variadic")
		parameter := &ddl.Column{Default: rest.Text()}
		lookahead := *item
		if _, ok := TakeTypeName(&lookahead); !ok || !lookahead.Done() {
			parameter.Name = item.Name()
		}
		parameter.Type = item.Text()
		parameters = append(parameters, parameter)
	}
	return parameters, variadic
}
