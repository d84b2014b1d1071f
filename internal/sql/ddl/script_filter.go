package ddl

import (
	"slices"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// filtersOutEveryRow reports whether a lone SELECT has a condition on one table that none of its literal rows meets.
func (s *Script) filtersOutEveryRow(query sqltext.Cursor) bool {
	query = unwrap(query)
	q := parseSelect(query)
	if !query.At("select") || query.Has("union") || q.aggregatesAll() || !q.rest.Take("where") {
		return false
	}
	where := q.rest.Until("group", "having", "order", "limit", "on", "returning")
	return slices.ContainsFunc(q.sources, func(from source) bool {
		t := s.Find(from.table)
		if t == nil || from.outer || len(s.Family(t)) > 1 || s.rows[t] == nil || s.rows[t].unreadable != "" {
			return false
		}
		meetsNone := func(condition *schema.Expr) bool { return s.noRowMeets(t, condition) }
		return slices.ContainsFunc(conjuncts(s.parseOn(t, withOwnColumns(*where, from.alias))), meetsNone)
	})
}

// withOwnColumns drops an alias before its columns, and puts a function that nobody knows in place of another table's.
func withOwnColumns(c sqltext.Cursor, alias string) string {
	sql := ""
	for !c.Done() {
		if c.Peek().IsName() && c.Ahead(1).Is(".") {
			isOwn := c.Name() == alias
			c.Next()
			if !isOwn {
				c.Next()
				sql += " another_table()"
				continue
			}
		}
		start := c
		c.Next()
		sql += " " + c.Since(start).Text()
	}
	return sql
}

func (s *Script) noRowMeets(t *Table, condition *schema.Expr) bool {
	if len(condition.Refs()) == 0 {
		return false
	}
	valueAt := s.compile(t, condition)
	return !slices.ContainsFunc(s.mayMatch(t, condition), func(row int) bool {
		result := valueAt(row)
		return result.unknown || eval.Truth(&result.Value)
	})
}
