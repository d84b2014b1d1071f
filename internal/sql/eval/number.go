package eval

import (
	"math"
	"math/big"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/value"
)

// maxRoundingDigits bounds the second argument of round and trunc.
const maxRoundingDigits = 100

func numberFunction(name string, args []node) function {
	apply := numberOperation(name)
	if apply == nil || len(args) == 0 || len(args) > 2 {
		return nil
	}
	return func(v []value.Value) (value.Value, error) {
		digits := 0
		if len(v) == 2 {
			digits = int(v[1].Float())
		}
		if !v[0].IsNumber() || digits > maxRoundingDigits || digits < -maxRoundingDigits {
			return v[0], ErrUnknown
		}
		return apply(convert.Rat(&v[0]), digits, scaleOf(&v[0])), nil
	}
}

// numberOperation returns a function of a number, the digits asked for, and the number's own scale.
func numberOperation(name string) func(x *big.Rat, digits, scale int) value.Value {
	switch name {
	case "abs":
		return func(x *big.Rat, _, scale int) value.Value { return convert.Round(x.Abs(x), scale) }
	case "sign":
		return func(x *big.Rat, _, _ int) value.Value { return value.OfInt(int64(x.Sign())) }
	case "round":
		return func(x *big.Rat, digits, _ int) value.Value { return convert.Round(x, digits) }
	case "trunc", "truncate":
		return func(x *big.Rat, digits, _ int) value.Value { return truncateDigits(x, digits) }
	case "floor":
		return func(x *big.Rat, _, _ int) value.Value { return convert.Round(convert.Floor(x), 0) }
	case "ceil", "ceiling":
		return func(x *big.Rat, _, _ int) value.Value { return convert.Round(convert.Ceil(x), 0) }
	}
	return nil
}

func truncateDigits(x *big.Rat, digits int) value.Value {
	power := value.OfFloat(math.Pow10(digits))
	factor := convert.Rat(&power)
	units := convert.Truncate(x.Mul(x, factor))
	return convert.Round(units.Quo(units, factor), max(digits, 0))
}
