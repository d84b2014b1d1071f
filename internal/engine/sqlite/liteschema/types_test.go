package liteschema

import (
	"math"
	"testing"

	"github.com/seeder/seeder/internal/schema"
)

func TestSQLiteKindsFollowTheNameAndThenAffinity(t *testing.T) {
	for declared, want := range map[string]schema.Kind{
		"": schema.Any, "ANY": schema.Any, "widget": schema.Any, "DATETIME": schema.Timestamp, "Boolean": schema.Bool,
		"NVARCHAR(12)": schema.Text, "DECIMAL(5, 2)": schema.Decimal, "POINT": schema.Int, "BLOB SUB_TYPE TEXT": schema.Text,
		"DOUBLE PRECISION": schema.Float, "uuid": schema.UUID, "timestamp with time zone": schema.Timestamp,
	} {
		if got := ParseType(declared, "").Kind; got != want {
			t.Errorf("%q is of kind %d, want %d", declared, got, want)
		}
	}
}

func TestAnUnsignedIntegerStartsAtZero(t *testing.T) {
	if got := ParseType("UNSIGNED BIG INT", ""); got.Min != 0 || got.Max != math.MaxInt64 {
		t.Errorf("it runs from %d to %d", got.Min, got.Max)
	}
}
