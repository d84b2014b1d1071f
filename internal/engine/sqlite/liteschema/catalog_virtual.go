package liteschema

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// parseVirtual reads what follows USING.
func (t *table) parseVirtual(c *sqltext.Cursor) {
	t.Storage.Virtual = strings.ToLower(c.Name())
	arguments := c.Group().Items()
	switch t.Storage.Virtual {
	case "fts3", "fts4", "fts5":
		t.parseFullText(arguments)
	case "rtree":
		t.parseRTree(arguments, "REAL")
	case "rtree_i32":
		t.parseRTree(arguments, "INTEGER")
	default:
		t.Protected = "a virtual table of the module " + t.Storage.Virtual
	}
}

func (t *table) parseFullText(arguments []*sqltext.Cursor) {
	for _, argument := range arguments {
		switch name := argument.Name(); {
		case argument.Take("="):
			if strings.EqualFold(name, "content") {
				t.Content = argument.Name()
			}
		case !strings.EqualFold(name, "tokenize"):
			t.Columns = append(t.Columns, &ddl.Column{Name: name, Type: "TEXT"})
		}
	}
	if len(t.Columns) == 0 {
		t.Columns = []*ddl.Column{{Name: "content", Type: "TEXT"}}
	}
	if t.Content != "" { // which may be a view
		t.Protected = "an index that follows " + t.Content
	}
}

// parseRTree reads an id, pairs of coordinates, and then auxiliary columns marked with a plus.
func (t *table) parseRTree(arguments []*sqltext.Cursor, coordinate string) {
	for i, argument := range arguments {
		auxiliary := argument.Take("+")
		column := &ddl.Column{Name: argument.Name(), Type: coordinate, NotNull: !auxiliary}
		switch {
		case i == 0:
			column.Type = "INTEGER"
			t.primary = []string{column.Name}
		case auxiliary:
			column.Type = argument.Text()
		case i%2 == 0:
			t.addCheck("", Dialect.Ident(t.Columns[i-1].Name)+" <= "+Dialect.Ident(column.Name))
		}
		t.Columns = append(t.Columns, column)
	}
}

// shadowSuffixes name, by module, the tables in which a virtual table keeps its data.
var shadowSuffixes = map[string][]string{
	"fts3":      {"content", "segments", "segdir", "docsize", "stat"},
	"fts4":      {"content", "segments", "segdir", "docsize", "stat"},
	"fts5":      {"content", "data", "idx", "docsize", "config"},
	"rtree":     {"node", "parent", "rowid"},
	"rtree_i32": {"node", "parent", "rowid"},
	"geopoly":   {"node", "parent", "rowid"},
}

// IsShadowTable reports whether a virtual table of one of SQLite's own modules keeps its data in a table.
func IsShadowTable(table, virtualTable, module string) bool {
	suffix, under := strings.CutPrefix(strings.ToLower(table), strings.ToLower(virtualTable)+"_")
	return under && slices.Contains(shadowSuffixes[module], suffix)
}

// hideShadowTables leaves out the tables of SQLite's own modules, and protects those that seem to be another module's.
func (r *catalogReader) hideShadowTables() {
	for name, owner := range r.tables {
		module := owner.Storage.Virtual
		if module == "" {
			continue
		}
		r.db.Tables = slices.DeleteFunc(r.db.Tables, func(t *ddl.Table) bool {
			if shadowSuffixes[module] != nil {
				return IsShadowTable(t.Name.Name, name, module) && !strings.EqualFold(t.Name.Name, owner.Content)
			}
			if strings.HasPrefix(strings.ToLower(t.Name.Name), name+"_") && len(t.ForeignKeys) == 0 {
				t.Protected = "it seems to hold the data of the virtual table " + owner.Name.Name
			}
			return false
		})
	}
}
