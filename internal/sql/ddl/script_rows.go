package ddl

import (
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/value"
)

// rows are kept by column, so that they follow a column that is renamed, moved or dropped.
type rows struct {
	// count includes the rows that are deleted, which keep their places.
	count   int
	deleted map[int]bool
	indexes []*rowIndex
	highest int64
	cells   map[*Column][]value.Value
	// computed gives the place of a statement that put a value in the column which only a server could work out.
	computed   map[*Column]string
	unreadable string
	// distinct is how many of the first rows are known to repeat no key of an earlier one.
	distinct int
	// fired names the triggers that were there when rows were added.
	fired map[string]bool
}

// mayExist is true if there are rows, or a statement that could not be followed. r may be nil.
func (r *rows) mayExist() bool { return r != nil && (r.count > len(r.deleted) || r.unreadable != "") }

// cell is a value, or the fact that it is not known.
type cell struct {
	value.Value
	unknown bool
}

func (s *Script) rowsOf(t *Table) *rows {
	if s.rows[t] == nil {
		s.rows[t] = &rows{deleted: map[int]bool{}, cells: map[*Column][]value.Value{}, computed: map[*Column]string{}, fired: map[string]bool{}}
	}
	return s.rows[t]
}

func (s *Script) location() string { return fmt.Sprintf("%s:%d", s.Statement.File, s.Statement.Line) }

// MarkUnreadable records that the current statement does something to a table's rows which cannot be followed.
func (s *Script) MarkUnreadable(t *Table, what string) {
	if r := s.rowsOf(t); r.unreadable == "" {
		r.unreadable = what + " at " + s.location()
	}
}

// Empty forgets a table's rows.
func (s *Script) Empty(t *Table) { delete(s.rows, t) }

func (s *Script) holdsRows(t *Table) bool {
	return len(s.rows) > 0 && slices.ContainsFunc(s.Family(t), func(member *Table) bool {
		return s.rows[member].mayExist()
	})
}

// HighestID returns the greatest id that the table's AUTO_INCREMENT column has held.
func (s *Script) HighestID(t *Table) int64 { return s.rowsOf(t).highest }

// AddColumn puts a column at a place in the table, and gives the rows there their default.
func (s *Script) AddColumn(t *Table, column *Column, at int) {
	t.Columns = slices.Insert(t.Columns, at, column)
	if r := s.rows[t]; r != nil {
		for range r.count {
			s.store(t, column, s.defaultOf(t, column))
		}
	}
}

func (s *Script) store(t *Table, column *Column, c cell) {
	r := s.rowsOf(t)
	r.cells[column] = append(r.cells[column], c.Value)
	if c.unknown {
		r.computed[column] = s.location()
	}
	if column.AutoIncrement {
		id, _ := value.ParseNumber(c.String())
		r.highest = max(r.highest, id.N)
	}
}

// AddValues adds a row that has these values in these columns.
func (s *Script) AddValues(t *Table, columns []*Column, values []value.Value) {
	cells := make([]*cell, len(values))
	for i, v := range values {
		cells[i] = &cell{Value: v}
	}
	s.addRow(t, columns, cells)
}

// addRow takes the cells of the given columns. A nil one stands for DEFAULT.
func (s *Script) addRow(t *Table, columns []*Column, cells []*cell) {
	for _, column := range t.Columns {
		var given *cell
		if i := slices.Index(columns, column); i >= 0 && i < len(cells) {
			given = cells[i]
		}
		if asksForDefault(column, given) {
			s.store(t, column, s.defaultOf(t, column))
		} else {
			s.store(t, column, *given)
		}
	}
	r := s.rowsOf(t)
	r.count++
	for _, trigger := range t.Triggers {
		r.fired[trigger.Name] = r.fired[trigger.Name] || !trigger.Disabled
	}
}

// asksForDefault knows that a NULL in an AUTO_INCREMENT column asks for the next id.
func asksForDefault(column *Column, given *cell) bool {
	if given == nil {
		return true
	}
	return column.AutoIncrement && given.IsNull() && !given.unknown
}

func (s *Script) defaultOf(t *Table, column *Column) cell {
	if id, drawn := s.reader.NextID(t, column); drawn {
		return cell{Value: value.OfInt(id)}
	}
	if column.Default == "" {
		return cell{unknown: column.Generated != ""}
	}
	return *s.constant(t, sqltext.NewCursor(s.Dialect, column.Default))
}

// constant works out an item of a VALUES list.
func (s *Script) constant(t *Table, c *sqltext.Cursor) *cell {
	if len(c.Rest()) == 1 {
		if e := s.Constant(c.Peek()); e != nil {
			return &cell{Value: e.Value}
		}
	}
	if id, drawn := s.reader.NextID(t, &Column{Default: c.Text()}); drawn {
		return &cell{Value: value.OfInt(id)}
	}
	e := sqlexpr.Scope{Grammar: s.Grammar}.Parse(c.Text())
	if v, known := eval.Constant(untyped(e)); known {
		return &cell{Value: v}
	}
	return &cell{unknown: true}
}

func (s *Script) scope(t *Table) sqlexpr.Scope {
	scope := sqlexpr.Scope{Grammar: s.Grammar}
	for _, column := range t.Columns {
		scope.Columns = append(scope.Columns, &schema.Column{Name: column.Name})
	}
	return scope
}
