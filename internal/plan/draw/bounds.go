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
	ordinal, exact, ok := d.floorOf(v)
	if !ok || d.IgnoresFuture && ordinal > d.ordered.now {
		return
	}
	if !exact {
		ordinal++
	}
	if !w.hasAfter || ordinal > w.after {
		w.after, w.hasAfter = ordinal, true
	}
}

// Before asks for a cell that is not above v, and for a time before it, if strictly is set and there is room. It gives way to the bounds so far.
func (d *ValueSource) Before(w *RowBounds, v *value.Value, strictly bool) {
	ordinal, exact, ok := d.floorOf(v)
	low, high := w.narrow(d.ordered.domain.Low, d.ordered.domain.High)
	if w.hasAfter {
		low = max(low, w.after)
	}
	if !ok || ordinal < low {
		return
	}
	if strictly && d.ordered.instants && exact && ordinal > low {
		ordinal--
	}
	w.high, w.hasHigh = min(high, ordinal), true
}

// IsAbove reports whether one value lies beyond another, on the axis of an Ordered source.
func (d *ValueSource) IsAbove(v, limit *value.Value) bool {
	own, _, hasOwn := d.floorOf(v)
	other, _, hasOther := d.floorOf(limit)
	return hasOwn && hasOther && own > other
}

// floorOf places another cell's value on the axis, however that cell stores a time.
func (d *ValueSource) floorOf(v *value.Value) (ordinal int64, exact, ok bool) {
	other := *v
	if d.ordered.instants && v.Kind != value.Timestamp {
		other = asInstant(v)
	}
	if d.ordered.epoch && !other.IsNull() {
		d.ordered.toEpoch(&other)
	}
	return d.ordered.axis.Floor(&other)
}

// asInstant reads a time that a column holds as text, or as a number.
func asInstant(v *value.Value) value.Value {
	switch {
	case v.Kind == value.Text:
		instant, _ := value.ParseInstant(string(v.B))
		return instant
	case v.IsNumber():
		return value.InstantOfNumber(v)
	}
	return *v
}
