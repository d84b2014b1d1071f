package draw

import (
	"math"

	"github.com/seeder/seeder/internal/value"
)

// RowBounds holds the bounds that the rest of a row puts on one cell. The zero RowBounds has none.
type RowBounds struct {
	// These are ordinals. low and high must hold, but after gives way to a constraint.
	low, high, after          int64
	hasLow, hasHigh, hasAfter bool
}

// narrow returns the part of a range that the bounds leave.
func (w *RowBounds) narrow(low, high int64) (from, to int64) {
	if w.hasLow {
		low = max(low, w.low)
	}
	if w.hasHigh {
		high = min(high, w.high)
	}
	return low, high
}

// Bound makes "cell operator v" hold, for an Ordered source. A NULL bounds nothing.
func (d *ValueSource) Bound(w *RowBounds, operator string, v *value.Value) {
	low, high, ok := d.ordered.axis.Bounds(operator, v)
	if !ok {
		return
	}
	from, to := w.narrow(low, high)
	if low != math.MinInt64 {
		w.low, w.hasLow = from, true
	}
	if high != math.MaxInt64 {
		w.high, w.hasHigh = to, true
	}
}

// After asks an Ordered source for a cell that is not below v, as far as the constraints allow.
func (d *ValueSource) After(w *RowBounds, v *value.Value) {
	earlier := *v
	if d.ordered.instants && v.Kind != value.Timestamp {
		earlier = asInstant(v)
	}
	if d.ordered.epoch && !earlier.IsNull() {
		d.ordered.toEpoch(&earlier)
	}
	ordinal, exact, ok := d.ordered.axis.Floor(&earlier)
	if !ok {
		return
	}
	if !exact {
		ordinal++
	}
	if !w.hasAfter || ordinal > w.after {
		w.after, w.hasAfter = ordinal, true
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
