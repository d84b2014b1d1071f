package pgschema

import (
	"testing"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/testdb"
	"github.com/seeder/seeder/internal/value"
)

func typeNamed(written string) *schema.Type {
	name, _ := TakeTypeName(sqltext.NewCursor(Dialect, written))
	return ResolveType(name, nil)
}

func TestTypesAreSpelledAsTheServerDoes(t *testing.T) {
	testdb.NeedsPostgres(t, 15)
	db := testdb.Postgres(t)
	for _, written := range []string{
		"INT", "int8", "smallint ARRAY", "int4[3][]", "_text", "float", "float(10)", "double precision", "dec(5)", "numeric(4,-2)",
		"char", "bpchar", `"char"`, "national character varying(7)", "pg_catalog.varchar(3)[]", "bit", `"bit"`, "bit varying(4)",
		"timestamp(3) with time zone", "timestamptz", "time", "timetz(0)", "interval day to second(2)", "bool", "int4multirange",
	} {
		db.Exec(t, "DROP TABLE IF EXISTS t; CREATE TABLE t (c "+written+")")
		want := db.Strings(t, "SELECT format_type(atttypid, atttypmod) FROM pg_attribute WHERE attrelid = 't'::regclass AND attnum = 1")[0]
		if got := typeNamed(written); got.SQL != want || got.Kind == schema.Unknown {
			t.Errorf("%s is %q of kind %d, want %q", written, got.SQL, got.Kind, want)
		}
	}
}

func TestTypeBounds(t *testing.T) {
	for _, c := range []struct {
		t        *schema.Type
		kind     value.Kind
		min, max string
	}{
		{typeNamed("int2"), value.Int, "-32768", "32767"},
		{typeNamed("oid"), value.Int, "0", "4294967295"},
		{typeNamed("date"), value.Date, "0001-01-01", "9999-12-31"},
		{typeNamed("time(0)"), value.Time, "00:00:00", "23:59:59"},
	} {
		least, most := value.Value{Kind: c.kind, N: c.t.Min}, value.Value{Kind: c.kind, N: c.t.Max}
		if least.String() != c.min || most.String() != c.max {
			t.Errorf("%s runs from %s to %s, want %s to %s", c.t.SQL, least, most, c.min, c.max)
		}
	}
}
