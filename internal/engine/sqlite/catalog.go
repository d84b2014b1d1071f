package sqlite

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// A catalog is the objects of one database. From their text in sqlite_schema it works
// out the statements that set triggers and indexes aside for a load, and put them back.
type catalog struct {
	// byTable keeps the order of creation, which decides the order in which triggers fire.
	byTable map[string][]schema.Definition
	virtual map[string]*virtualTable
	// ordered are the virtual tables in the order of creation.
	ordered []*virtualTable
}

type virtualTable struct {
	name, module string
	// content is the table or view that a full-text index follows without storing it.
	content     string
	contentless bool
	// unusable means that the connection lacks the module, or cannot read the content.
	unusable bool
	// contentError is why the view that is its content cannot be read.
	contentError error
}

// newCatalog indexes objects that are in the order of their creation.
func newCatalog(objects []schema.Definition) *catalog {
	c := &catalog{byTable: map[string][]schema.Definition{}, virtual: map[string]*virtualTable{}}
	for _, object := range objects {
		owner := sqltext.LowerASCII(object.Table)
		c.byTable[owner] = append(c.byTable[owner], object)
		if object.Type != "table" {
			continue
		}
		if table := readVirtual(object); table != nil {
			c.virtual[sqltext.LowerASCII(object.Name)] = table
			c.ordered = append(c.ordered, table)
		}
	}
	return c
}

// readDefinitions lists the objects of the main database.
func readDefinitions(ctx context.Context, querier schema.Querier) ([]schema.Definition, error) {
	results, err := querier.Query(ctx, "SELECT type, name, tbl_name, sql FROM main.sqlite_master WHERE sql IS NOT NULL ORDER BY rowid")
	if err != nil {
		return nil, fmt.Errorf("reading sqlite_schema: %w", err)
	}
	objects := make([]schema.Definition, len(results[0].Rows))
	for i, row := range results[0].Rows {
		objects[i] = schema.Definition{Type: *row[0], Name: *row[1], Table: *row[2], SQL: *row[3]}
	}
	return objects, nil
}

// markUnusable marks the virtual tables that cannot be used because their module is not among these.
func (c *catalog) markUnusable(modules []string) {
	for _, table := range c.ordered {
		table.unusable = !slices.Contains(modules, table.module)
	}
}

// hasVirtual reports whether there is any virtual table.
func (c *catalog) hasVirtual() bool { return len(c.ordered) > 0 }

// hasTable reports whether a table exists.
func (c *catalog) hasTable(table string) bool { return len(c.objects(table, "table")) > 0 }

// reads reports whether source is a table, or a view that mentions it, through other views too.
func (c *catalog) reads(source, table string) bool {
	names := []string{sqltext.LowerASCII(source)}
	for i := 0; i < len(names); i++ {
		for _, view := range c.objects(names[i], "view") {
			for _, token := range sqltext.Tokens(liteschema.Dialect, view.SQL) {
				if name := sqltext.LowerASCII(token.Text); c.byTable[name] != nil && !slices.Contains(names, name) {
					names = append(names, name)
				}
			}
		}
	}
	return slices.Contains(names, sqltext.LowerASCII(table))
}

// indexes lists the indexes of a table that CREATE INDEX made.
func (c *catalog) indexes(table string) []schema.Definition { return c.objects(table, "index") }

// resolvesConflicts reports whether a constraint of the table has an ON CONFLICT clause.
func (c *catalog) resolvesConflicts(table string) bool {
	return slices.ContainsFunc(c.objects(table, "table"), func(o schema.Definition) bool {
		return slices.ContainsFunc(sqltext.Tokens(liteschema.Dialect, o.SQL), func(t sqltext.Token) bool { return t.Is("conflict") })
	})
}

// emptySQL is the statement that removes every row of a table.
func (c *catalog) emptySQL(table string) string {
	if virtual := c.virtual[sqltext.LowerASCII(table)]; virtual != nil && virtual.contentless {
		return fullTextCommand(table, "delete-all")
	}
	return "DELETE FROM " + objectName(table)
}

// objectName quotes the name of an object, so that no temporary one is taken for it.
func objectName(name string) string { return "main." + liteschema.Dialect.Ident(name) }

// fullTextCommand is the statement that gives an order, such as rebuild, to a full-text table.
func fullTextCommand(table, verb string) string {
	return fmt.Sprintf("INSERT INTO %s (%s) VALUES ('%s')", objectName(table), liteschema.Dialect.Ident(table), verb)
}

func (c *catalog) objects(table, kind string) []schema.Definition {
	var found []schema.Definition
	for _, object := range c.byTable[sqltext.LowerASCII(table)] {
		if object.Type == kind {
			found = append(found, object)
		}
	}
	return found
}

func readVirtual(object schema.Definition) *virtualTable {
	lexer := sqltext.NewLexer(liteschema.Dialect, object.SQL)
	if !lexer.Next().Is("create") || !lexer.Next().Is("virtual") {
		return nil
	}
	c := sqltext.NewCursor(liteschema.Dialect, object.SQL)
	c.Find("using")
	table := &virtualTable{name: object.Name, module: sqltext.LowerASCII(c.Next().Text)}
	for _, argument := range c.Group().Items() {
		if strings.HasPrefix(table.module, "fts") && argument.Take("content", "=") {
			table.content = argument.Next().Text
			table.contentless = table.content == ""
		}
	}
	return table
}
