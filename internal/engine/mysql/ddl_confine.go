package mysql

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// confine leaves out the statements that manage databases or the server, and refuses those that write to another database.
func confine(statements []sqltext.Statement, database string) ([]sqltext.Statement, error) {
	var confined []sqltext.Statement
	for _, statement := range statements {
		c := sqltext.NewCursor(myschema.Dialect, statement.SQL)
		if c.Has(";", "use") {
			return nil, message.Usage("%s:%d: USE must be a statement of its own", statement.File, statement.Line)
		}
		reachesDatabase := managesDatabase(*c) && !setsDefaultCharset(*c)
		if c.Done() || reachesDatabase || configuresServer(*c) {
			continue
		}
		if namespace, name := target(*c); namespace != "" && namespace != database {
			return nil, message.Usage("%s:%d: this would write to %s.%s, outside the database %s; remove the statement, or the %q in it",
				statement.File, statement.Line, namespace, name, database, namespace+".")
		}
		confined = append(confined, statement)
	}
	return confined, nil
}

func managesDatabase(c sqltext.Cursor) bool {
	if !c.TakeAny("create", "drop", "alter") {
		return c.At("use")
	}
	c.Take("or", "replace")
	return c.Peek().Is("database", "schema")
}

// setsDefaultCharset picks an ALTER DATABASE that names no database, and so decides only what the script's own tables inherit.
func setsDefaultCharset(c sqltext.Cursor) bool {
	return c.Take("alter", "database") && (c.At("character", "set") || c.At("collate")) && !c.Has(";")
}

// configuresServer picks what a dump sets for replication, and whatever else outlasts the session.
func configuresServer(c sqltext.Cursor) bool {
	if !c.Take("set") {
		return false
	}
	return slices.ContainsFunc(c.Items(), func(item *sqltext.Cursor) bool {
		variable := strings.TrimPrefix(strings.ToLower(item.Until("=", ":=").Text()), "@@")
		return strings.HasPrefix(variable, "global") || strings.HasPrefix(variable, "persist") ||
			strings.HasSuffix(variable, "sql_log_bin") && !strings.HasPrefix(variable, "@")
	})
}

// target names the object that a statement creates or writes to.
func target(c sqltext.Cursor) (namespace, name string) {
	switch {
	case c.TakeAny("insert", "replace", "update", "delete", "truncate"):
		for c.TakeAny("low_priority", "high_priority", "delayed", "quick", "ignore", "into", "from", "table") {
			continue
		}
	case c.TakeAny("create", "alter", "drop", "rename"):
		for !c.TakeAny("table", "tables", "view", "sequence", "trigger", "function", "procedure", "event", "on") {
			if c.Done() || !c.Skip() {
				return "", ""
			}
		}
		_ = c.Take("if", "exists") || c.Take("if", "not", "exists")
	default:
		return "", ""
	}
	return c.QualifiedName()
}

// mentions reports whether any statement has the name in it.
func mentions(statements []sqltext.Statement, name string) bool {
	name = strings.ToLower(name)
	return slices.ContainsFunc(statements, func(statement sqltext.Statement) bool {
		return strings.Contains(strings.ToLower(statement.SQL), name) &&
			slices.ContainsFunc(sqltext.Tokens(myschema.Dialect, statement.SQL), func(t sqltext.Token) bool { return t.IsName() && strings.EqualFold(t.Text, name) })
	})
}
