package myschema

import (
	"math"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/value"
)

// ParseType reads a type as information_schema's COLUMN_TYPE prints it. collation is empty for a type that has none.
func ParseType(columnType, collation string) *schema.Type {
	c := sqltext.NewCursor(Dialect, columnType)
	name := strings.ToLower(c.Name())
	mods := sqltext.TakeModifiers(c)
	t := numberType(name, mods, c.Has("unsigned") || c.Has("zerofill"))
	if t.Kind == schema.Unknown {
		t = stringType(name, mods)
	}
	if t.Kind == schema.Unknown {
		t = otherType(name, mods)
	}
	t.Name, t.SQL = name, columnType
	if t.Kind == schema.Text || t.Kind == schema.Enum || t.Kind == schema.Set {
		applyCollation(&t, collation)
	}
	return &t
}

func numberType(name string, mods sqltext.Modifiers, unsigned bool) schema.Type {
	switch name {
	case "tinyint":
		t := schema.IntType(8, unsigned)
		if mods.Number(0, 0) == 1 {
			t.Kind = schema.Bool // Min and Max stay, for a column that turns out to hold more than 0 and 1
		}
		return t
	case "smallint":
		return schema.IntType(16, unsigned)
	case "mediumint":
		return schema.IntType(24, unsigned)
	case "int":
		return schema.IntType(32, unsigned)
	case "bigint":
		return schema.IntType(64, unsigned)
	case "decimal":
		return schema.Type{Kind: schema.Decimal, Precision: mods.Number(0, 10), Scale: mods.Number(1, 0), Unsigned: unsigned}
	case "float", "double":
		return schema.Type{Kind: schema.Float, Precision: mods.Number(0, 0), Scale: mods.Number(1, 0), Unsigned: unsigned, Single: name == "float"}
	case "year":
		return schema.Type{Kind: schema.Int, Min: 1901, Max: 2155, Unsigned: true}
	}
	return schema.Type{}
}

func stringType(name string, mods sqltext.Modifiers) schema.Type {
	size := mods.Number(0, 1)
	switch name {
	case "char", "varchar", "binary", "varbinary":
		if size == 0 { // holds only the empty string, which a Length of 0 cannot say
			return schema.Type{Kind: schema.Enum, Labels: []string{""}}
		}
		if strings.HasSuffix(name, "binary") {
			return schema.Type{Kind: schema.Bytes, Length: size, Fixed: name == "binary"}
		}
		return schema.Type{Kind: schema.Text, Length: size, Fixed: name == "char"}
	case "tinytext", "text", "mediumtext", "longtext":
		return schema.Type{Kind: schema.Text, MaxBytes: largeObjectBytes(strings.TrimSuffix(name, "text"))}
	case "tinyblob", "blob", "mediumblob", "longblob":
		return schema.Type{Kind: schema.Bytes, Length: largeObjectBytes(strings.TrimSuffix(name, "blob"))}
	case "enum":
		return schema.Type{Kind: schema.Enum, Labels: mods}
	case "set":
		return schema.Type{Kind: schema.Set, Labels: mods}
	case "bit":
		return schema.Type{Kind: schema.Bit, Length: size, Fixed: true}
	}
	return schema.Type{}
}

func largeObjectBytes(size string) int {
	switch size {
	case "tiny":
		return 1<<8 - 1
	case "":
		return 1<<16 - 1
	case "medium":
		return 1<<24 - 1
	}
	return 0
}

func otherType(name string, mods sqltext.Modifiers) schema.Type {
	scale := mods.Number(0, 0)
	switch name {
	case "date":
		return schema.DateType(schema.FirstDayOfYear1000)
	case "datetime":
		return schema.TimestampType(schema.FirstDayOfYear1000, scale)
	case "timestamp":
		return schema.Type{Kind: schema.Timestamp, Scale: scale, Min: value.Second, Max: math.MaxInt32 * value.Second}
	case "time":
		const longest = 839*value.Hour - value.Second
		return schema.Type{Kind: schema.Time, Scale: scale, Min: -longest, Max: longest}
	case "json":
		return schema.Type{Kind: schema.JSON}
	case "uuid":
		return schema.Type{Kind: schema.UUID}
	case "inet4", "inet6":
		return schema.Type{Kind: schema.Special}
	case "vector":
		return schema.Type{Kind: schema.Special, Length: mods.Number(0, 2048)}
	case "geometry":
		return schema.Type{Kind: schema.Geometry}
	case "geomcollection", "geometrycollection":
		return schema.Type{Kind: schema.Geometry, Shape: "GEOMETRYCOLLECTION"}
	case "point", "linestring", "polygon", "multipoint", "multilinestring", "multipolygon":
		return schema.Type{Kind: schema.Geometry, Shape: strings.ToUpper(name)}
	}
	return schema.Type{}
}

func applyCollation(t *schema.Type, collation string) {
	t.Collation, t.Folds = collation, collationFolds(collation)
	charset, _, _ := strings.Cut(collation, "_")
	switch charset {
	case "", "utf8mb4", "gb18030":
	case "utf16", "utf16le", "utf32":
		t.MaxBytes /= 4 // the limit is applied to UTF-8, in which a character may take one byte
	case "ucs2":
		t.Charset, t.MaxBytes = schema.BMP, t.MaxBytes/2
	case "utf8", "utf8mb3":
		t.Charset = schema.BMP
	case "latin1":
		t.Charset = schema.Latin1
	default:
		t.Charset = schema.ASCII
	}
}

// takeCastType reads the target of a CAST, which has a vocabulary of its own. It returns nil for any other text.
func takeCastType(c *sqltext.Cursor) *schema.Type {
	name := strings.ToLower(c.Name())
	mark := *c
	size := sqltext.TakeModifiers(c).Number(0, 0)
	var t *schema.Type
	switch name {
	case "signed", "int", "integer":
		t = ParseType("bigint", "")
	case "unsigned":
		t = ParseType("bigint unsigned", "")
	case "char", "nchar", "varchar", "binary":
		t = &schema.Type{Kind: schema.Text, Name: "varchar", SQL: name + c.Since(mark).Text(), Length: size}
		if charset := takeCharset(c); name == "binary" || charset == "binary" {
			t.Kind, t.Name = schema.Bytes, "varbinary"
		}
	default:
		t = ParseType(name+c.Since(mark).Text(), "")
	}
	c.TakeAny("int", "integer")
	if t.Kind == schema.Unknown {
		return nil
	}
	return t
}

func takeCharset(c *sqltext.Cursor) string {
	if c.Take("charset") || c.Take("character", "set") {
		return strings.ToLower(c.Name())
	}
	return ""
}

// collationFolds reports whether a collation ignores case or accents.
func collationFolds(collation string) bool {
	collation = strings.ToLower(collation)
	return strings.HasSuffix(collation, "_ci") || strings.Contains(collation, "_ai_") || strings.HasSuffix(collation, "_w2")
}
