package ddlfile

import (
	"strings"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// headBytes is enough of a statement to tell what it does and to what.
const headBytes = 1024

func head(dialect *sqltext.Dialect, sql string) *sqltext.Cursor {
	return sqltext.NewCursor(dialect, sql[:min(len(sql), headBytes)])
}

// keepInOneDatabase keeps the statements inside the run's database and transaction. A
// dump often opens with DROP DATABASE and USE, for a database that the user did not name.
func keepInOneDatabase(client *Client, statements []sqltext.Statement) ([]sqltext.Statement, error) {
	var kept []sqltext.Statement
	// current is the database of the last USE, and home the one in which tables are made.
	var current, home string
	named, created := map[string]bool{}, map[string]bool{}
	for _, statement := range statements {
		c := head(client.Dialect, statement.SQL)
		if name, ok := databaseStatement(client, *c); ok {
			named[name] = true
			if c.At("use") {
				current = name
			}
			if client.DatabaseDefaults == nil {
				continue
			}
			statement.SQL = client.DatabaseDefaults(*c)
			if statement.SQL != "" {
				kept = append(kept, statement)
			}
			continue
		}
		if c.At("rollback") && !c.Has("to") {
			return nil, message.Usage("%s:%d: ROLLBACK would undo the whole run; remove it and the statements that it undoes", statement.File, statement.Line)
		}
		if controlsTransaction(*c) {
			continue
		}
		kind, namespace, name := createdObject(*c)
		created[name] = true
		if kind == "table" {
			database := current
			if client.schemasAreDatabases() && named[namespace] {
				database = namespace
			}
			if home != "" && database != "" && database != home {
				return nil, message.Usage("%s:%d: the DDL makes tables in two databases, %s and %s; give --ddl the part for one",
					statement.File, statement.Line, home, database)
			}
			if database != "" {
				home = database
			}
		}
		kept = append(kept, statement)
	}
	if client.schemasAreDatabases() && home != "" {
		for i := range kept {
			kept[i].SQL = client.Unqualify(kept[i].SQL, home, created)
		}
	}
	return kept, nil
}

// databaseStatement recognises what makes, drops, alters or enters a database, and returns its name.
func databaseStatement(client *Client, c sqltext.Cursor) (string, bool) {
	if !c.Take("use") {
		if !c.TakeAny("create", "drop", "alter") && !c.Take("comment", "on") {
			return "", false
		}
		c.Take("or", "replace")
		isDatabase := c.Take("database")
		if !isDatabase && client.schemasAreDatabases() {
			isDatabase = c.Take("schema")
		}
		if !isDatabase {
			return "", false
		}
		skipCondition(&c)
	}
	return c.Next().Text, true
}

func controlsTransaction(c sqltext.Cursor) bool {
	begins := c.At("begin") && !c.At("begin", "not") // MariaDB's BEGIN NOT ATOMIC opens a block
	return begins || c.At("start", "transaction") || c.Peek().Is("commit", "end")
}

func skipCondition(c *sqltext.Cursor) {
	if !c.Take("if", "not", "exists") {
		c.Take("if", "exists")
	}
}

// createdObject returns the kind, in lower case, and the name of what a CREATE statement makes.
func createdObject(c sqltext.Cursor) (kind, namespace, name string) {
	if !c.Take("create") {
		return "", "", ""
	}
	c.Until("table", "view", "trigger", "procedure", "function", "event", "sequence", "index")
	kind = strings.ToLower(c.Next().Text)
	skipCondition(&c)
	namespace, name = c.QualifiedName()
	return kind, namespace, name
}
