package solve

import (
	"math"
	"math/big"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// farTicks bounds the axes that have no end of their own, and leaves room to add to a tick without overflow.
const farTicks = 4e18

// Axis lays the values of an ordered type out as whole ticks: days for a
// date, seconds for a time, and the last digit kept for a number.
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
		scale := 6
		switch {
		case hasDigits(t):
			scale = max(0, min(t.Scale, max(6, 18-(t.Precision-t.Scale)), 18))
		case t.Single:
			scale = 4
		}
		return Axis{Kind: t.Kind, Scale: scale}, true
	default:
		return Axis{}, false
	}
}

func hasDigits(t *schema.Type) bool {
	return t.Precision > 0 && (t.Kind == schema.Decimal || t.Scale > 0)
}

func (a Axis) limits(t *schema.Type) (low, high, step int64) {
	switch a.Kind {
	case schema.Int, schema.Date:
		return t.Min, t.Max, 1
	case schema.Time, schema.Timestamp:
		return -value.FloorDiv(-t.Min, value.Second), value.FloorDiv(t.Max, value.Second), 1
	case schema.Interval:
		const millennium = 1000 * 365 * value.Day / value.Second
		return -millennium, millennium, 1
	}
	high, step = farTicks, 1
	if hasDigits(t) {
		step = convert.Pow10[min(max(-t.Scale, 0), 18)]
		if digits := t.Precision - t.Scale + a.Scale; digits <= 18 {
			high = convert.Pow10[max(digits, 0)] - step
		}
	}
	if t.Unsigned {
		return 0, high, step
	}
	return -high, high, step
}

// Floor returns the last tick that is not above v, and whether v is exactly there.
func (a Axis) Floor(v *value.Value) (ticks int64, exact, ok bool) {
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
	micros, unit := v.N, value.Second
	switch {
	case v.Kind == value.Text:
		parse := value.ParseInstant
		if a.Kind == schema.Time {
			parse = value.ParseClock
		}
		parsed, _ := parse(string(v.B))
		return a.Floor(&parsed)
	case a.Kind == schema.Time && v.Kind == value.Time, a.Kind != schema.Time && v.Kind == value.Timestamp:
	case a.Kind != schema.Time && v.Kind == value.Date:
		micros *= value.Day
	default:
		return 0, false, false
	}
	if a.Kind == schema.Date {
		unit = value.Day
	}
	ticks = value.FloorDiv(micros, unit)
	return ticks, ticks*unit == micros, true
}

func (a Axis) floorNumber(v *value.Value) (ticks int64, exact, ok bool) {
	switch v.Kind {
	case value.Int, value.Bool, value.Decimal:
		if int(v.Scale) == a.Scale {
			return v.N, true, true
		}
		if finer := a.Scale - int(v.Scale); finer > 0 && max(v.N, -v.N) < farTicks/convert.Pow10[finer] {
			return v.N * convert.Pow10[finer], true, true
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
	if limit := big.NewInt(farTicks); floor.CmpAbs(limit) > 0 {
		return int64(floor.Sign()) * farTicks, false, true
	}
	return floor.Int64(), scaled.IsInt(), true
}

// Bounds returns the ticks t for which "t operator v" holds, for any operator but <>.
func (a Axis) Bounds(operator string, v *value.Value) (low, high int64, ok bool) {
	ticks, exact, ok := a.Floor(v)
	low, high = math.MinInt64, math.MaxInt64
	// A float cannot hold most fractions exactly, so it keeps clear of a fractional bound.
	strict := len(operator) == 1 && operator != "=" || a.Kind == schema.Float && operator != "=" && ticks%convert.Pow10[a.Scale] != 0
	if operator[0] != '<' {
		if low = ticks; (strict || !exact) && low < math.MaxInt64 {
			low++
		}
	}
	if operator[0] != '>' {
		if high = ticks; strict && exact && high > math.MinInt64 {
			high--
		}
	}
	return low, high, ok
}

// Set makes out the value at a tick.
func (a Axis) Set(ticks int64, out *value.Value) {
	switch a.Kind {
	case schema.Date:
		out.SetN(value.Date, ticks)
	case schema.Time:
		out.SetN(value.Time, ticks*value.Second)
	case schema.Timestamp:
		out.SetN(value.Timestamp, ticks*value.Second)
	case schema.Interval:
		out.SetB(value.Text, convert.AppendInterval(out.B[:0], ticks*value.Second))
	default:
		scale := a.Scale
		for scale > 2 && ticks%10 == 0 {
			ticks, scale = ticks/10, scale-1
		}
		if out.SetDecimal(ticks, uint8(scale)); scale == 0 {
			out.Kind = value.Int
		}
	}
}

// Value returns the value at a tick.
func (a Axis) Value(ticks int64) value.Value {
	var v value.Value
	a.Set(ticks, &v)
	return v
}
