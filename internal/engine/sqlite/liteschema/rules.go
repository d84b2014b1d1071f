package liteschema

import (
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

var rules = &ddl.Rules{
	Grammar:                Grammar,
	ColumnType:             columnType,
	ParseDefault:           parseDefault,
	SingleNamespace:        true,
	IgnoresKeysToNonUnique: true, // its "foreign key mismatch"
	UnenforcedSizes:        true,
}

func columnType(_ *ddl.Database, column *ddl.Column, _ func(namespace, name string) *schema.Type) *schema.Type {
	return ParseType(column.Type, column.Collation)
}

// parseDefault takes a lone name for a string, even that of a column.
func parseDefault(scope sqlexpr.Scope, sql string) *schema.Expr {
	scope.Columns = nil
	if tokens := sqltext.Tokens(Dialect, sql); len(tokens) == 1 && scope.Parse(sql).Op == schema.Opaque {
		sql = "'" + tokens[0].Text + "'"
	}
	return scope.Parse(sql)
}

// takePart reads one element of an index.
func takePart(c *sqltext.Cursor) ddl.Part {
	part := ddl.PartOf(c.Until("collate", "asc", "desc", "autoincrement"))
	if c.Take("collate") {
		_, part.Collation = c.QualifiedName()
	}
	return part
}
