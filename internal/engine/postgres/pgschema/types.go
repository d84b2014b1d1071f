package pgschema

import (
	"strings"

	"github.com/seeder/seeder/internal/schema"
)

// ResolveType resolves a name. defined, which may be nil, returns the user's own
// type of that name, or nil. Any other type outside pg_catalog is an extension's.
func ResolveType(name TypeName, defined func(namespace, name string) *schema.Type) *schema.Type {
	if name.Array {
		name.Array = false
		return arrayOf(ResolveType(name, defined))
	}
	if name.Namespace == "" || name.Namespace == "pg_catalog" {
		if t := catalogType(name); t.Kind != schema.Unknown {
			t.Name, t.SQL = name.Base, name.builtinSQL()
			return &t
		}
	}
	if defined != nil {
		if t := defined(name.Namespace, name.Base); t != nil {
			clone := *t
			return &clone
		}
	}
	if element, ok := strings.CutPrefix(name.Base, "_"); ok { // pg_type's own name for an array
		name.Base = element
		return arrayOf(ResolveType(name, defined))
	}
	t := extensionType(name)
	t.Name = strings.ToLower(name.Base)
	t.SQL = Dialect.Qualified(name.Namespace, name.Base) + name.Modifiers()
	return &t
}

// builtinType returns a type of pg_catalog by its name there.
func builtinType(base string) *schema.Type { return ResolveType(TypeName{Base: base}, nil) }

func arrayOf(element *schema.Type) *schema.Type {
	return &schema.Type{Kind: schema.Array, Name: element.Name + "[]", SQL: element.SQL + "[]", Elem: element}
}

func catalogType(name TypeName) schema.Type {
	size := name.mods.Number(0, 0)
	switch name.Base {
	case "bool":
		return schema.Type{Kind: schema.Bool}
	case "int2":
		return schema.IntType(16, false)
	case "int4":
		return schema.IntType(32, false)
	case "int8":
		return schema.IntType(64, false)
	case "oid":
		return schema.IntType(32, true)
	case "numeric":
		return schema.Type{Kind: schema.Decimal, Precision: size, Scale: name.mods.Number(1, 0)}
	case "money":
		return schema.Type{Kind: schema.Decimal, Precision: 18, Scale: 2}
	case "float4", "float8":
		return schema.Type{Kind: schema.Float, Single: name.Base == "float4"}
	case "text", "varchar", "bpchar", "refcursor":
		return schema.Type{Kind: schema.Text, Length: size, Fixed: name.Base == "bpchar" && size > 0}
	case "name":
		return schema.Type{Kind: schema.Text, Length: maxNameBytes, MaxBytes: maxNameBytes}
	case "char":
		return schema.Type{Kind: schema.Text, Length: 1, MaxBytes: 1, Charset: schema.ASCII}
	case "bytea":
		return schema.Type{Kind: schema.Bytes}
	case "bit", "varbit":
		return schema.Type{Kind: schema.Bit, Length: size, Fixed: name.Base == "bit" && size > 0}
	case "uuid":
		return schema.Type{Kind: schema.UUID}
	case "json", "jsonb":
		return schema.Type{Kind: schema.JSON}
	case "date", "time", "timetz", "timestamp", "timestamptz", "interval":
		return temporalType(name)
	case "inet", "cidr", "macaddr", "macaddr8", "xml", "jsonpath", "tsvector", "tsquery",
		"point", "line", "lseg", "box", "path", "polygon", "circle",
		"pg_lsn", "pg_snapshot", "txid_snapshot", "tid", "xid", "xid8", "cid", "int2vector", "oidvector", "aclitem",
		"regclass", "regcollation", "regconfig", "regdictionary", "regnamespace", "regoper", "regoperator",
		"regproc", "regprocedure", "regrole", "regtype":
		return schema.Type{Kind: schema.Special}
	}
	return rangeType(name.Base)
}

func temporalType(name TypeName) schema.Type {
	const maxScale = 6
	scale := min(name.mods.Number(0, maxScale), maxScale)
	t := schema.Type{Kind: schema.Interval}
	switch name.Base {
	case "date":
		t = schema.DateType(schema.FirstDayOfYear1)
	case "time", "timetz":
		t = schema.TimeType(scale)
	case "timestamp", "timestamptz":
		t = schema.TimestampType(schema.FirstDayOfYear1, scale)
	}
	t.Zoned = strings.HasSuffix(name.Base, "tz")
	return t
}

func rangeType(base string) schema.Type {
	prefix, isRange := strings.CutSuffix(base, "range")
	prefix, multi := strings.CutSuffix(prefix, "multi")
	subtypes := map[string]string{"int4": "int4", "int8": "int8", "num": "numeric", "date": "date", "ts": "timestamp", "tstz": "timestamptz"}
	if subtype := subtypes[prefix]; isRange && subtype != "" {
		return schema.Type{Kind: schema.Range, Multi: multi, Elem: builtinType(subtype)}
	}
	return schema.Type{}
}

func extensionType(name TypeName) schema.Type {
	switch name.Base {
	case "citext":
		return schema.Type{Kind: schema.Text, Folds: true}
	case "geometry", "geography":
		return postgis(name)
	case "vector", "halfvec", "sparsevec":
		return schema.Type{Kind: schema.Special, Length: name.mods.Number(0, 0)}
	case "hstore", "ltree", "lquery", "ltxtquery", "cube", "seg", "box2d", "box3d",
		"ean13", "isbn", "isbn13", "ismn", "ismn13", "issn", "issn13", "upc":
		return schema.Type{Kind: schema.Special}
	}
	return schema.Type{}
}

func postgis(name TypeName) schema.Type {
	t := schema.Type{Kind: schema.Geometry, SRID: max(name.mods.Number(1, 0), 0)}
	if len(name.mods) == 0 {
		return t
	}
	if shape := strings.ToUpper(name.mods[0]); shape != "GEOMETRY" {
		t.Shape = shape
	}
	if name.Base == "geography" && t.SRID == 0 {
		const wgs84 = 4326
		t.SRID = wgs84
	}
	return t
}

// isBuiltinType reports whether pg_catalog has a type of this name, which then hides any of the user's.
func isBuiltinType(base string) bool {
	return catalogType(TypeName{Base: base}).Kind != schema.Unknown
}
