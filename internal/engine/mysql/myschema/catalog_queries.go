package myschema

import (
	"strings"

	"github.com/seeder/seeder/internal/sql/ddl"
)

const serverQuery = `SELECT DATABASE(), VERSION(), CURRENT_USER()`

const namespacesQuery = `SELECT schema_name FROM information_schema.schemata
WHERE schema_name NOT IN ('information_schema', 'mysql', 'performance_schema', 'sys') ORDER BY 1`

// featuresQuery finds the catalog columns that only some servers have.
const featuresQuery = `SELECT table_name, column_name FROM information_schema.columns
WHERE table_schema = 'information_schema' AND table_name IN ('CHECK_CONSTRAINTS', 'COLUMNS', 'STATISTICS')`

const enginesQuery = `SELECT engine FROM information_schema.engines WHERE transactions = 'YES'`

// among is the right side of an IN. No namespaces means the current database.
func among(namespaces []string) string {
	if len(namespaces) == 0 {
		return "(DATABASE())"
	}
	names := make([]string, len(namespaces))
	for i, name := range namespaces {
		names[i] = Dialect.Quote(name)
	}
	return "(" + strings.Join(names, ", ") + ")"
}

func foreignKeysQuery(in string) string {
	return `SELECT table_schema, table_name, constraint_name, column_name, referenced_table_schema, referenced_table_name, referenced_column_name
FROM information_schema.key_column_usage
WHERE table_schema NOT IN ('information_schema', 'mysql', 'performance_schema', 'sys') AND referenced_table_name IS NOT NULL
	AND (table_schema IN ` + in + ` OR referenced_table_schema IN ` + in + `)
ORDER BY ordinal_position`
}

func tablesQuery(in string) string {
	return `SELECT table_schema, table_name, table_type, engine FROM information_schema.tables WHERE table_schema IN ` + in
}

func (r *catalogReader) columnsQuery(in string) string {
	return `SELECT table_schema, table_name, column_name, column_type, collation_name, is_nullable = 'NO', extra,
	generation_expression, ` + r.optional("COLUMNS", "SRS_ID") + `, column_default
FROM information_schema.columns WHERE table_schema IN ` + in + ` ORDER BY ordinal_position`
}

func (r *catalogReader) indexesQuery(in string) string {
	return `SELECT table_schema, table_name, index_name, non_unique, column_name, ` + r.optional("STATISTICS", "EXPRESSION") + `, sub_part
FROM information_schema.statistics WHERE table_schema IN ` + in + ` ORDER BY seq_in_index`
}

// checksQuery differs as MariaDB's constraint names repeat and MySQL's view names no table.
func (r *catalogReader) checksQuery(in string) string {
	switch {
	case r.features["CHECK_CONSTRAINTS.TABLE_NAME"]:
		return `SELECT constraint_schema, table_name, constraint_name, check_clause
FROM information_schema.check_constraints WHERE constraint_schema IN ` + in
	case r.features["CHECK_CONSTRAINTS.CHECK_CLAUSE"]:
		return `SELECT t.table_schema, t.table_name, c.constraint_name, c.check_clause
FROM information_schema.check_constraints c JOIN information_schema.table_constraints t
	ON t.constraint_schema = c.constraint_schema AND t.constraint_name = c.constraint_name AND t.constraint_type = 'CHECK'
WHERE c.constraint_schema IN ` + in
	}
	return `SELECT 1 FROM DUAL WHERE FALSE`
}

func partitionsQuery(in string) string {
	return `SELECT table_schema, table_name, partition_method, partition_expression, partition_description
FROM information_schema.partitions
WHERE table_schema IN ` + in + ` AND partition_name IS NOT NULL AND COALESCE(subpartition_ordinal_position, 1) = 1
ORDER BY partition_ordinal_position`
}

func triggersQuery(in string) string {
	return `SELECT event_object_schema, event_object_table, trigger_name, event_manipulation, action_statement
FROM information_schema.triggers WHERE event_object_schema IN ` + in
}

func routinesQuery(in string) string {
	return `SELECT routine_schema, routine_name, routine_definition FROM information_schema.routines WHERE routine_schema IN ` + in
}

func viewQuery(name ddl.Name) string {
	return `SELECT view_definition FROM information_schema.views WHERE table_schema = ` + Dialect.Quote(name.Namespace) +
		` AND table_name = ` + Dialect.Quote(name.Name)
}

func (r *catalogReader) optional(view, column string) string {
	if r.features[view+"."+column] {
		return column
	}
	return "NULL"
}
