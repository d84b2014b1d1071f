package value

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

var (
	plainNumber = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)$`)
	clockText   = regexp.MustCompile(`^(\d{1,3}):([0-5]\d)(?::([0-5]\d)(\.\d{1,9})?)?(?:Z|[-+]\d\d(?::?\d\d)?)?$`)
)

// MaxScale is the most digits that a Decimal has after its point.
const MaxScale = 18

// ParseNumber reads a number as the narrowest exact kind, or as a Float if it has an exponent.
func ParseNumber(s string) (Value, bool) {
	s = strings.TrimSpace(s)
	if n, err := strconv.ParseInt(s, 10, 64); err == nil {
		return OfInt(n), true
	}
	if !plainNumber.MatchString(s) {
		f, err := strconv.ParseFloat(s, 64)
		finite := !math.IsNaN(f) && !math.IsInf(f, 0)
		goSyntax := strings.ContainsAny(s, "xX_")
		return OfFloat(f), err == nil && finite && !goSyntax
	}
	whole, fraction, _ := strings.Cut(s, ".")
	if units, err := strconv.ParseInt(whole+fraction, 10, 64); err == nil && len(fraction) <= MaxScale {
		return Value{Kind: Decimal, N: units, Scale: uint8(len(fraction))}, true
	}
	return Value{Kind: BigNumber, B: []byte(strings.TrimPrefix(s, "+"))}, true
}

// ParseInstant reads an ISO 8601 date as a Date, and a date with a time as a
// Timestamp. A time with no offset is in UTC.
func ParseInstant(s string) (Value, bool) {
	s = strings.TrimSpace(s)
	if t, err := time.Parse(time.DateOnly, s); err == nil {
		return Value{Kind: Date, N: t.Unix() / (Day / Second)}, true
	}
	s = strings.Replace(s, "T", " ", 1)
	for _, clock := range []string{"15:04:05", "15:04"} {
		for _, zone := range []string{"", "Z07", "Z07:00", "Z0700", " Z07:00", " Z0700", "Z07:00:00"} {
			if t, err := time.Parse("2006-01-02 "+clock+zone, s); err == nil {
				return OfTime(t), true
			}
		}
	}
	return Value{}, false
}

// ParseClock reads a time of day such as 09:30 or 09:30:15.25. An offset is dropped.
func ParseClock(s string) (Value, bool) {
	parts := clockText.FindStringSubmatch(strings.TrimSpace(s))
	if parts == nil {
		return Value{}, false
	}
	var micros int64
	for i, unit := range []int64{Hour, Minute, Second, Second} {
		amount, _ := strconv.ParseFloat(parts[i+1], 64) // an absent part is zero
		micros += int64(math.Round(amount * float64(unit)))
	}
	return Value{Kind: Time, N: micros}, true
}
