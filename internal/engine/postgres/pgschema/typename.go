package pgschema

import (
	"cmp"
	"strings"

	"github.com/seeder/seeder/internal/sql/sqltext"
)

// TypeName is the name of a type, taken apart.
type TypeName struct {
	// Base is the name in pg_type, such as int4 for INTEGER. Namespace is
	// pg_catalog for a spelling that only the grammar knows.
	Namespace, Base string
	Array           bool
	mods            sqltext.Modifiers
	// fields are those of an interval, as in "day to second".
	fields string
}

// TakeTypeName returns false if no type's name comes next.
func TakeTypeName(c *sqltext.Cursor) (TypeName, bool) {
	name, ok := takeKeywordType(c)
	if !ok {
		name.Namespace, name.Base = c.QualifiedName()
		if name.Base == "" {
			return name, false
		}
		name.mods = sqltext.TakeModifiers(c)
	}
	name.Array = c.Take("array")
	for c.At("[") && c.Skip() {
		name.Array = true
	}
	return name, true
}

func takeKeywordType(c *sqltext.Cursor) (TypeName, bool) {
	name := TypeName{Namespace: "pg_catalog"}
	if c.Ahead(1).Is(".") {
		return TypeName{}, false
	}
	c.Take("national")
	switch {
	case c.TakeAny("int", "integer"):
		name.Base = "int4"
	case c.Take("smallint"):
		name.Base = "int2"
	case c.Take("bigint"):
		name.Base = "int8"
	case c.Take("boolean"):
		name.Base = "bool"
	case c.Take("real"):
		name.Base = "float4"
	case c.Take("double", "precision"):
		name.Base = "float8"
	case c.Take("float"):
		const float4Bits, float8Bits = 24, 53
		name.Base = "float8"
		if sqltext.TakeModifiers(c).Number(0, float8Bits) <= float4Bits {
			name.Base = "float4"
		}
	case c.TakeAny("decimal", "dec"):
		name.Base, name.mods = "numeric", sqltext.TakeModifiers(c)
	case c.TakeAny("character", "char", "nchar"):
		name.takeSized(c, "bpchar", "varchar")
	case c.Take("bit"):
		name.takeSized(c, "bit", "varbit")
	case c.Peek().Is("time", "timestamp"):
		name.Base, name.mods = c.Name(), sqltext.TakeModifiers(c)
		if !c.Take("without", "time", "zone") && c.Take("with", "time", "zone") {
			name.Base += "tz"
		}
	case c.Take("interval"):
		name.Base = "interval"
		name.fields = takeIntervalFields(c)
		name.mods = sqltext.TakeModifiers(c)
	default:
		return TypeName{}, false
	}
	return name, true
}

func (n *TypeName) takeSized(c *sqltext.Cursor, fixed, varying string) {
	if c.Take("varying") {
		n.Base, n.mods = varying, sqltext.TakeModifiers(c)
		return
	}
	n.Base, n.mods = fixed, sqltext.TakeModifiers(c)
	if n.mods == nil {
		n.mods = sqltext.Modifiers{"1"}
	}
}

func takeIntervalFields(c *sqltext.Cursor) string {
	fields := ""
	for c.Peek().Is("year", "month", "day", "hour", "minute", "second") || fields != "" && c.At("to") {
		fields += " " + c.Name()
	}
	return fields
}

// Modifiers returns the parenthesised part of the name, if it has one.
func (n TypeName) Modifiers() string {
	switch {
	case len(n.mods) == 0:
		return ""
	case n.Base == "numeric" && len(n.mods) == 1:
		return "(" + n.mods[0] + ",0)"
	}
	return "(" + strings.Join(n.mods, ",") + ")"
}

// builtinSQL spells a built-in type as format_type does.
func (n TypeName) builtinSQL() string {
	mods := n.Modifiers()
	switch n.Base {
	case "time", "timestamp":
		return n.Base + mods + " without time zone"
	case "timetz", "timestamptz":
		return strings.TrimSuffix(n.Base, "tz") + mods + " with time zone"
	case "bpchar":
		if mods != "" {
			return "character" + mods
		}
	case "bit":
		if mods == "" {
			return `"bit"`
		}
	}
	return cmp.Or(standardSpelling(n.Base), n.Base) + n.fields + mods
}

func standardSpelling(base string) string {
	switch base {
	case "int2":
		return "smallint"
	case "int4":
		return "integer"
	case "int8":
		return "bigint"
	case "bool":
		return "boolean"
	case "float4":
		return "real"
	case "float8":
		return "double precision"
	case "varchar":
		return "character varying"
	case "varbit":
		return "bit varying"
	case "char":
		return `"char"`
	}
	return ""
}
