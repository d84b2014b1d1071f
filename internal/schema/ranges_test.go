package schema

import (
	"math"
	"testing"
	"time"
)

func TestIntType(t *testing.T) {
	for _, c := range []struct {
		bits     int
		unsigned bool
		min, max int64
	}{
		{8, false, math.MinInt8, math.MaxInt8},
		{8, true, 0, math.MaxUint8},
		{24, false, -8388608, 8388607},
		{32, true, 0, math.MaxUint32},
		{64, false, math.MinInt64, math.MaxInt64},
		{64, true, 0, math.MaxInt64},
	} {
		got := IntType(c.bits, c.unsigned)
		if got.Kind != Int || got.Min != c.min || got.Max != c.max || got.Unsigned != c.unsigned {
			t.Errorf("%d bits, unsigned %t: got %+v", c.bits, c.unsigned, got)
		}
	}
}

func TestBoundsOfDatesAndTimes(t *testing.T) {
	const day, microsecond = 24 * 60 * 60 * 1_000_000, 1
	for _, c := range []struct {
		t        Type
		unit     int64
		min, max string
	}{
		{DateType(FirstDayOfYear1), day, "0001-01-01 00:00:00", "9999-12-31 00:00:00"},
		{DateType(FirstDayOfYear1000), day, "1000-01-01 00:00:00", "9999-12-31 00:00:00"},
		{TimestampType(FirstDayOfYear1, 0), microsecond, "0001-01-01 00:00:00", "9999-12-31 23:59:59"},
		{TimestampType(FirstDayOfYear1000, 3), microsecond, "1000-01-01 00:00:00", "9999-12-31 23:59:59.999"},
		{TimeType(-1), microsecond, "1970-01-01 00:00:00", "1970-01-01 23:59:59"},
		{TimeType(6), microsecond, "1970-01-01 00:00:00", "1970-01-01 23:59:59.999999"},
		{TimeType(9), microsecond, "1970-01-01 00:00:00", "1970-01-01 23:59:59.999999"},
	} {
		format := func(n int64) string { return time.UnixMicro(n * c.unit).UTC().Format("2006-01-02 15:04:05.999999") }
		if first, last := format(c.t.Min), format(c.t.Max); first != c.min || last != c.max {
			t.Errorf("got %s to %s, want %s to %s", first, last, c.min, c.max)
		}
	}
}
