package myschema

import (
	"context"
	"slices"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// A body is SQL that will run, and the database in which it looks for unqualified names.
type body struct{ sql, home string }

// readReached reads the databases and views that some SQL writes to or calls into, until none is left.
// It returns the writes of each body.
func (r *catalogReader) readReached(ctx context.Context, q schema.Querier, bodies []body) ([]ddl.Writes, error) {
	for {
		trace := r.db.Tracer()
		var all []ddl.Writes
		var databases []string
		var views []ddl.Name
		for _, b := range bodies {
			writes := trace(b.sql, b.home)
			all = append(all, writes)
			for _, name := range slices.Concat(writes.UnknownTables, writes.UnknownRoutines) {
				if r.unreadViews[name] {
					delete(r.unreadViews, name)
					views = append(views, name)
				}
				if slices.Contains(r.namespaces, name.Namespace) && !slices.Contains(r.read, name.Namespace) {
					r.read = append(r.read, name.Namespace)
					databases = append(databases, name.Namespace)
				}
			}
		}
		if len(databases)+len(views) == 0 {
			return all, nil
		}
		if err := r.readViews(ctx, q, views); err != nil {
			return nil, err
		}
		if err := r.readTables(ctx, q, databases); err != nil {
			return nil, err
		}
	}
}

// readViews reads no more than it must, as the server opens each view to show it.
func (r *catalogReader) readViews(ctx context.Context, q schema.Querier, names []ddl.Name) error {
	var queries []engine.CatalogQuery
	for _, name := range names {
		view := &ddl.View{Name: name, Hidden: true}
		r.db.Views = append(r.db.Views, view)
		queries = append(queries, engine.CatalogQuery{SQL: viewQuery(name), Each: func(row *engine.CatalogRow) {
			definition := row.Text()
			view.Hidden = definition == ""
			view.Reads = tablesSelected(sqltext.NewCursor(Dialect, definition))
		}})
	}
	return engine.QueryCatalog(ctx, q, queries...)
}

// tablesSelected lists the tables in a query's own FROM clause. A write to a view cannot go to those of its subqueries.
func tablesSelected(c *sqltext.Cursor) []ddl.Name {
	var names []ddl.Name
	c.Find("from")
	from := c.Until("where", "group", "order", "limit")
	for atTable := true; !from.Done(); {
		switch {
		case from.Take("("):
		case atTable:
			names = append(names, ddl.TakeName(from))
			atTable = false
		default:
			atTable = from.Next().Is("join", "straight_join", ",")
		}
	}
	return names
}

func triggerBodies(tables []*ddl.Table) []body {
	var bodies []body
	for _, t := range tables {
		for _, trigger := range t.Triggers {
			bodies = append(bodies, body{trigger.Body, t.Namespace})
		}
	}
	return bodies
}

// addUnseen stands in for the tables and routines that are named, and that may exist although information_schema leaves them out.
func (r *catalogReader) addUnseen(all []ddl.Writes) {
	added := map[ddl.Name]bool{}
	for _, writes := range all {
		for _, name := range writes.UnknownTables {
			if !added[name] && !r.grants.allow("select", name.Namespace, everything) {
				added[name] = true
				r.db.Tables = append(r.db.Tables, &ddl.Table{Name: name, Unlisted: true})
			}
		}
		for _, name := range writes.UnknownRoutines {
			if !r.grants.allow("execute", name.Namespace, everything) {
				r.db.Functions = append(r.db.Functions, &ddl.Function{Name: name, Hidden: true})
			}
		}
	}
}

func (r *catalogReader) markUnseen(t *ddl.Table) {
	if !r.grants.allow("select", t.Namespace, t.Name.Name) {
		t.Unseen.Rows = "the account lacks the SELECT privilege"
	}
	if !r.grants.allow("trigger", t.Namespace, t.Name.Name) {
		t.Unseen.Triggers = "the account lacks the TRIGGER privilege"
	}
}
