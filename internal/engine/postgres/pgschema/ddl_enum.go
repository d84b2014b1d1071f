package pgschema

import (
	"slices"

	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

func addLabel(t *ddl.Type, c *sqltext.Cursor) {
	c.Take("if", "not", "exists")
	label := c.Next().Text
	side := c.Next() // BEFORE or AFTER
	at := slices.Index(t.Labels, c.Next().Text)
	switch {
	case slices.Contains(t.Labels, label):
	case at < 0 || side.Kind == sqltext.End:
		t.Labels = append(t.Labels, label)
	case side.Is("after"):
		t.Labels = slices.Insert(t.Labels, at+1, label)
	default:
		t.Labels = slices.Insert(t.Labels, at, label)
	}
}

// renameLabel follows the label into the defaults and expressions of the columns of that type.
func (r *ddlReader) renameLabel(t *ddl.Type, from, to string) {
	if at := slices.Index(t.Labels, from); at >= 0 {
		t.Labels[at] = to
	}
	for _, table := range r.Tables {
		for _, column := range table.Columns {
			for _, sql := range ddl.Expressions(table) {
				if isOfType(column, t) && (sql == &column.Default || r.Mentions(*sql, column.Name)) {
					*sql = sqltext.NewCursor(r.Dialect, *sql).Rewrite(func(token sqltext.Token) (string, bool) {
						return r.Dialect.Quote(to), isString(token) && token.Text == from
					})
				}
			}
		}
	}
}
