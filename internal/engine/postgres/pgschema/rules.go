package pgschema

import (
	"encoding/hex"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

var rules = &ddl.Rules{
	Grammar:                    Grammar,
	ColumnType:                 columnType,
	TypeName:                   plainTypeName,
	IsKnownType:                isKnownType,
	MayBeUserFunction:          mayBeUserFunction,
	StoredDefault:              storedDefault,
	DecodeBytes:                decodeBytes,
	OrdersByBytes:              ordersByBytes,
	NewPartitioner:             newPartitioner,
	RemoteFunctions:            []string{"dblink", "dblink_exec", "dblink_send_query"},
	SearchesAllNamespaces:      true,
	ExpressionsHaveColumnTypes: true,
}

func columnType(d *ddl.Database, column *ddl.Column, userType func(namespace, name string) *schema.Type) *schema.Type {
	name, ok := TakeTypeName(sqltext.NewCursor(Dialect, column.Type))
	if !ok {
		return &schema.Type{Name: column.Type, SQL: column.Type}
	}
	t := ResolveType(name, userType)
	text := t
	if t.Kind == schema.Array {
		element := *t.Elem
		t.Elem, text = &element, &element
	}
	if text.Kind == schema.Text {
		text.Folds = text.Folds || d.Folds(column.Collation)
		text.Charset = max(text.Charset, d.Charset)
	}
	return t
}

func plainTypeName(sql string) (ddl.Name, bool) {
	name, _ := TakeTypeName(sqltext.NewCursor(Dialect, sql))
	return ddl.Name{Namespace: name.Namespace, Name: name.Base}, !name.Array
}

func isKnownType(name ddl.Name) bool {
	return ResolveType(TypeName{Namespace: name.Namespace, Base: name.Name}, nil).Kind != schema.Unknown
}

// ordersByBytes takes the database's own collation, which a DDL file does not state, to be C.
func ordersByBytes(column *ddl.Column) bool {
	name, _ := TakeTypeName(sqltext.NewCursor(Dialect, column.Type))
	if t := ResolveType(name, nil); t.Kind != schema.Text || t.Folds {
		return false
	}
	return slices.Contains([]string{"", "default", "C", "POSIX", "ucs_basic", "pg_c_utf8"}, column.Collation)
}

func mayBeUserFunction(name ddl.Name) bool { return name.Namespace != "" || !shadowsBuiltin(name.Name) }

// decodeBytes reads the hexadecimal form of a bytea, and leaves any other as it is.
func decodeBytes(text string) string {
	digits, isHex := strings.CutPrefix(text, `\x`)
	if data, err := hex.DecodeString(digits); isHex && err == nil {
		return string(data)
	}
	return text
}

// takePart reads one element of an index, a partition key or an exclusion constraint.
func takePart(c *sqltext.Cursor) ddl.Part {
	start := *c
	c.QualifiedName()
	if c.At("(") {
		c.Skip()
	}
	part := ddl.PartOf(c.Since(start))
	if c.Take("collate") {
		part.Collation = collationSQL(c.QualifiedName())
	}
	if c.Find("with") {
		if c.Take("operator") && c.Take("(") {
			c.Find(".")
		}
		part.Operator = c.Next().Text
	}
	return part
}

// collationSQL spells a collation as it may follow COLLATE.
func collationSQL(namespace, name string) string {
	if namespace == "pg_catalog" {
		namespace = ""
	}
	return Dialect.Qualified(namespace, name)
}
