package eval

import (
	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/value"
)

func isTemporal(v *value.Value) bool { return v.IsInstant() || v.Kind == value.Time }

// micros puts a date on the same scale as a timestamp or a time.
func micros(v *value.Value) int64 {
	if v.Kind == value.Date {
		return v.N * value.Day
	}
	return v.N
}

// asInterval reads an interval, which is held as Text.
func asInterval(v *value.Value) (convert.Interval, bool) {
	if v.Kind != value.Text {
		return convert.Interval{}, false
	}
	return convert.ParseInterval(string(v.B))
}

func intervalValue(micros int64) value.Value {
	return value.Value{Kind: value.Text, B: convert.AppendInterval(nil, micros)}
}

// temporalArithmetic is the arithmetic of dates, times and intervals.
func temporalArithmetic(operator string, a, b value.Value) (value.Value, error) {
	// Where the operands commute, a date or a time goes first, and a number last.
	reversed := !isTemporal(&a) && (isTemporal(&b) || a.IsNumber())
	if reversed && operator != "-" {
		a, b = b, a
	}
	switch operator {
	case "*":
		if interval, ok := asInterval(&a); ok && b.IsNumber() {
			length := float64(interval.Length()) * b.Float()
			return intervalValue(int64(length)), nil
		}
	case "+":
		return addTemporal(&a, &b, 1)
	case "-":
		return addTemporal(&a, &b, -1)
	}
	return value.Value{}, ErrUnknown
}

// addTemporal returns a + sign*b.
func addTemporal(a, b *value.Value, sign int64) (value.Value, error) {
	switch {
	case a.Kind == value.Date && b.Kind == value.Int:
		return value.Value{Kind: value.Date, N: a.N + sign*b.N}, nil
	case a.Kind == value.Date && b.Kind == value.Date && sign < 0:
		return value.OfInt(a.N - b.N), nil
	case a.Kind == value.Date && b.Kind == value.Time:
		return value.Value{Kind: value.Timestamp, N: micros(a) + sign*b.N}, nil
	case isTemporal(a) && isTemporal(b) && sign < 0:
		return intervalValue(micros(a) - micros(b)), nil
	}
	interval, ok := asInterval(b)
	if !ok {
		return value.Value{}, ErrUnknown
	}
	if sign < 0 {
		interval = interval.Negated()
	}
	switch {
	case a.Kind == value.Time:
		return value.Value{Kind: value.Time, N: value.TimeOfDay(a.N + interval.Micros)}, nil
	case a.IsInstant():
		return value.OfTime(interval.AddTo(a.Instant())), nil
	}
	if first, ok := asInterval(a); ok {
		return intervalValue(first.Length() + interval.Length()), nil
	}
	return value.Value{}, ErrUnknown
}
