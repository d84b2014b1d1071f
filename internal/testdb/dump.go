package testdb

import (
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/schema"
)

// dumpQueries list, for each engine, a name and a query for everything that holds rows or hands out ids.
var dumpQueries = map[schema.Dialect]string{
	"postgres": `SELECT format('%s: SELECT %s FROM ONLY %1$s t', c.oid::regclass, CASE relkind WHEN 'S' THEN 'last_value, is_called' ELSE 'ROW(t.*)::text' END)
		FROM pg_class c WHERE (relkind IN ('r', 'S') OR relkind = 'm' AND relispopulated) AND pg_has_role(relowner, 'USAGE') AND relpersistence <> 't'
			AND relnamespace::regnamespace::text NOT IN ('pg_catalog', 'information_schema')`,
	// A tilde stands for a backtick.
	"mysql": strings.ReplaceAll(`SELECT CONCAT(t.table_name, ': SELECT ', IF(t.table_type = 'SEQUENCE', 'next_not_cached_value',
			GROUP_CONCAT('HEX(CAST(~', REPLACE(column_name, '~', '~~'), '~', IF(data_type = 'float', ' + 0e0', ''), ' AS BINARY))' ORDER BY ordinal_position)),
			' FROM ~', REPLACE(t.table_name, '~', '~~'), '~')
		FROM information_schema.tables t JOIN information_schema.columns c ON BINARY c.table_name = t.table_name AND c.table_schema = DATABASE()
		WHERE t.table_schema = DATABASE() AND t.table_type <> 'VIEW' GROUP BY t.table_name, t.table_type`, "~", "`"),
	"sqlite": `SELECT printf('%s: SELECT %s%s FROM "%w"', t.name, iif(t.wr OR t.name = 'sqlite_sequence', '', '_rowid_, '),
			(SELECT group_concat(printf('quote("%w"), hex("%w")', name, name)) FROM pragma_table_info(t.name)), t.name)
		FROM pragma_table_list t WHERE t.schema = 'main' AND t.type IN ('table', 'shadow') AND t.name NOT IN ('sqlite_schema', 'sqlite_stat1', 'sqlite_stat4')`,
}

// Dump is a sorted line for each row and each sequence. It shares no code with the product.
func (db *DB) Dump(t testing.TB) []string {
	t.Helper()
	var lines []string
	for _, listed := range db.Strings(t, dumpQueries[db.Dialect]) {
		name, query, _ := strings.Cut(listed, ": SELECT ")
		for _, row := range db.Strings(t, "SELECT "+query) {
			lines = append(lines, name+": "+row)
		}
		if db.Dialect == "mysql" {
			// It has the table's AUTO_INCREMENT.
			lines = append(lines, db.Strings(t, "SHOW CREATE TABLE `"+strings.ReplaceAll(name, "`", "``")+"`")...)
		}
	}
	slices.Sort(lines)
	return lines
}

// WantDump fails the test unless Dump gives these lines.
func (db *DB) WantDump(t testing.TB, want []string) {
	t.Helper()
	got := db.Dump(t)
	if slices.Equal(got, want) {
		return
	}
	only := func(lines, others []string) string {
		lines = slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(others, line) })
		return strings.Join(lines[:min(len(lines), 5)], "\n  ")
	}
	t.Fatalf("the dump has %d lines, want %d. Extra:\n  %.2000s\nMissing:\n  %.2000s", len(got), len(want), only(got, want), only(want, got))
}
