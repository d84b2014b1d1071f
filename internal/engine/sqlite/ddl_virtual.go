package sqlite

import (
	"fmt"
	"strings"

	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// withoutModule does the work of a CREATE VIRTUAL TABLE whose module is missing. The storage
// of an empty FTS3 or FTS4 table is documented. That of any other module is not known, so it
// returns nothing for those unless schemaOnly is set, for a database that is only read for its schema.
func withoutModule(sql string, schemaOnly bool) []string {
	c := sqltext.NewCursor(liteschema.Dialect, sql)
	if !c.Take("create", "virtual", "table") {
		return nil
	}
	c.Take("if", "not", "exists")
	name := c.Next()
	if c.Take(".") {
		name = c.Next()
	}
	definition := "CREATE VIRTUAL TABLE " + c.Source(name) + " " + c.Text()
	c.Take("using")
	var statements []string
	if module := strings.ToLower(c.Next().Text); module == "fts3" || module == "fts4" {
		statements = fullTextStorage(name.Text, module, c.Group().Items())
	} else if !schemaOnly {
		return nil
	}
	return append(statements,
		"PRAGMA writable_schema = ON",
		fmt.Sprintf("INSERT INTO main.sqlite_master VALUES ('table', %s, %[1]s, 0, %s)", liteschema.Dialect.Quote(name.Text), liteschema.Dialect.Quote(definition)),
		"PRAGMA writable_schema = RESET")
}

func fullTextStorage(table, module string, arguments []*sqltext.Cursor) []string {
	var columns []string
	options := map[string]string{}
	for _, argument := range arguments {
		switch name := argument.Next().Text; {
		case strings.EqualFold(name, "tokenize") && !argument.Done():
		case module == "fts4" && argument.Take("="):
			options[strings.ToLower(name)] = strings.ToLower(argument.Next().Text)
		default:
			columns = append(columns, liteschema.Dialect.Ident(fmt.Sprint("c", len(columns), name)))
		}
	}
	if len(columns) == 0 {
		columns = append(columns, "c0content")
	}
	if _, ok := options["languageid"]; ok {
		columns = append(columns, "langid")
	}
	var statements []string
	create := func(suffix, definition string) {
		statements = append(statements, "CREATE TABLE IF NOT EXISTS "+objectName(table+suffix)+" ("+definition+")")
	}
	if _, external := options["content"]; !external {
		create("_content", "docid INTEGER PRIMARY KEY, "+strings.Join(columns, ", "))
	}
	create("_segments", "blockid INTEGER PRIMARY KEY, block BLOB")
	create("_segdir", "level INTEGER, idx INTEGER, start_block INTEGER, leaves_end_block INTEGER, end_block INTEGER, root BLOB, PRIMARY KEY (level, idx)")
	if module == "fts4" {
		if options["matchinfo"] != "fts3" {
			create("_docsize", "docid INTEGER PRIMARY KEY, size BLOB")
		}
		create("_stat", "id INTEGER PRIMARY KEY, value BLOB")
	}
	return statements
}
