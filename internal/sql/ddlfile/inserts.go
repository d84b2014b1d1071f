package ddlfile

import (
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// InsertTargets returns the tables in which the statements leave rows, when run on an empty database.
// It follows renames, and knows that a migration which copies from an empty table inserts nothing.
func InsertTargets(client *Client, statements []sqltext.Statement, s *schema.Schema) []*schema.Table {
	tracker := rowTracker{client: client, tables: map[tableName]bool{}, views: map[tableName]string{}, routines: map[string]string{}}
	for _, statement := range statements {
		tracker.track(statement)
	}
	var targets []*schema.Table
	for _, table := range s.Tables {
		filled := tracker.holdsRows(table.Namespace, table.Name)
		for _, partition := range table.Storage.Partitions {
			filled = filled || tracker.holdsRows(partition.Namespace, partition.Name)
		}
		if filled {
			targets = append(targets, table)
		}
	}
	return targets
}

// maxViewsFollowed bounds the work for views that are built on each other.
const maxViewsFollowed = 2000

// tableName has no namespace where that is left out or the default.
type tableName struct{ namespace, name string }

type rowTracker struct {
	client *Client
	// tables are those seen so far, and whether each holds rows.
	tables map[tableName]bool
	// views and routines are the statements that define them, by name.
	views    map[tableName]string
	routines map[string]string
	// viewsLeft is how many more views the current statement is followed through.
	viewsLeft int
}

func (r *rowTracker) key(namespace, name string) tableName {
	if r.client.DefaultNamespace == "" {
		return tableName{name: strings.ToLower(name)}
	}
	if namespace == r.client.DefaultNamespace {
		namespace = ""
	}
	return tableName{namespace, name}
}

// find falls back on the bare name, as a search_path may have supplied the namespace.
func (r *rowTracker) find(namespace, name string) tableName {
	key := r.key(namespace, name)
	if _, known := r.tables[key]; known {
		return key
	}
	for other := range r.tables {
		eitherIsBare := other.namespace == "" || namespace == ""
		if other.name == key.name && eitherIsBare {
			return other
		}
	}
	return key
}

func (r *rowTracker) holdsRows(namespace, name string) bool { return r.tables[r.find(namespace, name)] }

func (r *rowTracker) take(c *sqltext.Cursor) tableName {
	skipCondition(c)
	c.Take("only")
	return r.find(c.QualifiedName())
}

func (r *rowTracker) track(statement sqltext.Statement) {
	r.viewsLeft = maxViewsFollowed
	c := head(r.client.Dialect, statement.SQL)
	switch kind, namespace, name := createdObject(*c); {
	case kind == "table":
		key := r.key(namespace, name)
		delete(r.views, key)
		r.tables[key] = r.tables[key] || r.createsWithRows(statement.SQL)
	case kind == "view":
		r.views[r.key(namespace, name)] = statement.SQL
	case kind == "function", kind == "procedure":
		r.routines[name] = statement.SQL
	case c.Take("copy"):
		if key := r.take(c); statement.CopyData != "" {
			r.tables[key] = true
		}
	case c.Peek().Is("insert", "replace") && (c.Has("values") || c.Has("value")) && !c.Has("select"):
		r.trackInserts(c)
	case c.Peek().Is("insert", "replace", "merge", "with", "do"):
		r.trackBody(statement.SQL)
	case c.TakeAny("call", "select"):
		_, routine := c.QualifiedName()
		r.trackBody(r.routines[routine])
	default:
		r.trackRemovalOrRename(c)
	}
}

// createsWithRows is true of a CREATE TABLE ... AS whose query may give rows.
func (r *rowTracker) createsWithRows(sql string) bool {
	query := queryOf(r.client, sql)
	return !query.Done() && !query.Has("no", "data") && !r.flow().GivesNothing(*query)
}

// queryOf returns the query of a CREATE TABLE or CREATE VIEW, which is empty if it has none.
func queryOf(client *Client, sql string) *sqltext.Cursor {
	c := sqltext.NewCursor(client.Dialect, sql)
	for !c.Done() && !c.At("select") && !c.At("(", "select") && !c.Take("as") {
		c.Skip()
	}
	return c
}

// trackBody also looks inside quoted bodies.
func (r *rowTracker) trackBody(sql string) {
	c := sqltext.NewCursor(r.client.Dialect, sql)
	for _, token := range c.Rest() {
		if token.Kind == sqltext.String && r.client.QuotedBodies && c.Peek().Is("do", "create") {
			r.trackInserts(sqltext.NewCursor(r.client.Dialect, token.Text))
		}
	}
	r.trackInserts(c)
}

func (r *rowTracker) trackInserts(c *sqltext.Cursor) {
	for !c.Done() {
		writes := c.Peek().Is("insert", "replace", "merge") && !c.Ahead(1).Is("(")
		if writes || startsCommonTables(*c) {
			r.flow().GivesNothing(*c.Until(";", "loop"))
		}
		c.Next()
	}
}

// startsCommonTables tells WITH name AS from WITH TIME ZONE and the like.
func startsCommonTables(c sqltext.Cursor) bool {
	if !c.Take("with") {
		return false
	}
	c.Take("recursive")
	c.Next()
	c.Group()
	return c.At("as")
}

func (r *rowTracker) flow() ddl.RowFlow {
	return ddl.RowFlow{IsEmpty: r.isEmpty, Fill: func(table ddl.Name) { r.tables[r.find(table.Namespace, table.Name)] = true }}
}

// isEmpty is false for what the statements have not made.
func (r *rowTracker) isEmpty(table ddl.Name) bool {
	key := r.find(table.Namespace, table.Name)
	if query, isView := r.views[key]; isView {
		// Without its entry, a view that reads itself counts as unknown.
		delete(r.views, key)
		defer func() { r.views[key] = query }()
		r.viewsLeft--
		return r.viewsLeft >= 0 && r.flow().GivesNothing(*queryOf(r.client, query))
	}
	filled, known := r.tables[key]
	return known && !filled
}

func (r *rowTracker) trackRemovalOrRename(c *sqltext.Cursor) {
	switch {
	case c.Take("drop", "table"), c.Take("truncate", "table"), c.Take("truncate"), c.Take("delete", "from") && !c.Has("where"):
		for _, item := range c.Items() {
			r.tables[r.take(item)] = false
		}
	case c.Take("rename", "table"):
		for _, item := range c.Items() {
			if from := r.take(item); item.Take("to") {
				r.rename(from, r.key(item.QualifiedName()))
			}
		}
	case c.Take("alter", "table"):
		from := r.take(c)
		if c.Take("set", "schema") {
			r.rename(from, r.key(c.Name(), from.name))
		} else if c.Take("rename") && (c.TakeAny("to", "as") || !c.Has("to")) {
			_, name := c.QualifiedName()
			r.rename(from, r.key(from.namespace, name))
		}
	}
}

func (r *rowTracker) rename(from, to tableName) {
	filled := r.tables[from]
	delete(r.tables, from)
	r.tables[to] = filled
}
