package liteschema

import (
	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// declaration is what no pragma tells of a column.
type declaration struct{ collation, generated string }

// parseCreate reads a statement that SQLite has accepted, so it looks only for what it needs.
func (t *table) parseCreate(sql string) {
	c := sqltext.NewCursor(Dialect, sql)
	if c.Take("create", "virtual") {
		c.Find("using")
		t.parseVirtual(c)
		return
	}
	c.Until("(")
	for _, item := range c.Group().Items() {
		column := ""
		if !item.Peek().Is("constraint", "primary", "unique", "check", "foreign") {
			column = item.Name()
		}
		t.parseConstraints(item, column)
	}
	t.Storage.WithoutRowID = c.Has("without", "rowid")
}

// parseConstraints reads those of a column, or those of the table, which need no commas between them.
func (t *table) parseConstraints(c *sqltext.Cursor, column string) {
	columns := []string{column}
	var declared declaration
	var label string // from CONSTRAINT, for the clause that comes next
	for !c.Done() {
		name := label
		label = ""
		switch {
		case c.Take("constraint"):
			label = c.Name()
		case c.Take("check"):
			t.addCheck(name, c.Group().Text())
		case c.Take("collate"):
			declared.collation = c.Name()
		case c.Take("as"):
			declared.generated = c.Group().Text()
		case c.Take("foreign", "key"):
			columns, label = c.Names(), name
		case c.Take("references"):
			key := &ddl.ForeignKey{Name: name, Columns: columns, Parent: ddl.Name{Name: c.Name()}}
			key.ParentColumns = c.Names()
			t.ForeignKeys = append(t.ForeignKeys, key)
		case c.Take("not", "deferrable"):
		case c.Take("deferrable") && len(t.ForeignKeys) > 0:
			t.ForeignKeys[len(t.ForeignKeys)-1].Deferrable = true
		default:
			c.Skip()
		}
	}
	t.declared[column] = declared
}

// addCheck calls a CHECK that has no name by its text, as SQLite's errors do.
func (t *table) addCheck(name, sql string) {
	if name == "" {
		name = sql
	}
	t.Checks = append(t.Checks, &ddl.Check{Name: name, SQL: sql})
}

func parseIndex(sql string) (parts []ddl.Part, where string) {
	c := sqltext.NewCursor(Dialect, sql)
	c.Until("(")
	for _, item := range c.Group().Items() {
		parts = append(parts, takePart(item))
	}
	c.Take("where")
	return parts, c.Text()
}

func parseTrigger(name, sql string) *ddl.Trigger {
	c := sqltext.NewCursor(Dialect, sql)
	head := c.Until("on")
	trigger := &ddl.Trigger{Name: name, OnInsert: head.Has("insert"), OnUpdate: head.Has("update"), OnDelete: head.Has("delete"), After: head.Has("after")}
	start := *c
	// A column may be called begin.
	for c.Until("begin"); c.Ahead(-1).Is(".") && !c.Done(); c.Until("begin") {
		c.Next()
	}
	if condition := c.Since(start); condition.Find("when") {
		trigger.When = condition.Text()
	}
	c.Next()
	trigger.Body = c.Text()
	return trigger
}
