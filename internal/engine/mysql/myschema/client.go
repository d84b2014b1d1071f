package myschema

import (
	"strings"

	"github.com/seeder/seeder/internal/sql/ddlfile"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// Client is how the mysql client reads a script.
var Client = &ddlfile.Client{
	Name:       "mysql",
	Dialect:    Dialect,
	Tags:       []string{"mysql", "mariadb"},
	Extensions: []string{".mysql"},
	IsCommand:  isClientCommand,
	Commands: map[ddlfile.Command][]string{
		ddlfile.SetDelimiter: {"delimiter"},
		ddlfile.Include:      {"source"},
		ddlfile.Connect:      {"use"},
	},
	Preprocess:       withoutContinuations,
	RawBinaryDumps:   true,
	ControlBlocks:    true,
	Unqualify:        unqualify,
	DatabaseDefaults: defaultCharset,
}

func isClientCommand(first sqltext.Token, line func() string) bool {
	if first.Is("use") { // with a semicolon, it is a statement
		return !strings.Contains(line(), ";")
	}
	return first.Is(`\`, "delimiter", "source")
}

// defaultCharset returns what gives the current database the character set that
// a MySQL database statement asks for, which its tables inherit. It is "" if there is none.
func defaultCharset(c sqltext.Cursor) string {
	var clauses string
	for ; !c.Done(); c.Next() {
		clause := ""
		if c.Take("character", "set") || c.Take("charset") {
			clause = " CHARACTER SET "
		} else if c.Take("collate") {
			clause = " COLLATE "
		}
		c.Take("=")
		if clause != "" && !c.Done() {
			clauses += clause + c.Source(c.Peek())
		}
	}
	if clauses == "" {
		return ""
	}
	return "ALTER DATABASE" + clauses
}

// unqualify turns database.object into object. A table may share the database's name, so only known objects count.
func unqualify(sql, database string, objects map[string]bool) string {
	if !strings.Contains(sql, database) {
		return sql
	}
	var text strings.Builder
	var last [3]sqltext.Token
	from, lexer := 0, sqltext.NewLexer(Dialect, sql)
	for token := lexer.Next(); token.Kind != sqltext.End; token = lexer.Next() {
		before, qualifier, dot := last[0], last[1], last[2]
		namesDatabase := !before.Is(".") && qualifier.IsName() && qualifier.Text == database
		namesObject := token.IsName() && (objects[token.Text] || before.Is("table", "exists", "tables"))
		if namesDatabase && dot.Is(".") && namesObject {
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

// withoutContinuations blanks a backslash that ends a line, which the mysql client drops.
func withoutContinuations(sql string) string {
	if !strings.Contains(sql, "\\\n") {
		return sql
	}
	text := []byte(sql)
	for _, token := range sqltext.Tokens(Dialect, sql) {
		if token.Is(`\`) && strings.HasPrefix(sql[token.Stop:], "\n") {
			text[token.Start] = ' '
		}
	}
	return string(text)
}
