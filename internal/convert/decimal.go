package convert

import (
	"math"
	"math/big"

	"github.com/seeder/seeder/internal/value"
)

// QuotientScale is the digits kept after the point in a division that does not come out even.
const QuotientScale = 12

// Pow10 holds the powers of ten that fit an int64.
var Pow10 = [...]int64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18}

// Rat returns a number or a boolean exactly. A float is taken as its shortest decimal text.
func Rat(v *value.Value) *big.Rat {
	if v.Kind == value.Int || v.Kind == value.Bool {
		return new(big.Rat).SetInt64(v.N)
	}
	if r, ok := new(big.Rat).SetString(v.String()); ok {
		return r
	}
	return new(big.Rat)
}

// Round returns r with scale digits after the point, rounding halves away from
// zero. A negative scale rounds to tens, hundreds and so on.
func Round(r *big.Rat, scale int) value.Value {
	if scale < 0 {
		power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(-scale)), nil)
		unit := new(big.Rat).SetInt(power)
		units := Round(new(big.Rat).Quo(r, unit), 0)
		return Round(unit.Mul(unit, Rat(&units)), 0)
	}
	number, _ := value.ParseNumber(r.FloatString(scale))
	return number
}

// Floor returns the greatest whole number that is not above r.
func Floor(r *big.Rat) *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Div(r.Num(), r.Denom()))
}

// Ceil returns the least whole number that is not below r.
func Ceil(r *big.Rat) *big.Rat {
	negated := Floor(new(big.Rat).Neg(r))
	return negated.Neg(negated)
}

// Truncate returns r without its fraction.
func Truncate(r *big.Rat) *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Quo(r.Num(), r.Denom()))
}

// Remainder is SQL's x % y, which has the sign of x. y is not zero.
func Remainder(x, y *big.Rat) *big.Rat {
	multiple := Truncate(new(big.Rat).Quo(x, y))
	multiple.Mul(multiple, y)
	return multiple.Sub(x, multiple)
}

// Add adds a number to a total, exactly. A float is taken as its shortest decimal text.
func Add(total, v *value.Value) {
	scale := max(total.Scale, v.Scale)
	a, aFits := unitsAt(total, scale)
	b, bFits := unitsAt(v, scale)
	switch {
	case aFits && bFits && scale == 0:
		total.SetN(value.Int, a+b)
	case aFits && bFits:
		total.SetDecimal(a+b, scale)
	default:
		exact := new(big.Rat).Add(Rat(total), Rat(v))
		digits, _ := exact.FloatPrec()
		sum := Round(exact, digits)
		total.Set(&sum)
	}
}

// unitsAt returns a number in units of its scale's last digit, if two such can be added without overflow.
func unitsAt(v *value.Value, scale uint8) (units int64, fits bool) {
	if v.Kind != value.Int && v.Kind != value.Decimal || scale > value.MaxScale {
		return 0, false
	}
	factor := Pow10[scale-v.Scale]
	limit := math.MaxInt64 / 2 / factor
	return v.N * factor, -limit < v.N && v.N < limit
}
