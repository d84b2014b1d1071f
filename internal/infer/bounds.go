package infer

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// bounds are the numbers that a column's type and constraints allow.
type bounds struct {
	lowest, highest float64
	// least and most spell them exactly, where a float64 could not.
	least, most string
	// digits is the most after the point. A negative count rounds to tens, hundreds and so on.
	digits int
}

const anyDigits = 12

func (c *column) bounds() bounds {
	b := bounds{lowest: math.Inf(-1), highest: math.Inf(1), digits: anyDigits}
	switch t := c.typ; {
	case t.Kind == schema.Int:
		b.digits = 0
		b.narrow(value.OfInt(t.Min), value.OfInt(t.Max))
	case t.Precision > 0 && (t.Kind == schema.Decimal || t.Scale > 0):
		b.digits = t.Scale
		if t.Precision-t.Scale < 18 {
			most, _ := value.ParseNumber(largest(t.Precision, t.Scale))
			least, _ := value.ParseNumber("-" + most.String())
			b.narrow(least, most)
		}
	case t.Name == "money":
		b.digits = 2
	}
	if c.typ.Unsigned {
		b.narrow(value.OfInt(0), value.Value{})
	}
	b.narrow(c.limits.Min, c.limits.Max)
	return b
}

// largest spells the greatest number of a precision and scale.
func largest(precision, scale int) string {
	nines := strings.Repeat("9", precision)
	switch {
	case scale <= 0:
		return nines + strings.Repeat("0", -scale)
	case scale >= precision:
		return "0." + strings.Repeat("0", scale-precision) + nines
	}
	return nines[:precision-scale] + "." + nines[precision-scale:]
}

func (b *bounds) narrow(least, most value.Value) {
	if least.IsNumber() && least.Float() >= b.lowest {
		b.lowest, b.least = least.Float(), least.String()
	}
	if most.IsNumber() && most.Float() <= b.highest {
		b.highest, b.most = most.Float(), most.String()
	}
}

func (b bounds) covers(low, high float64) bool { return b.lowest <= low && high <= b.highest }

// text spells a number with up to so many digits after the point.
func (b bounds) text(n float64, digits int) string {
	unit := math.Pow10(max(min(digits, b.digits), 0))
	return trimmed(strconv.FormatFloat(math.Round(n*unit)/unit, 'f', -1, 64))
}

// spec draws from the rule's range, moved and cut to lie within the bounds.
func (b bounds) spec(rule numberRule) string {
	low, high := rule.low, rule.high
	switch width := high - low; {
	case low >= b.highest:
		low, high = max(b.highest-width, min(b.highest, 0)), b.highest
		if low == high {
			low = high - width
		}
	case high <= b.lowest:
		low, high = b.lowest, b.lowest+max(width, math.Abs(b.lowest)/1e6)
	}
	low, high = max(low, b.lowest), min(high, b.highest)
	// Enough digits for several values to lie in the range, and for some to lie in it at all.
	digits := max(min(rule.digits, b.digits), 0)
	for digits < b.digits && (high-low)*math.Pow10(digits) < 3 {
		digits++
	}
	least, most := b.spell(low, high, digits)
	if parsed(least) > parsed(most) {
		most = least // no value of the type is allowed, which is for the planner to report
	}
	var spec string
	switch {
	case digits == 0 && isInt64(least) && isInt64(most):
		spec = "int:" + least + "," + most
	case rule.sort == money && digits == 2 && math.Abs(low) < 1e12 && math.Abs(high) < 1e12:
		spec = "price:" + least + "," + most
	default:
		spec = "decimal:" + least + "," + most + "," + strconv.Itoa(digits) + "," + strconv.Itoa(digits)
	}
	if rule.dist != even {
		spec = with(spec, "dist", rule.dist)
	}
	return spec
}

func parsed(number string) float64 {
	n, _ := strconv.ParseFloat(number, 64) // spelled here
	return n
}

func isInt64(text string) bool {
	_, err := strconv.ParseInt(text, 10, 64)
	return err == nil
}

// spell writes a range with so many digits after the point, never rounding it past the bounds.
func (b bounds) spell(low, high float64, digits int) (least, most string) {
	least, most = trimmed(strconv.FormatFloat(low, 'f', digits, 64)), trimmed(strconv.FormatFloat(high, 'f', digits, 64))
	step := math.Pow10(-digits)
	if low-step < b.lowest || low == b.lowest {
		least = roundedInward(b.least, digits, -1)
	}
	if high+step > b.highest || high == b.highest {
		most = roundedInward(b.most, digits, 1)
	}
	return least, most
}

// roundedInward rounds a lower bound up (side -1), or an upper bound down (side 1).
func roundedInward(bound string, digits int, side int64) string {
	if isInt64(bound) {
		return bound
	}
	exact, _ := new(big.Rat).SetString(bound) // the text of a number
	unit := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(digits)), nil)
	units := new(big.Int).Mul(exact.Num(), unit)
	units.Mul(units, big.NewInt(side)).Div(units, exact.Denom()).Mul(units, big.NewInt(side))
	return trimmed(new(big.Rat).SetFrac(units, unit).FloatString(digits))
}

func trimmed(number string) string {
	if strings.Contains(number, ".") {
		number = strings.TrimSuffix(strings.TrimRight(number, "0"), ".")
	}
	if number == "-0" {
		return "0"
	}
	return number
}
