package ddl

import (
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// RunDML applies an INSERT, REPLACE, UPDATE, DELETE or WITH, and returns false for any other statement.
func (s *Script) RunDML(c *sqltext.Cursor) (bool, error) {
	switch {
	case c.TakeAny("insert", "replace"):
		return true, s.insert(c)
	case c.Take("update"):
		s.update(c)
	case c.Take("delete"):
		s.delete(c)
	case c.Peek().Is("with", "merge"):
		s.insertFromQuery(c)
	default:
		return false, nil
	}
	return true, nil
}

// TakeTarget returns nil for a table that the files do not create, such as a migration tool's.
func (s *Script) TakeTarget(c *sqltext.Cursor) *Table {
	for c.Peek().Is("ignore", "low_priority", "high_priority", "delayed", "quick", "into", "from", "only") {
		c.Next()
	}
	t := s.Find(TakeName(c))
	if c.Take("as") {
		c.Next()
	}
	return t
}

// TakeColumns returns all the columns if no list of them comes next.
func (s *Script) TakeColumns(t *Table, c *sqltext.Cursor) ([]*Column, error) {
	if !c.At("(") || c.Ahead(1).Is("select", "with", "values", "table", "(") {
		return t.Columns, nil
	}
	at, names := c.Peek(), c.Names()
	columns := make([]*Column, len(names))
	for i, name := range names {
		columns[i] = s.Column(t, name)
	}
	return columns, s.RequireColumns(t, at, names...)
}

func (s *Script) insert(c *sqltext.Cursor) error {
	t := s.TakeTarget(c)
	if t == nil {
		return nil
	}
	columns, err := s.TakeColumns(t, c)
	if err != nil {
		return err
	}
	if c.Take("overriding") {
		c.Find("value")
	}
	*c = unwrap(*c)
	switch {
	case s.SelectsNothing(*c):
	case s.looping:
		s.MarkUnreadable(t, "they are inserted by a loop")
	case c.Take("default", "values"):
		s.addRow(t, nil, nil)
	case c.TakeAny("values", "value"):
		s.insertValues(t, columns, c)
	case c.Take("set"):
		s.insertAssigned(t, c.Until("on"))
	case selectsConstants(c):
		s.insertSelected(t, columns, c)
	default:
		s.MarkUnreadable(t, "they come from an INSERT ... SELECT")
	}
	return nil
}

// selectsConstants is true of a SELECT that reads no table and calls no function known to return several rows.
func selectsConstants(c *sqltext.Cursor) bool {
	readsTable := c.Has("from") && !c.Has("from", "dual")
	returnsSet := c.Has("generate_series") || c.Has("unnest")
	return c.At("select") && !readsTable && !returnsSet
}

func (s *Script) insertValues(t *Table, columns []*Column, c *sqltext.Cursor) {
	for more := true; more; more = c.Take(",") {
		c.Take("row")
		s.addRow(t, columns, s.cells(t, c.Group().Items()))
	}
}

// insertSelected reads SELECTs of constants. A WHERE on one is taken to ask only whether the row is there yet.
func (s *Script) insertSelected(t *Table, columns []*Column, c *sqltext.Cursor) {
	for c.Find("select") {
		items := c.Until("from", "where", "union", "on", "returning").Items()
		for i, item := range items {
			items[i] = item.Until("as")
		}
		s.addRow(t, columns, s.cells(t, items))
	}
}

func (s *Script) insertAssigned(t *Table, c *sqltext.Cursor) {
	var columns []*Column
	items := c.Items()
	for _, item := range items {
		columns = append(columns, s.Column(t, TakeName(item).Name))
		item.Take("=")
	}
	s.addRow(t, columns, s.cells(t, items))
}

func (s *Script) cells(t *Table, items []*sqltext.Cursor) []*cell {
	cells := make([]*cell, len(items))
	for i, item := range items {
		if !item.At("default") {
			cells[i] = s.constant(t, item)
		}
	}
	return cells
}

// insertFromQuery marks the tables that a WITH or MERGE adds to.
func (s *Script) insertFromQuery(c *sqltext.Cursor) {
	mark := func(name Name) {
		if t := s.Find(name); t != nil {
			s.MarkUnreadable(t, "they come from a query")
		}
	}
	RowFlow{IsEmpty: s.isEmpty, Fill: mark}.GivesNothing(*c)
	c.Until()
}
