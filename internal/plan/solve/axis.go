package solve

import (
	"math"
	"math/big"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// maxOrdinal bounds the axes that have no end of their own, and leaves room to add to an ordinal without overflow.
const maxOrdinal = 4e18

// The digits kept after the point for a type that declares none, and for a 4-byte float.
const defaultScale, singleScale = 6, 4

// Axis numbers the values of an ordered type with consecutive integers, called
// ordinals. They count days for a date, seconds for a time or an interval, and
// units of the last digit kept for a number.
type Axis struct {
	Kind  schema.Kind
	Scale int
}

// AxisOf reports whether a type is ordered, and on which axis.
func AxisOf(t *schema.Type) (Axis, bool) {
	switch t.Kind {
	case schema.Int, schema.Date, schema.Time, schema.Timestamp, schema.Interval:
		return Axis{Kind: t.Kind}, true
	case schema.Decimal, schema.Float:
		return Axis{Kind: t.Kind, Scale: scaleOf(t)}, true
	default:
		return Axis{}, false
	}
}

func scaleOf(t *schema.Type) int {
	switch {
	case convert.HasScale(t):
		// A wide type gives up digits after the point, so that more of those before it fit an int64.
		wholeDigits := t.Precision - t.Scale
		room := max(defaultScale, value.MaxScale-wholeDigits)
		return max(0, min(t.Scale, room, value.MaxScale))
	case t.Single:
		return singleScale
	}
	return defaultScale
}

// limits returns the ordinals that a type can hold.
func (a Axis) limits(t *schema.Type) (low, high, step int64) {
	switch a.Kind {
	case schema.Int, schema.Date:
		return t.Min, t.Max, 1
	case schema.Time, schema.Timestamp:
		return value.CeilDiv(t.Min, value.Second), value.FloorDiv(t.Max, value.Second), 1
	case schema.Interval:
		const millennium = 1000 * 365 * value.Day / value.Second
		return -millennium, millennium, 1
	}
	high, step = maxOrdinal, 1
	if convert.HasScale(t) {
		trailingZeros := min(max(-t.Scale, 0), value.MaxScale) // as in numeric(5,-2)
		step = convert.Pow10[trailingZeros]
		if digits := t.Precision - t.Scale + a.Scale; digits <= value.MaxScale {
			high = convert.Pow10[max(digits, 0)] - step
		}
	}
	if t.Unsigned {
		return 0, high, step
	}
	return -high, high, step
}

// Floor returns the last ordinal that is not above v, and whether v is exactly there.
// ok is false for a value that has no place on the axis.
func (a Axis) Floor(v *value.Value) (ordinal int64, exact, ok bool) {
	if a.Kind == schema.Timestamp && v.Kind == value.Timestamp && v.N >= 0 {
		return v.N / value.Second, v.N%value.Second == 0, true // the commonest case, without a division by a variable
	}
	switch a.Kind {
	case schema.Int, schema.Decimal, schema.Float:
		return a.floorNumber(v)
	case schema.Interval:
		interval, ok := convert.ParseInterval(v.String())
		return value.FloorDiv(interval.Length(), value.Second), interval.Micros%value.Second == 0, ok
	}
	micros, ok := a.microsOf(v)
	if !ok {
		return 0, false, false
	}
	unit := value.Second
	if a.Kind == schema.Date {
		unit = value.Day
	}
	ordinal = value.FloorDiv(micros, unit)
	return ordinal, ordinal*unit == micros, true
}

// microsOf reads a time of day for an axis of times, and otherwise an instant.
func (a Axis) microsOf(v *value.Value) (int64, bool) {
	kind, n := v.Kind, v.N
	if kind == value.Text {
		parse := value.ParseInstant
		if a.Kind == schema.Time {
			parse = value.ParseClock
		}
		parsed, _ := parse(string(v.B))
		kind, n = parsed.Kind, parsed.N
	}
	switch {
	case a.Kind == schema.Time:
		return n, kind == value.Time
	case kind == value.Date:
		return n * value.Day, true
	}
	return n, kind == value.Timestamp
}

func (a Axis) floorNumber(v *value.Value) (ordinal int64, exact, ok bool) {
	switch v.Kind {
	case value.Int, value.Bool, value.Decimal:
		missingDigits := a.Scale - int(v.Scale)
		if missingDigits == 0 {
			return v.N, true, true
		}
		if missingDigits > 0 && max(v.N, -v.N) < maxOrdinal/convert.Pow10[missingDigits] {
			return v.N * convert.Pow10[missingDigits], true, true
		}
	case value.Float, value.BigNumber:
	case value.Text, value.JSON:
		number, _ := value.ParseNumber(string(v.B))
		return a.floorNumber(&number)
	default:
		return 0, false, false
	}
	scaled := convert.Rat(v)
	scaled.Mul(scaled, new(big.Rat).SetInt64(convert.Pow10[a.Scale]))
	floor := new(big.Int).Div(scaled.Num(), scaled.Denom())
	if floor.CmpAbs(big.NewInt(maxOrdinal)) > 0 {
		return int64(floor.Sign()) * maxOrdinal, false, true
	}
	return floor.Int64(), scaled.IsInt(), true
}

// Bounds returns the ordinals n for which "n operator v" holds, for any operator but <>.
func (a Axis) Bounds(operator string, v *value.Value) (low, high int64, ok bool) {
	ordinal, exact, ok := a.Floor(v)
	exclusive := operator == "<" || operator == ">"
	if a.Kind == schema.Float && operator != "=" && ordinal%convert.Pow10[a.Scale] != 0 {
		exclusive = true // a float cannot hold most fractions exactly, so it keeps clear of a fractional bound
	}
	low, high = math.MinInt64, math.MaxInt64
	if operator[0] != '<' {
		low = ordinal
		if (exclusive || !exact) && low < math.MaxInt64 {
			low++
		}
	}
	if operator[0] != '>' {
		high = ordinal
		if exclusive && exact && high > math.MinInt64 {
			high--
		}
	}
	return low, high, ok
}

// Set makes out the value at an ordinal.
func (a Axis) Set(ordinal int64, out *value.Value) {
	switch a.Kind {
	case schema.Date:
		out.SetN(value.Date, ordinal)
	case schema.Time:
		out.SetN(value.Time, ordinal*value.Second)
	case schema.Timestamp:
		out.SetN(value.Timestamp, ordinal*value.Second)
	case schema.Interval:
		out.SetB(value.Text, convert.AppendInterval(out.B[:0], ordinal*value.Second))
	default:
		const zerosKept = 2 // as in a price
		units, scale := ordinal, a.Scale
		for scale > zerosKept && units%10 == 0 {
			units /= 10
			scale--
		}
		out.SetDecimal(units, uint8(scale))
		if scale == 0 {
			out.Kind = value.Int
		}
	}
}

// Value returns the value at an ordinal.
func (a Axis) Value(ordinal int64) value.Value {
	var v value.Value
	a.Set(ordinal, &v)
	return v
}
