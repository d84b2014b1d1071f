package sqltext

import (
	"strings"

	"github.com/seeder/seeder/internal/schema"
)

// Ident quotes one name.
func (d *Dialect) Ident(name string) string {
	return schema.QuoteIdent(d.IdentQuote, name)
}

// Qualified quotes a name, after its namespace if it has one.
func (d *Dialect) Qualified(namespace, name string) string {
	if namespace == "" {
		return d.Ident(name)
	}
	return d.Ident(namespace) + "." + d.Ident(name)
}

// Table quotes a table's full name.
func (d *Dialect) Table(table *schema.Table) string {
	return d.Qualified(table.Namespace, table.Name)
}

// Columns quotes the names of columns and joins them with commas.
func (d *Dialect) Columns(columns []*schema.Column) string {
	names := make([]string, len(columns))
	for i, column := range columns {
		names[i] = d.Ident(column.Name)
	}
	return strings.Join(names, ", ")
}
