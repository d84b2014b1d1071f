package convert

import (
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/seeder/seeder/internal/value"
)

// Interval is a length of time. Months are apart because they differ in length.
type Interval struct{ Months, Micros int64 }

// Length counts a month as 30 days, as PostgreSQL does when it compares intervals.
func (i Interval) Length() int64 { return i.Months*30*value.Day + i.Micros }

// Negated returns the same length of time in the other direction.
func (i Interval) Negated() Interval { return Interval{Months: -i.Months, Micros: -i.Micros} }

// AddTo moves an instant by the months and then by the rest, and keeps its zone.
func (i Interval) AddTo(instant time.Time) time.Time {
	moved := value.AddMonths(instant, int(i.Months))
	return time.UnixMicro(moved.UnixMicro() + i.Micros).In(instant.Location())
}

// intervalPart captures a sign, and then a time of day or else an amount and its unit.
var intervalPart = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\s*([-+]?)\s*(?:(\d+:\d\d(?::[\d.]+)?)|([\d.]+)\s*([a-z]*))`)
})

// ParseInterval reads text such as "1 year 2 mons", "-3 days" or "01:30:00".
func ParseInterval(text string) (Interval, bool) {
	var total Interval
	text = strings.ToLower(strings.Trim(text, "@ "))
	for {
		part, rest, ok := cutIntervalPart(text)
		if !ok {
			return total, false
		}
		total.Months += part.Months
		total.Micros += part.Micros
		if rest == "" {
			return total, true
		}
		text = rest
	}
}

func cutIntervalPart(text string) (part Interval, rest string, ok bool) {
	match := intervalPart().FindStringSubmatch(text)
	if match == nil {
		return part, "", false
	}
	sign, clockText, amountText, unitName := match[1], match[2], match[3], match[4]
	if clockText != "" {
		var clock value.Value
		clock, ok = value.ParseClock(clockText)
		part.Micros = clock.N
	} else {
		amount, _ := strconv.ParseFloat(amountText, 64)
		part, ok = IntervalUnit(unitName)
		part.Months = int64(amount * float64(part.Months))
		part.Micros = int64(amount * float64(part.Micros))
	}
	if sign == "-" {
		part = part.Negated()
	}
	return part, text[len(match[0]):], ok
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
