package value

import (
	"math"
	"slices"
	"time"
)

// TimeUnit says how a number stores an instant: as time since 1970, or as a Julian day.
type TimeUnit uint8

// The units.
const (
	Seconds TimeUnit = iota
	Milliseconds
	Microseconds
	Nanoseconds
	JulianDays
)

// TimeUnitNames are in the order of the units.
func TimeUnitNames() []string { return []string{"s", "ms", "us", "ns", "julian"} }

// ParseTimeUnit reads one of TimeUnitNames.
func ParseTimeUnit(name string) (TimeUnit, bool) {
	at := slices.Index(TimeUnitNames(), name)
	return TimeUnit(max(at, 0)), at >= 0
}

func (u TimeUnit) String() string { return TimeUnitNames()[u] }

const (
	// julianDayOf1970 is where the Unix epoch lies among Julian days, which start at noon.
	julianDayOf1970 = 2440587.5
	// julianDigits after the point tell the seconds of a day apart.
	julianDigits, julianSteps = 6, 1e6
)

// Set makes out the number that stores an instant.
func (u TimeUnit) Set(t time.Time, out *Value) {
	switch u {
	case Milliseconds:
		out.SetN(Int, t.UnixMilli())
	case Microseconds:
		out.SetN(Int, t.UnixMicro())
	case Nanoseconds:
		out.SetN(Int, t.UnixNano())
	case JulianDays:
		out.SetDecimal(int64(math.Ceil((julianDayOf1970+float64(t.UnixMicro())/float64(Day))*julianSteps)), julianDigits)
	default:
		out.SetN(Int, t.Unix())
	}
}

// InstantOfNumber reads a number as an instant, in the unit that its size suggests.
func InstantOfNumber(v *Value) Value {
	const (
		millisFrom                    = 1e11         // as seconds, this is in the year 5138
		firstJulianDay, lastJulianDay = 2.3e6, 2.6e6 // the years 1585 and 2406; as seconds, four days of January 1970
	)
	number, whole := v.Float(), v.N
	if v.Kind != Int {
		whole = int64(number)
	}
	micros := whole * Second
	switch size := math.Abs(number); {
	case size >= millisFrom*1e6:
		micros = CeilDiv(whole, 1000)
	case size >= millisFrom*1e3:
		micros = whole
	case size >= millisFrom:
		micros = whole * 1000
	case number > firstJulianDay && number < lastJulianDay:
		micros = int64(math.Round((number - julianDayOf1970) * float64(Day)))
	}
	return Value{Kind: Timestamp, N: micros}
}
