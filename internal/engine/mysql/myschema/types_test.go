package myschema

import (
	"math"
	"testing"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func TestMySQLCollations(t *testing.T) {
	for collation, want := range map[string]bool{
		"utf8mb4_0900_ai_ci": true, "utf8mb4_0900_as_ci": true, "utf8mb4_uca1400_ai_cs": true,
		"utf8mb4_0900_as_cs": false, "utf8mb4_bin": false, "latin1_general_cs": false,
	} {
		if got := ParseType("text", collation).Folds; got != want {
			t.Errorf("%s folds: %t", collation, got)
		}
	}
}

func TestTypeBounds(t *testing.T) {
	for _, c := range []struct {
		t        *schema.Type
		kind     value.Kind
		min, max string
	}{
		{ParseType("mediumint(8) unsigned zerofill", ""), value.Int, "0", "16777215"},
		{ParseType("bigint unsigned", ""), value.Int, "0", value.OfInt(math.MaxInt64).String()},
		{ParseType("year(4)", ""), value.Int, "1901", "2155"},
		{ParseType("datetime(2)", ""), value.Timestamp, "1000-01-01 00:00:00", "9999-12-31 23:59:59.99"},
		{ParseType("timestamp", ""), value.Timestamp, "1970-01-01 00:00:01", "2038-01-19 03:14:07"},
		{ParseType("time", ""), value.Time, "-838:59:59", "838:59:59"},
	} {
		least, most := value.Value{Kind: c.kind, N: c.t.Min}, value.Value{Kind: c.kind, N: c.t.Max}
		if least.String() != c.min || most.String() != c.max {
			t.Errorf("%s runs from %s to %s, want %s to %s", c.t.SQL, least, most, c.min, c.max)
		}
	}
}
