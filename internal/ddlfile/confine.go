package ddlfile

import (
	"strings"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/schema/sqltext"
)

// headBytes is enough of a statement to tell what it does and to what.
const headBytes = 1024

func head(dialect schema.Dialect, sql string) *sqltext.Cursor {
	return sqltext.NewCursor(dialect, sql[:min(len(sql), headBytes)])
}

// confine keeps the statements inside the run's database and transaction. A
// dump often opens with DROP DATABASE and USE, for a database that the user did not name.
func confine(dialect schema.Dialect, statements []engine.Statement) ([]engine.Statement, error) {
	var kept []engine.Statement
	var current, home string
	named, created := map[string]bool{}, map[string]bool{}
	for _, statement := range statements {
		c := head(dialect, statement.SQL)
		if name, ok := databaseStatement(*c); ok {
			if named[name] = true; c.At("use") {
				current = name
			}
			if statement.SQL = defaultCharset(*c); statement.SQL != "" {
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
			if dialect == schema.MySQL && named[namespace] {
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
	if dialect == schema.MySQL && home != "" {
		for i := range kept {
			kept[i].SQL = unqualify(kept[i].SQL, home, created)
		}
	}
	return kept, nil
}

// databaseStatement recognises what makes, drops, alters or enters a database, and returns its name.
func databaseStatement(c sqltext.Cursor) (string, bool) {
	if !c.Take("use") {
		if !c.TakeAny("create", "drop", "alter") && !c.Take("comment", "on") {
			return "", false
		}
		c.Take("or", "replace")
		if !c.Take("database") && (c.Dialect != schema.MySQL || !c.Take("schema")) {
			return "", false
		}
		skipCondition(&c)
	}
	return c.Next().Text, true
}

// defaultCharset returns what gives the current database the character set that
// a MySQL database statement asks for, which its tables inherit. It is "" if there is none.
func defaultCharset(c sqltext.Cursor) string {
	var clauses string
	for ; c.Dialect == schema.MySQL && !c.Done(); c.Next() {
		clause := ""
		if c.Take("character", "set") || c.Take("charset") {
			clause = " CHARACTER SET "
		} else if c.Take("collate") {
			clause = " COLLATE "
		}
		if c.Take("="); clause != "" && !c.Done() {
			clauses += clause + c.Source(c.Peek())
		}
	}
	if clauses == "" {
		return ""
	}
	return "ALTER DATABASE" + clauses
}

func controlsTransaction(c sqltext.Cursor) bool {
	return c.At("begin") && !c.At("begin", "not") || c.At("start", "transaction") || c.Peek().Is("commit", "end")
}

func skipCondition(c *sqltext.Cursor) {
	_ = c.Take("if", "not", "exists") || c.Take("if", "exists")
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

// unqualify turns database.object into object. A table may share the database's name, so only known objects count.
func unqualify(sql, database string, objects map[string]bool) string {
	if !strings.Contains(sql, database) {
		return sql
	}
	var text strings.Builder
	var last [3]sqltext.Token
	from, lexer := 0, sqltext.NewLexer(schema.MySQL, sql)
	for token := lexer.Next(); token.Kind != sqltext.End; token = lexer.Next() {
		before, qualifier, dot := last[0], last[1], last[2]
		if !before.Is(".") && qualifier.IsName() && qualifier.Text == database && dot.Is(".") && token.IsName() &&
			(objects[token.Text] || before.Is("table", "exists", "tables")) {
			text.WriteString(sql[from:qualifier.Start])
			if token.Kind == sqltext.Word { // after a dot, even a reserved word was a name
				text.WriteString("`" + token.Text + "`")
				from = token.Stop
			} else {
				from = token.Start
			}
		}
		last = [3]sqltext.Token{qualifier, dot, token}
	}
	return text.String() + sql[from:]
}
