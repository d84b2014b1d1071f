package myschema

import (
	"cmp"
	"context"
	"slices"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// ScriptChanges foresees, from their text, which of the server's tables some statements would update, delete
// from or drop if they ran in a database. hidden are the routines and views on their way that cannot be read.
func ScriptChanges(ctx context.Context, q schema.Querier, database string, statements []sqltext.Statement) (changed, hidden []ddl.Name, err error) {
	r := newCatalogReader()
	if _, err := r.readDatabases(ctx, q, []string{database}); err != nil {
		return nil, nil, err
	}
	script := scriptObjects{reader: r, database: database, triggers: map[ddl.Name][]body{}}
	for _, statement := range statements {
		script.add(statement.SQL)
	}
	written := map[ddl.Name]bool{}
	for pending := script.executed; len(pending) > 0; {
		all, err := r.readReached(ctx, q, pending)
		if err != nil {
			return nil, nil, err
		}
		pending = nil
		for _, writes := range all {
			hidden = append(hidden, writes.Hidden...)
			changed = append(changed, namesOf(writes.Changes)...)
			for _, name := range slices.Concat(namesOf(writes.Inserts), namesOf(writes.Changes), writes.UnknownTables) {
				if !written[name] {
					written[name] = true
					pending = append(pending, script.triggersOn(name)...)
				}
			}
		}
	}
	slices.SortFunc(changed, func(a, b ddl.Name) int {
		return cmp.Or(cmp.Compare(a.Namespace, b.Namespace), cmp.Compare(a.Name, b.Name))
	})
	return slices.Compact(changed), hidden, nil
}

func namesOf(tables []*ddl.Table) []ddl.Name {
	names := make([]ddl.Name, len(tables))
	for i, t := range tables {
		names[i] = t.Name
	}
	return names
}

// scriptObjects sorts a script into what runs at once, and the definitions that run only if something reaches them.
type scriptObjects struct {
	reader   *catalogReader
	database string
	executed []body
	triggers map[ddl.Name][]body
}

func (s *scriptObjects) add(sql string) {
	c := sqltext.NewCursor(Dialect, sql)
	if !c.Take("create") {
		s.executed = append(s.executed, body{sql, s.database})
		return
	}
	c.Until("table", "view", "trigger", "procedure", "function", "event")
	kind := c.Next()
	c.Take("if", "not", "exists")
	name := s.takeName(c)
	db := &s.reader.db
	switch {
	case kind.Is("view"):
		db.Views = append(db.Views, &ddl.View{Name: name, Reads: tablesSelected(c)})
	case kind.Is("procedure", "function"):
		db.Functions = append(db.Functions, &ddl.Function{Name: name, Body: c.Text()})
	case kind.Is("trigger"):
		c.Find("on")
		on := s.takeName(c)
		s.triggers[on] = append(s.triggers[on], body{c.Text(), on.Namespace})
	case !kind.Is("event"):
		s.executed = append(s.executed, body{sql, s.database})
	}
}

func (s *scriptObjects) takeName(c *sqltext.Cursor) ddl.Name {
	name := ddl.TakeName(c)
	if name.Namespace == "" {
		name.Namespace = s.database
	}
	return name
}

// triggersOn returns the script's triggers on a table, and those that the table has already.
func (s *scriptObjects) triggersOn(name ddl.Name) []body {
	if existing := s.reader.tables[name]; existing != nil {
		return append(triggerBodies([]*ddl.Table{existing}), s.triggers[name]...)
	}
	return s.triggers[name]
}
