package rule

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"

	"github.com/seeder/seeder/internal/convert"
)

var errDivision = errors.New("division by zero")

// arithmetic works on numbers, on dates and periods, and for + on text. Neither side is NULL.
func arithmetic(operator string, a, b any) (any, error) {
	if result, ok := intArithmetic(operator, a, b); ok {
		return result, nil
	}
	if result, ok := calendarArithmetic(operator, a, b); ok {
		return result, nil
	}
	if operator == "+" && (is[string](a) || is[string](b)) {
		return textOf(a) + textOf(b), nil
	}
	x, y, ok := convertBoth(a, b, decimalOf)
	if !ok {
		return nil, fmt.Errorf("cannot work out %s %s %s%s", describe(a), operator, describe(b), calendarHint(a))
	}
	result, err := decimalArithmetic(operator, x, y)
	switch {
	case err != nil:
		return nil, err
	case result.bits() > maxNumberBits:
		return nil, errors.New("a number has too many digits")
	case is[float64](a) || is[float64](b):
		return toNative(result), nil
	}
	return result.simplest(), nil
}

// intArithmetic is the quick way, for whole numbers that cannot overflow.
func intArithmetic(operator string, a, b any) (int, bool) {
	const limit = 1 << (strconv.IntSize/2 - 1)
	x, xOK := a.(int)
	y, yOK := b.(int)
	switch {
	case !xOK || !yOK, min(x, y) < -limit, max(x, y) > limit:
	case operator == "+":
		return x + y, true
	case operator == "-":
		return x - y, true
	case operator == "*":
		return x * y, true
	case operator == "%" && y != 0:
		return x % y, true
	}
	return 0, false
}

func decimalArithmetic(operator string, x, y decimal) (decimal, error) {
	var result *big.Rat
	switch {
	case operator == "+":
		result = new(big.Rat).Add(x.Rat, y.Rat)
	case operator == "-":
		result = new(big.Rat).Sub(x.Rat, y.Rat)
	case operator == "*":
		result = new(big.Rat).Mul(x.Rat, y.Rat)
	case operator == "**" || operator == "^":
		return power(x, y)
	case y.Sign() == 0:
		return decimal{}, errDivision
	case operator == "/":
		result = new(big.Rat).Quo(x.Rat, y.Rat)
	default:
		result = convert.Remainder(x.Rat, y.Rat)
	}
	return decimal{result, max(x.scale, y.scale)}, nil
}

// power is exact for a small whole exponent, and otherwise good to twelve digits.
func power(x, y decimal) (decimal, error) {
	if n, whole := y.simplest().(int); whole && n >= 0 && n <= maxNumberBits/x.bits() {
		exponent := big.NewInt(int64(n))
		numerator := new(big.Int).Exp(x.Num(), exponent, nil)
		denominator := new(big.Int).Exp(x.Denom(), exponent, nil)
		return decimal{new(big.Rat).SetFrac(numerator, denominator), x.scale}, nil
	}
	base, _ := x.Float64()
	exponent, _ := y.Float64()
	// The last digits of math.Pow differ between processors.
	twelveDigits := strconv.FormatFloat(math.Pow(base, exponent), 'e', 11, 64)
	near, _ := strconv.ParseFloat(twelveDigits, 64)
	result, ok := decimalOf(near)
	if !ok {
		return result, fmt.Errorf("%s to the power of %s is no finite number", x, y)
	}
	return result, nil
}
