package convert

import (
	"math"
	"math/big"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Pow10 holds the powers of ten that fit an int64.
var Pow10 = [...]int64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18}

func toNumber(t *schema.Type, v *value.Value) error {
	switch v.Kind {
	case value.Int, value.Decimal, value.Float, value.BigNumber:
	case value.Bool:
		v.Kind = value.Int
	case value.Date, value.Timestamp:
		if t.Name == "year" {
			v.SetN(value.Int, int64(v.Instant().Year()))
		} else {
			v.SetN(value.Int, v.Instant().Unix())
		}
	case value.Time:
		v.SetN(value.Int, v.N/value.Second)
	default:
		text := string(v.B)
		if t.Name == "money" {
			text = strings.NewReplacer("$", "", ",", "").Replace(text)
		}
		number, ok := value.ParseNumber(text)
		if !ok {
			return ErrForm
		}
		v.Set(&number)
	}
	switch {
	case t.Kind == schema.Int:
		if round(v, 0); v.Kind != value.Int {
			return ErrRange
		}
	case t.Precision > 0 && (t.Kind == schema.Decimal || t.Scale > 0):
		round(v, t.Scale)
	}
	return nil
}

// round leaves at most scale digits after the point, rounding halves away from zero.
func round(v *value.Value, scale int) {
	switch {
	case v.Kind == value.Int && scale >= 0, v.Kind == value.Decimal && scale > 0 && int(v.Scale) <= scale:
	case v.Kind == value.Decimal && scale >= 0 && int(v.Scale) < len(Pow10):
		unit := Pow10[int(v.Scale)-scale]
		units := v.N/unit + v.N%unit*2/unit
		if v.SetDecimal(units, uint8(scale)); scale == 0 {
			v.Kind = value.Int
		}
	default:
		rounded := Round(Rat(v), scale)
		v.Set(&rounded)
	}
}

// Rat returns a number or a boolean exactly. A float is taken as its shortest decimal text.
func Rat(v *value.Value) *big.Rat {
	switch v.Kind {
	case value.Int, value.Bool:
		return new(big.Rat).SetInt64(v.N)
	default:
		if r, ok := new(big.Rat).SetString(v.String()); ok {
			return r
		}
		return new(big.Rat)
	}
}

// Round returns r with scale digits after the point. A negative scale rounds to tens, hundreds and so on.
func Round(r *big.Rat, scale int) value.Value {
	if scale < 0 {
		unit := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(-scale)), nil))
		units := Round(new(big.Rat).Quo(r, unit), 0)
		r, scale = unit.Mul(unit, Rat(&units)), 0
	}
	number, _ := value.ParseNumber(r.FloatString(scale))
	return number
}

func inRange(t *schema.Type, v *value.Value) bool {
	if t.Kind != schema.Decimal && t.Kind != schema.Float {
		return v.N >= t.Min && v.N <= t.Max
	}
	f := v.Float()
	switch {
	case t.Unsigned && f < 0, t.Single && math.Abs(f) > math.MaxFloat32:
		return false
	case t.Precision == 0 || t.Kind == schema.Float && t.Scale == 0:
		return true
	}
	limit := math.Pow10(t.Precision - t.Scale)
	if size := math.Abs(f); size != limit || v.Kind == value.Float {
		return size < limit
	}
	// Too close for a float to tell.
	exact := value.OfFloat(limit)
	return new(big.Rat).Abs(Rat(v)).Cmp(Rat(&exact)) < 0
}
