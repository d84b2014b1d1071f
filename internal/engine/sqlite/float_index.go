package sqlite

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// floatTextWarnings name the indexes of a table that may hold a REAL as text. The built-in SQLite prints up to
// 17 digits and older ones 15, so to them such an index is corrupt. The driver has no way to choose 15.
func (c *catalog) floatTextWarnings(table *schema.Table) []string {
	var warnings []string
	for _, index := range c.indexes(table.Name) {
		definition := sqltext.NewCursor(liteschema.Dialect, index.SQL)
		definition.Find("on")
		definition.QualifiedName()
		use := floatUse{table: table}
		if use.scan(definition.Rest()); use.readsFloat && use.makesText {
			warnings = append(warnings, fmt.Sprintf("the index %s may hold floating-point numbers as text, which versions of SQLite print differently; "+
				"run REINDEX %s with the application's own SQLite", index.Name, liteschema.Dialect.Ident(index.Name)))
		}
	}
	return warnings
}

// floatUse is what an index's expressions are seen to do, through generated columns too.
type floatUse struct {
	table                 *schema.Table
	readsFloat, makesText bool
	followed              []*schema.Column
}

func (u *floatUse) scan(tokens []sqltext.Token) {
	for _, token := range tokens {
		at := slices.IndexFunc(u.table.Columns, func(c *schema.Column) bool { return token.IsName() && strings.EqualFold(c.Name, token.Text) })
		if at < 0 {
			u.makesText = u.makesText || token.Is("||", "text", "varchar", "concat", "concat_ws", "quote", "json_object", "json_array", "json_quote")
			continue
		}
		column := u.table.Columns[at]
		u.readsFloat = u.readsFloat || column.Type.Kind == schema.Float || column.Type.Kind == schema.Decimal
		if column.Generated != nil && !slices.Contains(u.followed, column) {
			u.followed = append(u.followed, column)
			u.makesText = u.makesText || column.Type.Kind == schema.Text
			u.scan(sqltext.Tokens(liteschema.Dialect, column.Generated.SQL))
		}
	}
}
