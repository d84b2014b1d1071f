package ddl

import (
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/value"
)

// matchRows lists the rows that pass what is left of a statement, which is nothing or its WHERE.
// If that is not known, it lists those that may.
func (s *Script) matchRows(t *Table, c sqltext.Cursor) (matches []int, known bool) {
	sql := "true"
	if c.Take("where") {
		sql = c.Until("returning").Text()
	} else if !c.Done() {
		return s.rows[t].candidates(nil, nil), false
	}
	condition := s.parseOn(t, sql)
	valueAt, candidates := s.compile(t, condition), s.mayMatch(t, condition)
	for _, row := range candidates {
		result := valueAt(row)
		if result.unknown {
			return candidates, false
		}
		if eval.Truth(&result.Value) {
			matches = append(matches, row)
		}
	}
	return matches, true
}

// tablesWithRows lists the members of a table's family that hold rows.
func (s *Script) tablesWithRows(t *Table) []*Table {
	var tables []*Table
	if t == nil || len(s.rows) == 0 {
		return nil
	}
	for _, member := range s.Family(t) {
		if r := s.rows[member]; r != nil && r.count > len(r.deleted) {
			s.dropDuplicates(member)
			tables = append(tables, member)
		}
	}
	return tables
}

func (s *Script) delete(c *sqltext.Cursor) {
	for _, t := range s.tablesWithRows(s.TakeTarget(c)) {
		matches, known := s.matchRows(t, *c)
		if !known {
			s.MarkUnreadable(t, "some may be deleted")
			continue
		}
		for _, row := range matches {
			s.rows[t].deleted[row] = true
		}
	}
}

// dropDuplicates keeps the first of the rows that agree on a key, as INSERT IGNORE and ON CONFLICT do.
// It is put off until the rows are next looked at.
func (s *Script) dropDuplicates(t *Table) {
	r := s.rows[t]
	var keys [][]*Column
	for _, index := range t.Indexes {
		if names := PlainColumns(index); index.Unique && index.Where == "" && len(names) == len(index.Parts) {
			keys = append(keys, collection.Map(names, func(name string) *Column { return s.Column(t, name) }))
		}
	}
	for ; r.distinct < r.count; r.distinct++ {
		if slices.ContainsFunc(keys, func(key []*Column) bool { return r.repeatsKey(key, r.distinct) }) {
			r.deleted[r.distinct] = true
		}
	}
}

// repeatsKey reports whether an earlier row has the same values in some columns, none of them NULL.
func (r *rows) repeatsKey(key []*Column, row int) bool {
	if slices.Contains(key, nil) {
		return false
	}
	values := r.valuesOf(key, row)
	if slices.ContainsFunc(values, func(v value.Value) bool { return v.IsNull() }) {
		return false
	}
	same := func(a, b value.Value) bool { return !a.IsNull() && a.String() == b.String() }
	index := r.indexOn(key)
	others := index.unkeyed
	if text, ok := looseKey(values); ok {
		others = index.byKey[text]
	}
	return slices.ContainsFunc(others, func(other int) bool {
		return other < row && !r.deleted[other] && slices.EqualFunc(r.valuesOf(key, other), values, same)
	})
}

func (s *Script) update(c *sqltext.Cursor) {
	targets := s.tablesWithRows(s.TakeTarget(c))
	c.Find("set")
	assignments := c.Until("where", "from")
	for _, t := range targets {
		matches, known := s.matchRows(t, *c)
		list := *assignments
		for _, item := range list.Items() {
			column := s.Column(t, TakeName(item).Name)
			if column == nil || !item.Take("=") {
				continue
			}
			r, valueAt := s.rows[t], s.compile(t, s.parseOn(t, item.Text()))
			for _, row := range matches {
				result := valueAt(row)
				if result.unknown || !known {
					result.Value, r.computed[column] = value.Value{}, s.location()
				}
				r.set(column, row, result.Value)
			}
		}
	}
}
