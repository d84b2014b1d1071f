package rule

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/value"
)

const secondsInDay = value.Day / value.Second

// day is a date, as days since 1970, and clock a time of day, in microseconds. An instant is a time.Time.
type (
	day   int64
	clock int64
)

// period is a length of time by the calendar.
type period convert.Interval

func periodUnits() map[string]period {
	return map[string]period{
		"years": {Months: 12}, "months": {Months: 1}, "weeks": {Micros: 7 * value.Day}, "days": {Micros: value.Day},
		"hours": {Micros: value.Hour}, "minutes": {Micros: value.Minute}, "seconds": {Micros: value.Second},
	}
}

func (p period) times(_ *frame, args []any) (any, error) {
	if args[0] == nil {
		return nil, nil
	}
	if scaled, ok := p.scaled(args[0]); ok {
		return scaled, nil
	}
	return nil, fmt.Errorf("a period needs a number, of whole months and at most 10000 years, not %s", describe(args[0]))
}

func (p period) scaled(by any) (period, bool) {
	const mostYears = 10_000
	const mostMonths, mostMicros = mostYears * 12, float64(mostYears * 366 * value.Day)
	number, ok := decimalOf(by)
	if !ok {
		return p, false
	}
	factor, _ := number.Float64()
	months := float64(float64(p.Months) * factor) // the conversion stops a processor from fusing this with a later step
	micros := math.Round(float64(p.Micros) * factor)
	wholeMonths := months == math.Trunc(months)
	inRange := math.Abs(months) <= mostMonths && math.Abs(micros) <= mostMicros
	return period{Months: int64(months), Micros: int64(micros)}, wholeMonths && inRange
}

func (p period) length() int64 { return convert.Interval(p).Length() }

// String is an interval as PostgreSQL reads it or, below a day, a time as any engine does.
func (p period) String() string {
	var parts []string
	if p.Months != 0 {
		parts = append(parts, fmt.Sprintf("%d months", p.Months))
	}
	if days := p.Micros / value.Day; days != 0 {
		parts = append(parts, fmt.Sprintf("%d days", days))
	}
	if rest := p.Micros % value.Day; rest != 0 || parts == nil {
		parts = append(parts, value.Value{Kind: value.Time, N: rest}.String())
	}
	return strings.Join(parts, " ")
}

func periodOf(v any) (period, bool) {
	if duration, ok := v.(time.Duration); ok {
		return period{Micros: duration.Microseconds()}, true
	}
	p, ok := v.(period)
	return p, ok
}

func instantOf(v any) (time.Time, bool) {
	switch v := v.(type) {
	case time.Time:
		return v, true
	case day:
		return time.Unix(int64(v)*secondsInDay, 0).UTC(), true
	case string:
		if len(v) >= len(time.DateOnly) && v[4] == '-' {
			parsed, ok := value.ParseInstant(v)
			return parsed.Instant(), ok
		}
	}
	return time.Time{}, false
}

func clockOf(v any) (clock, bool) {
	if text, ok := v.(string); ok {
		parsed, ok := value.ParseClock(text)
		return clock(parsed.N), ok
	}
	c, ok := v.(clock)
	return c, ok
}

// calendarArithmetic reports false if the operands are not dates, times or periods that the operator takes.
func calendarArithmetic(operator string, a, b any) (any, bool) {
	left, leftIsPeriod := periodOf(a)
	right, rightIsPeriod := periodOf(b)
	switch {
	case operator == "*" && leftIsPeriod:
		return left.scaled(b)
	case operator == "*" && rightIsPeriod:
		return right.scaled(a)
	case operator == "/" && leftIsPeriod && rightIsPeriod:
		return float64(left.length()) / float64(right.length()), right.length() != 0
	case operator == "+" && rightIsPeriod:
		return addPeriod(a, convert.Interval(right))
	case operator == "+" && leftIsPeriod:
		return addPeriod(b, convert.Interval(left))
	case operator == "+" && is[day](a) && is[clock](b):
		micros := int64(a.(day))*value.Day + int64(b.(clock))
		return time.UnixMicro(micros).UTC(), true
	case operator == "-" && rightIsPeriod:
		return addPeriod(a, convert.Interval(right).Negated())
	case operator == "-":
		return difference(a, b)
	}
	return nil, false
}

func difference(a, b any) (any, bool) {
	if x, y, ok := convertBoth(a, b, instantOf); ok {
		return period{Micros: x.UnixMicro() - y.UnixMicro()}, true
	}
	x, y, ok := convertBoth(a, b, clockOf)
	return period{Micros: int64(x - y)}, ok
}

// addPeriod keeps a day a day if the period is whole days, and wraps a time of day at midnight.
func addPeriod(from any, by convert.Interval) (any, bool) {
	if p, ok := periodOf(from); ok {
		return period{Months: p.Months + by.Months, Micros: p.Micros + by.Micros}, true
	}
	if c, ok := clockOf(from); ok {
		return clock(value.TimeOfDay(int64(c) + by.Micros)), true
	}
	instant, ok := instantOf(from)
	instant = by.AddTo(instant)
	if isDay(from) && by.Micros%value.Day == 0 {
		return day(instant.Unix() / secondsInDay), ok
	}
	return instant, ok
}

// isDay tells a date from a timestamp, also where it is written as text.
func isDay(instant any) bool {
	if text, ok := instant.(string); ok {
		return len(text) == len(time.DateOnly)
	}
	return is[day](instant)
}

func calendarHint(v any) string {
	if _, ok := instantOf(v); ok {
		return "; add a period to a date, such as days(3)"
	}
	return ""
}

// yearsBetween counts the whole years from its first argument to its second.
func yearsBetween(_ *frame, args []any) (any, error) {
	if args[0] == nil {
		return nil, nil
	}
	from, to, ok := convertBoth(args[0], args[1], instantOf)
	if !ok {
		return nil, fmt.Errorf("years_since needs a date, not %s", describe(args[0]))
	}
	years := to.Year() - from.Year()
	if cmp.Or(cmp.Compare(to.Month(), from.Month()), cmp.Compare(to.Day(), from.Day())) < 0 {
		years--
	}
	return years, nil
}
