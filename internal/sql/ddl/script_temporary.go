package ddl

import "github.com/seeder/seeder/internal/sql/sqltext"

// followTemporaryTables keeps track of which are empty, as a migration may copy rows by way of one. c is a statement.
func (s *Script) followTemporaryTables(c sqltext.Cursor) {
	fill := func(name Name) { delete(s.emptyTemporary, name.Name) }
	switch {
	case c.Take("create"):
		c.Take("or", "replace")
		c.TakeAny("global", "local")
		if c.TakeAny("temporary", "temp") && c.Take("table") {
			s.createTemporary(c)
		}
	case len(s.emptyTemporary) == 0:
	case c.Take("copy"), c.At("load") && c.Find("into", "table"):
		fill(TakeName(&c))
	case c.Take("drop"):
		for _, token := range c.Rest() {
			fill(Name{Name: token.Name(s.Dialect)})
		}
	case c.Peek().Is("insert", "replace", "merge", "with"):
		RowFlow{IsEmpty: s.isEmpty, Fill: fill}.GivesNothing(c)
	}
}

func (s *Script) createTemporary(c sqltext.Cursor) {
	mayExist := c.Take("if", "not", "exists")
	name := TakeName(&c).Name
	if mayExist && s.IgnoredTables[name] {
		return
	}
	for !c.Done() && !startsQuery(c) {
		c.Skip()
	}
	s.emptyTemporary[name] = c.Done() || s.SelectsNothing(c)
}
