package ddlfile

import (
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/sql/sqltext"
)

var upgradeFolder = regexp.MustCompile(`(?i)^[a-z_-]*(upgrade|update|patch|migration|change)e?s?/`)

// withoutPastUpgrades leaves out a sub-folder of upgrades for older installations, which lies beside a schema that has them all.
// It is known by making a table or a column that the files before it have made, so that it could not have been applied.
func withoutPastUpgrades(client *Client, folder string, statements []sqltext.Statement) []sqltext.Statement {
	subfolderOf := func(statement sqltext.Statement) string {
		relative, _ := filepath.Rel(folder, statement.File) // a file from elsewhere is in no sub-folder
		return upgradeFolder.FindString(filepath.ToSlash(relative))
	}
	if !slices.ContainsFunc(statements, func(statement sqltext.Statement) bool { return subfolderOf(statement) != "" }) {
		return statements
	}
	current, isPast := declaredColumns{}, map[string]bool{}
	for _, statement := range statements {
		c := *head(client.Dialect, statement.SQL)
		switch subfolder := subfolderOf(statement); {
		case c.Has("drop") || c.Has("rename") || c.Has("change"):
			current.forgetNamed(c.Rest())
		case subfolder == "":
			current.addTable(client.Dialect, statement.SQL)
		case current.repeats(c):
			isPast[subfolder] = true
		}
	}
	return slices.DeleteFunc(statements, func(statement sqltext.Statement) bool { return isPast[subfolderOf(statement)] })
}

// declaredColumns has the names of each table's columns, all in lower case.
type declaredColumns map[string][]string

func (d declaredColumns) addTable(dialect *sqltext.Dialect, sql string) {
	kind, namespace, table := createdObject(*head(dialect, sql))
	if kind != "table" {
		return
	}
	c := sqltext.NewCursor(dialect, sql)
	c.Until("(")
	columns := []string{}
	for _, item := range c.Group().Items() {
		if !startsConstraint(item) {
			columns = append(columns, strings.ToLower(item.Name()))
		}
	}
	d[strings.ToLower(namespace+"."+table)] = columns
}

func startsConstraint(c *sqltext.Cursor) bool {
	return c.Peek().Is("constraint", "primary", "foreign", "unique", "check", "key", "index", "fulltext", "spatial", "exclude")
}

func (d declaredColumns) forgetNamed(tokens []sqltext.Token) {
	for _, token := range tokens {
		maps.DeleteFunc(d, func(table string, _ []string) bool { return strings.HasSuffix(table, "."+strings.ToLower(token.Text)) })
	}
}

// repeats reports whether a statement makes a table or a column that is declared.
func (d declaredColumns) repeats(c sqltext.Cursor) bool {
	if c.Has("if", "not", "exists") || c.Has("or", "replace") {
		return false
	}
	creates := c.Take("create", "table")
	if !creates && !c.Take("alter", "table") {
		return false
	}
	c.Take("only")
	namespace, table := c.QualifiedName()
	columns, isDeclared := d[strings.ToLower(namespace+"."+table)]
	if creates || !c.Take("add") {
		return creates && isDeclared
	}
	c.Take("column")
	return !startsConstraint(&c) && slices.Contains(columns, strings.ToLower(c.Name()))
}
