package rule

import (
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/seeder/seeder/internal/value"
)

const secondsInDay = value.Day / value.Second

// day is a date, as days since 1970, and clock a time of day, in microseconds. An instant is a time.Time.
type (
	day   int64
	clock int64
)

// period is a length of time by the calendar: months, whose length varies, and then microseconds.
type period struct{ months, micros int64 }

func periodUnits() map[string]period {
	return map[string]period{
		"years": {months: 12}, "months": {months: 1}, "weeks": {micros: 7 * value.Day}, "days": {micros: value.Day},
		"hours": {micros: value.Hour}, "minutes": {micros: value.Minute}, "seconds": {micros: value.Second},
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
	const longest = 10_000 * 366 * value.Day
	number, ok := exactOf(by)
	if !ok {
		return p, false
	}
	factor, _ := number.Float64()
	months, micros := float64(float64(p.months)*factor), math.Round(float64(p.micros)*factor)
	return period{int64(months), int64(micros)}, months == math.Trunc(months) && math.Abs(months) <= 120_000 && math.Abs(micros) <= float64(longest)
}

// roughly is for comparing, with 30 days to a month as in PostgreSQL.
func (p period) roughly() int64 { return p.months*30*value.Day + p.micros }

// String is an interval as PostgreSQL reads it or, below a day, a time as any engine does.
func (p period) String() string {
	var parts []string
	if p.months != 0 {
		parts = append(parts, fmt.Sprintf("%d months", p.months))
	}
	if days := p.micros / value.Day; days != 0 {
		parts = append(parts, fmt.Sprintf("%d days", days))
	}
	if rest := p.micros % value.Day; rest != 0 || parts == nil {
		parts = append(parts, value.Value{Kind: value.Time, N: rest}.String())
	}
	return strings.Join(parts, " ")
}

func periodOf(v any) (period, bool) {
	if duration, ok := v.(time.Duration); ok {
		return period{micros: duration.Microseconds()}, true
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

func calendarArithmetic(operator string, a, b any) (any, bool) {
	left, aPeriod := periodOf(a)
	right, bPeriod := periodOf(b)
	switch {
	case operator == "*" && aPeriod:
		return left.scaled(b)
	case operator == "*" && bPeriod:
		return right.scaled(a)
	case operator == "/" && aPeriod && bPeriod:
		return float64(left.roughly()) / float64(right.roughly()), right.roughly() != 0
	case operator == "+" && bPeriod:
		return moved(a, right)
	case operator == "+" && aPeriod:
		return moved(b, left)
	case operator == "-" && bPeriod:
		return moved(a, period{-right.months, -right.micros})
	case operator == "-":
		return difference(a, b)
	}
	date, isDay := a.(day)
	hour, isClock := b.(clock)
	return time.UnixMicro(int64(date)*value.Day + int64(hour)).UTC(), operator == "+" && isDay && isClock
}

func difference(a, b any) (any, bool) {
	if x, y, ok := both(a, b, instantOf); ok {
		return period{micros: x.UnixMicro() - y.UnixMicro()}, true
	}
	x, y, ok := both(a, b, clockOf)
	return period{micros: int64(x - y)}, ok
}

// moved adds a period. A day stays a day if the period is whole days, and a time of day wraps at midnight.
func moved(from any, by period) (any, bool) {
	if p, ok := periodOf(from); ok {
		return period{p.months + by.months, p.micros + by.micros}, true
	}
	if c, ok := clockOf(from); ok {
		micros := int64(c) + by.micros
		return clock(micros - value.FloorDiv(micros, value.Day)*value.Day), true
	}
	instant, ok := instantOf(from)
	instant = time.UnixMicro(value.AddMonths(instant, int(by.months)).UnixMicro() + by.micros).In(instant.Location())
	_, isDay := from.(day)
	if text, isText := from.(string); (isDay || isText && len(text) == len(time.DateOnly)) && by.micros%value.Day == 0 {
		return day(instant.Unix() / secondsInDay), ok
	}
	return instant, ok
}

func calendarHint(v any) string {
	if _, ok := instantOf(v); ok {
		return "; add a period to a date, such as days(3)"
	}
	return ""
}
