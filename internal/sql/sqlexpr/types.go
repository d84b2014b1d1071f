package sqlexpr

import (
	"strconv"

	"github.com/seeder/seeder/internal/schema"
)

// The types that the common form casts to, whatever the engine.

// NumericType is an exact number of any size.
func NumericType() *schema.Type {
	return withName(schema.Type{Kind: schema.Decimal}, "numeric", "numeric")
}

func boolType() *schema.Type { return withName(schema.Type{Kind: schema.Bool}, "bool", "boolean") }

func textType() *schema.Type { return withName(schema.Type{Kind: schema.Text}, "text", "text") }

func integerType(bits int) *schema.Type {
	name := "int" + strconv.Itoa(bits/8)
	return withName(schema.IntType(bits, false), name, name)
}

func bitsType() *schema.Type { return withName(schema.Type{Kind: schema.Bit}, "varbit", "bit varying") }

func jsonType() *schema.Type { return withName(schema.Type{Kind: schema.JSON}, "jsonb", "jsonb") }

func dateType() *schema.Type {
	return withName(schema.DateType(schema.FirstDayOfYear1), "date", "date")
}

func timeType() *schema.Type {
	return withName(schema.TimeType(microseconds), "time", "time without time zone")
}

func timestampType() *schema.Type {
	return withName(schema.TimestampType(schema.FirstDayOfYear1, microseconds), "timestamp", "timestamp without time zone")
}

// microseconds is the scale of the finest time.
const microseconds = 6

func withName(t schema.Type, name, sql string) *schema.Type {
	t.Name, t.SQL = name, sql
	return &t
}
