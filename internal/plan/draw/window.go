package draw

import (
	"math"

	"github.com/seeder/seeder/internal/value"
)

// Window holds the bounds that the rest of a row puts on one cell. The zero Window has none.
type Window struct {
	low, high, after          int64
	hasLow, hasHigh, hasAfter bool
}

// Bound makes "cell operator v" hold. A NULL bounds nothing.
func (d *ValueSource) Bound(w *Window, operator string, v *value.Value) {
	low, high, ok := d.line.axis.Bounds(operator, v)
	if ok && low != math.MinInt64 && (!w.hasLow || low > w.low) {
		w.low, w.hasLow = low, true
	}
	if ok && high != math.MaxInt64 && (!w.hasHigh || high < w.high) {
		w.high, w.hasHigh = high, true
	}
}

// After asks for a cell that is not below v, as far as the constraints allow.
func (d *ValueSource) After(w *Window, v *value.Value) {
	follows := *v
	if d.line.instants && v.Kind != value.Timestamp {
		follows = asInstant(v)
	}
	if d.line.epoch && !follows.IsNull() {
		d.line.toEpoch(&follows)
	}
	if ticks, exact, ok := d.line.axis.Floor(&follows); ok {
		if !exact {
			ticks++
		}
		if !w.hasAfter || ticks > w.after {
			w.after, w.hasAfter = ticks, true
		}
	}
}

// asInstant reads a time that a column holds as text, or as a count of seconds or milliseconds.
func asInstant(v *value.Value) value.Value {
	const millisFrom = 1e11 // as seconds, this is in the year 5138
	switch {
	case v.Kind == value.Text:
		instant, _ := value.ParseInstant(string(v.B))
		return instant
	case v.IsNumber() && v.Float() >= millisFrom:
		return value.Value{Kind: value.Timestamp, N: int64(v.Float()) * 1000}
	case v.IsNumber():
		return value.Value{Kind: value.Timestamp, N: int64(v.Float()) * value.Second}
	}
	return *v
}
