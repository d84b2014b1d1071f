package myschema

import (
	"strings"

	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// columnExtras is what is taken out of a column's definition before TiDB parses it. Expressions are
// among it, as they must be read just as those of a live server are.
type columnExtras struct {
	ddl.Column
	charset  string
	checks   []*ddl.Check
	keyLabel string
	// first and after are where ALTER TABLE puts the column.
	first     bool
	after     string
	versioned bool
}

func attributeWords() []string {
	return []string{
		"not", "null", "auto_increment", "unique", "primary", "key", "comment", "collate", "on", "check", "constraint", "references",
		"invisible", "visible", "first", "after", "column_format", "storage", "srid", "generated", "character", "charset", "with", "without",
	}
}

// rewriteColumn returns the definition that is left for TiDB, with a stand-in for the name.
func rewriteColumn(c *sqltext.Cursor) (x columnExtras, rewritten string) {
	x.Name = c.Name()
	kept := []string{"c", x.extractType(c)}
	for !c.Done() {
		start := *c
		switch {
		case x.extractExpression(c), x.extractOption(c):
		case c.Take("references"):
			kept = append(kept, "REFERENCES "+quoteName(ddl.TakeName(c)), rewriteParts(c.Group(), nil))
		case c.Take("set", "default"), c.Take("serial", "default", "value"), c.Take("on", "update"):
			kept = append(kept, c.Since(start).Text()) // whole, lest its last words be read as attributes
		default:
			c.Skip()
			kept = append(kept, c.Since(start).Text())
		}
	}
	return x, strings.Join(kept, " ")
}

// extractType gives TiDB a stand-in for the types that it lacks.
func (x *columnExtras) extractType(c *sqltext.Cursor) string {
	if !c.Peek().Is("geometry", "point", "linestring", "polygon", "multipoint", "multilinestring", "multipolygon",
		"geometrycollection", "geomcollection", "uuid", "inet4", "inet6", "enum", "set", "vector") {
		return ""
	}
	x.Type = strings.ToLower(c.Next().Text)
	if list := c.Group(); list != nil {
		x.Type += "(" + list.Text() + ")"
	}
	return "char"
}

func (x *columnExtras) extractExpression(c *sqltext.Cursor) bool {
	switch {
	case c.Take("default", "next", "value", "for"):
		x.Default = "nextval(" + quoteName(ddl.TakeName(c)) + ")"
	case c.Take("default"):
		x.Default = ddl.TakeDefault(c, attributeWords()...)
	case c.At("on", "update") && !c.Ahead(2).Is("cascade", "restrict", "set", "no"):
		c.Take("on", "update")
		c.Next()
		c.Group()
	case c.Take("generated", "always", "as"), c.Take("as"):
		if c.Take("row") {
			x.Generated, x.NotNull = "ROW "+strings.ToUpper(c.Next().Text), true
		} else {
			x.Generated = c.Group().Text()
		}
	case c.Take("constraint"):
		if !c.Peek().Is("check", "primary", "unique", "references") {
			x.keyLabel = c.Name()
		}
	case c.Take("check"):
		x.checks = append(x.checks, &ddl.Check{Name: x.keyLabel, SQL: c.Group().Text()})
		x.keyLabel = ""
	default:
		return false
	}
	return true
}

func (x *columnExtras) extractOption(c *sqltext.Cursor) bool {
	switch {
	case c.Take("character", "set"), c.Take("charset"):
		x.charset = strings.ToLower(c.Next().Text)
	case c.Take("ascii"):
		x.charset = "latin1"
	case c.Take("unicode"):
		x.charset = "ucs2"
	case c.Take("byte"):
		x.charset = "binary"
	case c.Peek().Is("national", "nchar", "nvarchar"):
		x.charset = "utf8mb3"
		return false
	case c.Take("collate"):
		x.Collation = strings.ToLower(c.Next().Text)
	case c.Take("srid"), c.Take("ref_system_id", "="):
		x.SRID = int(takeInteger(c))
	case c.Take("first"):
		x.first = true
	case c.Take("after"):
		x.after = c.Name()
	case c.Take("with", "system", "versioning"):
		x.versioned = true
	case c.TakeAny("comment", "column_format", "storage", "engine_attribute", "secondary_engine_attribute"), c.Take("compressed", "="):
		c.Take("=")
		c.Next()
	default:
		return c.TakeAny("visible", "invisible", "persistent", "stored", "virtual", "compressed", "enforced") ||
			c.Take("not", "enforced") || c.Take("not", "secondary") || c.Take("without", "system", "versioning")
	}
	return true
}

// rewriteKey returns the definition of an index or foreign key for TiDB, and the expressions taken out of its parts.
func rewriteKey(c *sqltext.Cursor) (rewritten string, expressions []string) {
	var kept []string
	for !c.Done() && !c.At("(") {
		switch {
		case c.Take("if", "not", "exists"):
		case c.Take("using"), c.Ahead(1).Is("btree", "hash") && c.Take("type"):
			c.Next()
		case c.TakeAny("spatial", "fulltext", "vector"):
			c.TakeAny("key", "index")
			kept = append(kept, "KEY")
		case c.Peek().Is("primary", "unique", "foreign", "key", "index"):
			kept = append(kept, c.Next().Text)
		case c.Peek().IsName() || c.Peek().Kind == sqltext.String:
			kept = append(kept, Dialect.Ident(c.Next().Text))
		default:
			kept = append(kept, c.Source(c.Next()))
		}
	}
	kept = append(kept, rewriteParts(c.Group(), &expressions))
	if c.Take("references") {
		kept = append(kept, "REFERENCES "+quoteName(ddl.TakeName(c)), rewriteParts(c.Group(), nil), c.Text())
		return strings.Join(kept, " "), expressions
	}
	skipIndexOptions(c)
	if !c.Done() {
		kept = append(kept, c.Text())
	}
	return strings.Join(kept, " "), expressions
}

func skipIndexOptions(c *sqltext.Cursor) {
	for {
		switch {
		case c.TakeAny("using", "type", "comment", "key_block_size", "algorithm", "lock", "wait"), c.Take("with", "parser"),
			c.Ahead(1).Is("=") && c.Skip():
			c.Take("=")
			c.Next()
		case !c.TakeAny("visible", "invisible", "ignored", "not", "nowait"):
			return
		}
	}
}

// rewriteParts quotes the names, which TiDB may have reserved. A key WITHOUT OVERLAPS holds if the rest of it is unique.
func rewriteParts(list *sqltext.Cursor, expressions *[]string) string {
	if list == nil {
		return ""
	}
	var parts []string
	for _, item := range list.Items() {
		switch {
		case item.Has("without", "overlaps"):
		case item.At("(") && expressions != nil:
			*expressions = append(*expressions, item.Group().Text())
			parts = append(parts, "(1)")
		default:
			parts = append(parts, Dialect.Ident(item.Name())+" "+item.Text())
		}
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

func quoteName(name ddl.Name) string {
	return Dialect.Qualified(name.Namespace, name.Name)
}
