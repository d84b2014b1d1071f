package convert

import (
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func toInstant(t *schema.Type, v *value.Value) error {
	if v.Kind == value.Text {
		instant, ok := value.ParseInstant(string(v.B))
		if !ok {
			return ErrForm
		}
		v.SetN(instant.Kind, instant.N)
	}
	switch {
	case v.Kind != value.Date && v.Kind != value.Timestamp:
		return ErrForm
	case t.Kind == schema.Date && v.Kind == value.Timestamp:
		v.SetN(value.Date, value.FloorDiv(v.N, value.Day))
	case t.Kind == schema.Timestamp && v.Kind == value.Date:
		v.SetN(value.Timestamp, v.N*value.Day)
	case t.Kind == schema.Timestamp:
		dropFraction(t, v)
	}
	return nil
}

func toClock(t *schema.Type, v *value.Value) error {
	switch v.Kind {
	case value.Time:
	case value.Timestamp:
		v.SetN(value.Time, v.N-value.FloorDiv(v.N, value.Day)*value.Day)
	default:
		clock, ok := value.ParseClock(v.String())
		if !ok {
			return ErrForm
		}
		v.SetN(value.Time, clock.N)
	}
	dropFraction(t, v)
	return nil
}

func dropFraction(t *schema.Type, v *value.Value) {
	if v.N%value.Second != 0 && t.Scale < 6 {
		unit := Pow10[6-max(t.Scale, 0)]
		v.N = value.FloorDiv(v.N, unit) * unit
	}
}

// Interval is a length of time. Months are apart because they differ in length.
type Interval struct{ Months, Micros int64 }

// Length counts a month as 30 days, as PostgreSQL does when it compares intervals.
func (i Interval) Length() int64 { return i.Months*30*value.Day + i.Micros }

var intervalPart = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\s*([-+]?)\s*(?:(\d+:\d\d(?::[\d.]+)?)|([\d.]+)\s*([a-z]*))`)
})

// ParseInterval reads text such as "1 year 2 mons", "-3 days" or "01:30:00".
func ParseInterval(text string) (Interval, bool) {
	var total Interval
	text = strings.ToLower(strings.Trim(text, "@ "))
	for first := true; first || text != ""; first = false {
		part := intervalPart().FindStringSubmatch(text)
		if part == nil {
			return total, false
		}
		text = text[len(part[0]):]
		amount, unit := 1.0, Interval{}
		var known bool
		if part[2] != "" {
			clock, ok := value.ParseClock(part[2])
			unit.Micros, known = clock.N, ok
		} else {
			amount, _ = strconv.ParseFloat(part[3], 64)
			unit, known = IntervalUnit(part[4])
		}
		if !known {
			return total, false
		}
		if part[1] == "-" {
			amount = -amount
		}
		total.Months += int64(amount * float64(unit.Months))
		total.Micros += int64(amount * float64(unit.Micros))
	}
	return total, true
}

// IntervalUnit returns one of the named unit, such as "day" or "mons".
func IntervalUnit(name string) (Interval, bool) {
	switch strings.TrimSuffix(name, "s") {
	case "microsecond":
		return Interval{Micros: 1}, true
	case "millisecond":
		return Interval{Micros: 1000}, true
	case "second", "sec", "":
		return Interval{Micros: value.Second}, true
	case "minute", "min":
		return Interval{Micros: value.Minute}, true
	case "hour", "h":
		return Interval{Micros: value.Hour}, true
	case "day", "d":
		return Interval{Micros: value.Day}, true
	case "week":
		return Interval{Micros: 7 * value.Day}, true
	case "month", "mon":
		return Interval{Months: 1}, true
	case "quarter":
		return Interval{Months: 3}, true
	case "year":
		return Interval{Months: 12}, true
	}
	return Interval{}, false
}

// AppendInterval appends a length of time in the form that PostgreSQL prints.
func AppendInterval(b []byte, micros int64) []byte {
	if days := micros / value.Day; days != 0 {
		b = append(strconv.AppendInt(b, days, 10), " days "...)
	}
	clock := value.Value{Kind: value.Time, N: micros % value.Day}
	return clock.AppendText(b)
}
