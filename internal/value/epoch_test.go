package value_test

import (
	"testing"
	"time"

	"github.com/seeder/seeder/internal/value"
)

func TestAnInstantIsStoredInAUnitAndReadBack(t *testing.T) {
	instant := time.Date(2021, time.March, 4, 18, 0, 0, 0, time.UTC)
	for name, want := range map[string]float64{"s": 1614880800, "ms": 1614880800e3, "us": 1614880800e6, "ns": 1614880800e9, "julian": 2459278.25} {
		unit, known := value.ParseTimeUnit(name)
		var stored value.Value
		unit.Set(instant, &stored)
		if back := value.InstantOfNumber(&stored); !known || stored.Float() != want || !back.Instant().Equal(instant) {
			t.Errorf("%s: stored as %s, and read as %s", name, stored, back)
		}
	}
}
