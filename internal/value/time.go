package value

import "time"

// Microseconds in larger units of time.
const (
	Second int64 = 1e6
	Minute       = 60 * Second
	Hour         = 60 * Minute
	Day          = 24 * Hour
)

// IsInstant reports whether v is a Date or a Timestamp.
func (v *Value) IsInstant() bool { return v.Kind == Date || v.Kind == Timestamp }

// Instant returns a Date or a Timestamp as a time in UTC.
func (v *Value) Instant() time.Time {
	if v.Kind == Date {
		return time.Unix(v.N*(Day/Second), 0).UTC()
	}
	return time.UnixMicro(v.N).UTC()
}

// TimeOfDay returns the microseconds since the last midnight.
func TimeOfDay(micros int64) int64 { return micros - FloorDiv(micros, Day)*Day }

// AddMonths moves by the calendar, as SQL does: a month after 31 January is the last day of February.
func AddMonths(from time.Time, months int) time.Time {
	moved := from.AddDate(0, months, 0)
	if moved.Day() != from.Day() {
		return moved.AddDate(0, 0, -moved.Day())
	}
	return moved
}

// FloorDiv divides by a positive number, rounding toward minus infinity.
func FloorDiv(a, b int64) int64 {
	q := a / b
	if a%b < 0 {
		q--
	}
	return q
}

// CeilDiv divides by a positive number, rounding toward plus infinity.
func CeilDiv(a, b int64) int64 { return -FloorDiv(-a, b) }
