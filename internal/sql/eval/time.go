package eval

import (
	"fmt"
	"strings"
	"time"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/value"
)

// shift is the arithmetic of dates, times and intervals. An interval is Text.
func shift(operator string, a, b value.Value) (value.Value, error) {
	temporal := func(v *value.Value) bool { return isInstant(v) || v.Kind == value.Time }
	if operator != "-" && !temporal(&a) && (temporal(&b) || a.IsNumber()) {
		a, b = b, a
	}
	sign := int64(1)
	if operator == "-" {
		sign = -1
	}
	interval, isInterval := convert.Interval{}, false
	if b.Kind == value.Text {
		interval, isInterval = convert.ParseInterval(string(b.B))
	}
	switch own, ownIsInterval := convert.ParseInterval(string(a.B)); {
	case operator == "*" && a.Kind == value.Text && ownIsInterval && b.IsNumber():
		return intervalOf(int64(float64(own.Length()) * b.Float())), nil
	case operator != "+" && operator != "-":
	case a.Kind == value.Date && b.Kind == value.Int:
		return value.Value{Kind: value.Date, N: a.N + sign*b.N}, nil
	case a.Kind == value.Date && b.Kind == value.Date && sign < 0:
		return value.OfInt(a.N - b.N), nil
	case a.Kind == value.Date && b.Kind == value.Time:
		return value.Value{Kind: value.Timestamp, N: micros(&a) + sign*b.N}, nil
	case temporal(&a) && temporal(&b) && sign < 0:
		return intervalOf(micros(&a) - micros(&b)), nil
	case a.Kind == value.Time && isInterval:
		moved := a.N + sign*interval.Micros
		return value.Value{Kind: value.Time, N: moved - value.FloorDiv(moved, value.Day)*value.Day}, nil
	case isInstant(&a) && isInterval:
		return value.Value{Kind: value.Timestamp, N: value.AddMonths(a.Instant(), int(sign*interval.Months)).UnixMicro() + sign*interval.Micros}, nil
	case a.Kind == value.Text && ownIsInterval && isInterval:
		return intervalOf(own.Length() + sign*interval.Length()), nil
	}
	return value.Value{}, ErrUnknown
}

func intervalOf(micros int64) value.Value {
	return value.Value{Kind: value.Text, B: convert.AppendInterval(nil, micros)}
}

func timeFunction(name string, args []node) function {
	switch count := len(args); {
	case name == "interval" && count == 2:
		return func(v []value.Value) (value.Value, error) {
			return value.OfText(v[0].String() + " " + v[1].String()), nil
		}
	case (name == "extract" || name == "date_part") && count == 2:
		return func(v []value.Value) (value.Value, error) { return extract(strings.ToLower(v[0].String()), v[1]) }
	case name == "date_trunc" && count == 2:
		return onInstant(1, func(t time.Time, v []value.Value) (value.Value, error) { return truncateTime(v[0].String(), t) })
	case name == "timezone" && count == 2:
		return onInstant(1, func(_ time.Time, v []value.Value) (value.Value, error) {
			if !strings.EqualFold(v[0].String(), "UTC") {
				return v[1], ErrUnknown
			}
			return v[1], nil
		})
	case name == "strftime" && count == 2:
		return onInstant(1, func(t time.Time, v []value.Value) (value.Value, error) { return strftime(v[0].String(), t) })
	case name == "datediff" && count == 2:
		return onInstant(0, func(t time.Time, v []value.Value) (value.Value, error) {
			if !isInstant(&v[1]) {
				return v[1], ErrUnknown
			}
			return value.OfInt(value.FloorDiv(t.UnixMicro(), value.Day) - value.FloorDiv(micros(&v[1]), value.Day)), nil
		})
	case count != 1:
		return nil
	}
	if change := instantConversion(name); change != nil {
		return onInstant(0, func(t time.Time, _ []value.Value) (value.Value, error) { return change(t.UnixMicro()), nil })
	}
	return nil
}

func instantConversion(name string) func(micros int64) value.Value {
	const daysBeforeEpoch = 719528 // MySQL counts from year 0
	switch name {
	case "date":
		return func(n int64) value.Value { return value.Value{Kind: value.Date, N: value.FloorDiv(n, value.Day)} }
	case "datetime":
		return func(n int64) value.Value { return value.Value{Kind: value.Timestamp, N: n - n%value.Second} }
	case "unix_timestamp", "unixepoch":
		return func(n int64) value.Value { return value.OfInt(n / value.Second) }
	case "to_days":
		return func(n int64) value.Value { return value.OfInt(value.FloorDiv(n, value.Day) + daysBeforeEpoch) }
	case "to_seconds":
		return func(n int64) value.Value { return value.OfInt((n + daysBeforeEpoch*value.Day) / value.Second) }
	case "isfinite":
		return func(int64) value.Value { return value.OfBool(true) }
	}
	return nil
}

// onInstant calls f with one argument read as an instant.
func onInstant(position int, f func(time.Time, []value.Value) (value.Value, error)) function {
	return func(v []value.Value) (value.Value, error) {
		instant, ok := v[position], isInstant(&v[position])
		if instant.Kind == value.Text {
			instant, ok = value.ParseInstant(string(instant.B))
		}
		if !ok {
			return instant, ErrUnknown
		}
		return f(instant.Instant(), v)
	}
}

func extract(field string, source value.Value) (value.Value, error) {
	if interval, ok := convert.ParseInterval(string(source.B)); ok && field == "epoch" && source.Kind == value.Text {
		return value.OfInt(interval.Length() / value.Second), nil
	}
	if !isInstant(&source) && source.Kind != value.Time {
		return source, ErrUnknown
	}
	t := source.Instant()
	n, known := map[string]int{
		"year": t.Year(), "quarter": (int(t.Month()) + 2) / 3, "month": int(t.Month()), "day": t.Day(),
		"hour": t.Hour(), "minute": t.Minute(), "second": t.Second(), "epoch": int(t.Unix()),
		"dow": int(t.Weekday()), "isodow": (int(t.Weekday())+6)%7 + 1, "doy": t.YearDay(),
	}[field]
	if !known {
		return source, fmt.Errorf("%w: the field %s", ErrUnknown, field)
	}
	return value.OfInt(int64(n)), nil
}

func truncateTime(unit string, t time.Time) (value.Value, error) {
	year, month, day := t.Date()
	switch unit = strings.ToLower(unit); unit {
	case "year":
		month, day = time.January, 1
	case "quarter":
		month, day = month-(month-1)%3, 1
	case "month":
		day = 1
	case "week":
		day -= (int(t.Weekday()) + 6) % 7
	default:
		length, known := convert.IntervalUnit(unit)
		if !known || length.Micros == 0 {
			return value.Value{}, ErrUnknown
		}
		return value.OfTime(t.Truncate(time.Duration(length.Micros) * time.Microsecond)), nil
	}
	return value.OfTime(time.Date(year, month, day, 0, 0, 0, 0, time.UTC)), nil
}

// strftime is SQLite's, for the common fields.
func strftime(format string, t time.Time) (value.Value, error) {
	var fields []string
	for field, layout := range map[string]string{
		"%Y": "2006", "%m": "01", "%d": "02", "%H": "15", "%M": "04", "%S": "05", "%f": "05.000", "%F": time.DateOnly, "%T": time.TimeOnly,
	} {
		fields = append(fields, field, t.Format(layout))
	}
	text := strings.NewReplacer(fields...).Replace(format)
	if strings.Contains(text, "%") {
		return value.Value{}, ErrUnknown
	}
	return value.OfText(text), nil
}
