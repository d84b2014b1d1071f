package schema

import (
	"math"

	"github.com/seeder/seeder/internal/value"
)

// Days since 1970. PostgreSQL goes further both ways, but ISO 8601 text does not.
const (
	FirstDayOfYear1    = -719162
	FirstDayOfYear1000 = -354285
	lastDayOfYear9999  = 2932896
)

// IntType is an integer of so many bits.
func IntType(bits int, unsigned bool) Type {
	t := Type{Kind: Int, Unsigned: unsigned, Max: math.MaxInt64 >> (64 - bits)}
	switch {
	case !unsigned:
		t.Min = -t.Max - 1
	case bits < 64:
		t.Max = t.Max*2 + 1
	}
	return t
}

// DateType is a date from firstDay to the end of the year 9999.
func DateType(firstDay int64) Type {
	return Type{Kind: Date, Min: firstDay, Max: lastDayOfYear9999}
}

// TimestampType is an instant from firstDay to the end of the year 9999, with scale digits of a second.
func TimestampType(firstDay int64, scale int) Type {
	const endOfYear9999 = (lastDayOfYear9999 + 1) * value.Day
	return Type{Kind: Timestamp, Scale: scale, Min: firstDay * value.Day, Max: endOfYear9999 - resolution(scale)}
}

// TimeType is a time of day, with scale digits of a second.
func TimeType(scale int) Type {
	return Type{Kind: Time, Scale: scale, Max: value.Day - resolution(scale)}
}

// resolution is the microseconds in the last of so many digits of a second.
func resolution(scale int) int64 {
	const microsecondDigits = 6
	digits := min(max(scale, 0), microsecondDigits)
	return int64(math.Pow10(microsecondDigits - digits))
}
