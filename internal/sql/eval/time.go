package eval

import (
	"fmt"
	"strings"
	"time"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/value"
)

func timeFunction(name string, args []node) function {
	switch len(args) {
	case 1:
		if change := instantConversion(name); change != nil {
			return onInstant(0, func(t time.Time, _ []value.Value) (value.Value, error) { return change(t.UnixMicro()), nil })
		}
	case 2:
		return binaryTimeFunction(name)
	}
	return nil
}

func binaryTimeFunction(name string) function {
	switch name {
	case "interval":
		return func(v []value.Value) (value.Value, error) {
			return value.OfText(v[0].String() + " " + v[1].String()), nil
		}
	case "extract", "date_part":
		return func(v []value.Value) (value.Value, error) { return extract(strings.ToLower(v[0].String()), v[1]) }
	case "date_trunc":
		return onInstant(1, func(t time.Time, v []value.Value) (value.Value, error) { return dateTrunc(v[0].String(), t) })
	case "strftime":
		return onInstant(1, func(t time.Time, v []value.Value) (value.Value, error) { return strftime(v[0].String(), t) })
	case "timezone":
		return onInstant(1, atTimeZone)
	case "datediff":
		return onInstant(0, dateDiff)
	}
	return nil
}

// atTimeZone knows only UTC, in which every instant already is.
func atTimeZone(_ time.Time, v []value.Value) (value.Value, error) {
	if !strings.EqualFold(v[0].String(), "UTC") {
		return v[1], ErrUnknown
	}
	return v[1], nil
}

// dateDiff is MySQL's, which counts midnights.
func dateDiff(end time.Time, v []value.Value) (value.Value, error) {
	if !v[1].IsInstant() {
		return v[1], ErrUnknown
	}
	endDay := value.FloorDiv(end.UnixMicro(), value.Day)
	startDay := value.FloorDiv(micros(&v[1]), value.Day)
	return value.OfInt(endDay - startDay), nil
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
		instant := v[position]
		if instant.Kind == value.Text {
			instant, _ = value.ParseInstant(string(instant.B))
		}
		if !instant.IsInstant() {
			return instant, ErrUnknown
		}
		return f(instant.Instant(), v)
	}
}

func extract(field string, source value.Value) (value.Value, error) {
	if interval, ok := asInterval(&source); ok && field == "epoch" {
		return value.OfInt(interval.Length() / value.Second), nil
	}
	if !isTemporal(&source) {
		return source, ErrUnknown
	}
	t := source.Instant()
	var n int
	switch field {
	case "year":
		n = t.Year()
	case "quarter":
		n = (int(t.Month()) + 2) / 3
	case "month":
		n = int(t.Month())
	case "day":
		n = t.Day()
	case "hour":
		n = t.Hour()
	case "minute":
		n = t.Minute()
	case "second":
		n = t.Second()
	case "epoch":
		n = int(t.Unix())
	case "dow":
		n = int(t.Weekday())
	case "isodow":
		n = daysSinceMonday(t) + 1
	case "doy":
		n = t.YearDay()
	default:
		return source, fmt.Errorf("%w: the field %s", ErrUnknown, field)
	}
	return value.OfInt(int64(n)), nil
}

func daysSinceMonday(t time.Time) int { return (int(t.Weekday()) + 6) % 7 }

func dateTrunc(unit string, t time.Time) (value.Value, error) {
	unit = strings.ToLower(unit)
	year, month, day := t.Date()
	switch unit {
	case "year":
		month, day = time.January, 1
	case "quarter":
		month -= (month - 1) % 3
		day = 1
	case "month":
		day = 1
	case "week":
		day -= daysSinceMonday(t)
	default:
		length, known := convert.IntervalUnit(unit)
		if !known || length.Micros == 0 {
			return value.Value{}, ErrUnknown
		}
		step := time.Duration(length.Micros) * time.Microsecond
		return value.OfTime(t.Truncate(step)), nil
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
