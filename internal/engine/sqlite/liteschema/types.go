package liteschema

import (
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// ParseType reads a declared type. SQLite enforces next to none of it, so the
// result is what the name means to the application, and failing that its affinity.
func ParseType(declared, collation string) *schema.Type {
	c := sqltext.NewCursor(Dialect, declared)
	var words []string
	unsigned := false
	for word := c.Name(); word != ""; word = c.Name() {
		if word = strings.ToLower(word); word == "unsigned" {
			unsigned = true
		} else {
			words = append(words, word)
		}
	}
	name, mods := strings.Join(words, " "), sqltext.TakeModifiers(c)
	first, _, _ := strings.Cut(name, " ")
	t := intendedType(first, mods)
	if t.Kind == schema.Unknown {
		t = *Affinity(name)
		switch t.Kind {
		case schema.Text, schema.Bytes:
			t.Length = max(mods.Number(0, 0), 0)
		case schema.Decimal: // the affinity of every name that SQLite does not know
			t = schema.Type{Kind: schema.Any}
		}
	}
	if unsigned {
		t.Unsigned, t.Min = true, max(t.Min, 0)
	}
	t.KeepsFraction = t.Kind == schema.Timestamp || t.Kind == schema.Time
	t.AnyForm = t.Kind == schema.Timestamp || t.Kind == schema.Date
	t.StoredAsDouble = t.Kind == schema.Decimal
	t.Name, t.SQL = name, declared
	t.Collation, t.Folds = collation, collationFolds(collation)
	return &t
}

func intendedType(name string, mods sqltext.Modifiers) schema.Type {
	switch name {
	case "", "any":
		return schema.Type{Kind: schema.Any}
	case "bool", "boolean", "bit":
		return schema.Type{Kind: schema.Bool}
	case "tinyint":
		t := schema.IntType(8, false)
		if mods.Number(0, 0) == 1 {
			t.Kind = schema.Bool
		}
		return t
	case "smallint", "int2":
		return schema.IntType(16, false)
	case "serial", "bigserial", "long":
		return schema.IntType(64, false)
	case "year":
		return schema.Type{Kind: schema.Int, Min: 1901, Max: 2155}
	case "decimal", "dec", "numeric", "number":
		return schema.Type{Kind: schema.Decimal, Precision: max(mods.Number(0, 0), 0), Scale: mods.Number(1, 0)}
	case "money", "currency":
		return schema.Type{Kind: schema.Decimal, Precision: 15, Scale: 2}
	case "date":
		return schema.DateType(schema.FirstDayOfYear1)
	case "datetime", "datetime2", "smalldatetime", "timestamp", "timestamptz":
		return schema.TimestampType(schema.FirstDayOfYear1, 0) // datetime() prints whole seconds
	case "time":
		return schema.TimeType(0)
	case "uuid", "guid", "uniqueidentifier":
		return schema.Type{Kind: schema.UUID}
	case "json", "jsonb":
		return schema.Type{Kind: schema.JSON}
	case "string":
		return schema.Type{Kind: schema.Text, Length: max(mods.Number(0, 0), 0)}
	case "binary", "varbinary", "bytea", "image":
		return schema.Type{Kind: schema.Bytes, Length: max(mods.Number(0, 0), 0)}
	}
	return schema.Type{}
}

// Affinity applies SQLite's own rules to a type's name, as CAST does.
func Affinity(declared string) *schema.Type {
	name := strings.ToLower(declared)
	has := func(part string) bool { return strings.Contains(name, part) }
	t := schema.Type{Kind: schema.Decimal}
	switch {
	case has("int"):
		t = schema.IntType(64, false)
	case has("char"), has("clob"), has("text"):
		t.Kind = schema.Text
	case has("blob"):
		t.Kind = schema.Bytes
	case has("real"), has("floa"), has("doub"):
		t.Kind = schema.Float
	}
	t.Name, t.SQL = name, declared
	return &t
}

// collationFolds reports whether a collation may ignore case, as any of the application's own may.
func collationFolds(collation string) bool {
	collation = strings.ToLower(collation)
	return collation != "" && collation != "binary" && collation != "rtrim"
}
