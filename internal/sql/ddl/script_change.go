package ddl

import (
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/value"
)

// matchRows tests each row by what is left of a statement, which is nothing or its WHERE.
func (s *Script) matchRows(t *Table, c sqltext.Cursor) (matches []bool, known bool) {
	condition := "true"
	if c.Take("where") {
		condition = c.Until("returning").Text()
	} else if !c.Done() {
		return nil, false
	}
	valueAt := s.compile(t, condition)
	for i := range s.rows[t].count {
		result := valueAt(i)
		if result.unknown {
			return nil, false
		}
		matches = append(matches, eval.Truth(&result.Value))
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
		if s.rows[member] != nil && s.rows[member].count > 0 {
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
		s.rows[t].remove(matches)
	}
}

func (r *rows) remove(gone []bool) {
	for column, cells := range r.cells {
		kept := cells[:0]
		for i, v := range cells[:min(len(cells), len(gone))] {
			if !gone[i] {
				kept = append(kept, v)
			}
		}
		r.cells[column] = kept
	}
	for _, removed := range gone {
		if removed {
			r.count--
		}
	}
}

// dropDuplicates keeps the first of the rows that agree on a key, as INSERT IGNORE and ON CONFLICT do.
// It is put off until the rows are next looked at.
func (s *Script) dropDuplicates(t *Table) {
	r := s.rows[t]
	for _, index := range t.Indexes {
		names := PlainColumns(index)
		isPlainKey := index.Unique && index.Where == "" && len(names) == len(index.Parts)
		if !r.mayHaveDuplicates || !isPlainKey {
			continue
		}
		keys, hasNull := make([]string, r.count), make([]bool, r.count)
		for _, name := range names {
			for i, v := range r.cells[s.Column(t, name)] {
				keys[i] += v.String() + "\x00"
				hasNull[i] = hasNull[i] || v.IsNull()
			}
		}
		seen, repeated := map[string]bool{}, make([]bool, r.count)
		for i, key := range keys {
			repeated[i] = seen[key] && !hasNull[i]
			seen[key] = !hasNull[i]
		}
		r.remove(repeated)
	}
	r.mayHaveDuplicates = false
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
			r, valueAt := s.rows[t], s.compile(t, item.Text())
			for i := range r.count {
				if known && !matches[i] {
					continue
				}
				result := valueAt(i)
				r.cells[column][i] = result.Value
				if result.unknown || !known {
					r.cells[column][i] = value.Value{}
					r.computed[column] = s.location()
				}
			}
		}
	}
}
