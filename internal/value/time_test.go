package value

import (
	"testing"
	"time"
)

func TestAddMonthsStopsAtTheEndOfAShortMonth(t *testing.T) {
	for _, c := range []struct {
		from   string
		months int
		want   string
	}{
		{"2024-01-31", 1, "2024-02-29"}, {"2023-01-31", 1, "2023-02-28"}, {"2024-02-29", 12, "2025-02-28"},
		{"2024-03-31", -1, "2024-02-29"}, {"2024-11-15", 3, "2025-02-15"},
	} {
		from, _ := ParseInstant(c.from)
		if got := AddMonths(from.Instant(), c.months).Format(time.DateOnly); got != c.want {
			t.Errorf("%s and %d months: got %s, want %s", c.from, c.months, got, c.want)
		}
	}
}

func TestDivisionRoundsTheSameWayBelowZero(t *testing.T) {
	for _, c := range []struct{ a, floor, ceil int64 }{{7, 2, 3}, {6, 2, 2}, {0, 0, 0}, {-6, -2, -2}, {-7, -3, -2}} {
		if floor, ceil := FloorDiv(c.a, 3), CeilDiv(c.a, 3); floor != c.floor || ceil != c.ceil {
			t.Errorf("%d / 3: got %d and %d, want %d and %d", c.a, floor, ceil, c.floor, c.ceil)
		}
	}
}

func TestTimeOfDayWrapsAtMidnight(t *testing.T) {
	for micros, want := range map[int64]int64{Hour: Hour, Day: 0, 3*Day + Minute: Minute, -Hour: 23 * Hour} {
		if got := TimeOfDay(micros); got != want {
			t.Errorf("%d: got %d, want %d", micros, got, want)
		}
	}
}
