package infer

import (
	"fmt"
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
	// lowestText and highestText spell them exactly, where a float64 could not.
	lowestText, highestText string
	// digits is the most after the point. A negative count rounds to tens, hundreds and so on.
	digits int
}

// anyDigits stands for a type that sets no limit on the digits after the point.
const anyDigits = 12

// nearZero is a rule for the part of a narrow range that lies closest to 0 to 100.
func (b bounds) nearZero() numberRule {
	const width = 100
	low := max(b.lowest, min(0, b.highest-width))
	high := min(b.highest, max(b.lowest, 0)+width)
	return numberRule{low: low, high: high, digits: 2}
}

func (c *column) bounds() bounds {
	const int64Digits = 18 // a wider type is beyond the range of any rule
	b := bounds{lowest: math.Inf(-1), highest: math.Inf(1), digits: anyDigits}
	switch t := c.typ; {
	case t.Kind == schema.Int:
		b.digits = 0
		b.narrow(value.OfInt(t.Min), value.OfInt(t.Max))
	case t.Precision > 0 && (t.Kind == schema.Decimal || t.Scale > 0):
		b.digits = t.Scale
		if wholeDigits := t.Precision - t.Scale; wholeDigits < int64Digits {
			most, _ := value.ParseNumber(largestDecimal(t.Precision, t.Scale))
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

// largestDecimal spells the greatest number of a precision and scale.
func largestDecimal(precision, scale int) string {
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
		b.lowest = least.Float()
		b.lowestText = least.String()
	}
	if most.IsNumber() && most.Float() <= b.highest {
		b.highest = most.Float()
		b.highestText = most.String()
	}
}

func (b bounds) covers(low, high float64) bool { return b.lowest <= low && high <= b.highest }

// format spells a number with up to so many digits after the point.
func (b bounds) format(n float64, digits int) string {
	unit := math.Pow10(max(min(digits, b.digits), 0))
	return trimZeros(strconv.FormatFloat(math.Round(n*unit)/unit, 'f', -1, 64))
}

// rangeSpec draws from the rule's range, moved and cut to lie within the bounds.
func (b bounds) rangeSpec(rule numberRule) string {
	const fewestValues, largestPrice = 3, 1e12
	low, high := b.fitRange(rule.low, rule.high)
	// Enough digits for several values to lie in the range, and for some to lie in it at all.
	digits := max(min(rule.digits, b.digits), 0)
	for digits < b.digits && (high-low)*math.Pow10(digits) < fewestValues {
		digits++
	}
	least, most := b.formatRange(low, high, digits)
	if parseFloat(least) > parseFloat(most) {
		most = least // no value of the type is allowed, which is for the planner to report
	}
	var spec string
	switch {
	case digits == 0 && isInt64(least) && isInt64(most):
		spec = "int:" + least + "," + most
	case rule.kind == money && digits == 2 && max(math.Abs(low), math.Abs(high)) < largestPrice:
		spec = "price:" + least + "," + most
	default:
		spec = fmt.Sprintf("decimal:%s,%s,%d,%d", least, most, digits, digits)
	}
	if rule.dist != uniform {
		spec = withOption(spec, "dist", rule.dist)
	}
	return spec
}

// fitRange moves a range that lies outside the bounds to their nearer end, and cuts it to them.
func (b bounds) fitRange(low, high float64) (float64, float64) {
	switch width := high - low; {
	case low >= b.highest:
		high = b.highest
		low = max(high-width, min(high, 0))
		if low == high {
			low = high - width
		}
	case high <= b.lowest:
		low = b.lowest
		high = low + max(width, math.Abs(low)/1e6) // far from zero, a float64 would lose a small width
	}
	return max(low, b.lowest), min(high, b.highest)
}

func parseFloat(number string) float64 {
	n, _ := strconv.ParseFloat(number, 64) // spelled here
	return n
}

func isInt64(text string) bool {
	_, err := strconv.ParseInt(text, 10, 64)
	return err == nil
}

// formatRange writes a range with so many digits after the point, never rounding it past the bounds.
func (b bounds) formatRange(low, high float64, digits int) (least, most string) {
	least = trimZeros(strconv.FormatFloat(low, 'f', digits, 64))
	most = trimZeros(strconv.FormatFloat(high, 'f', digits, 64))
	step := math.Pow10(-digits)
	if low-step < b.lowest || low == b.lowest {
		least = roundBound(b.lowestText, digits, roundUp)
	}
	if high+step > b.highest || high == b.highest {
		most = roundBound(b.highestText, digits, roundDown)
	}
	return least, most
}

// Division rounds down, so rounding up is rounding the negated number down.
const roundUp, roundDown = -1, 1

func roundBound(bound string, digits int, direction int64) string {
	if isInt64(bound) {
		return bound
	}
	exact, _ := new(big.Rat).SetString(bound) // the text of a number
	sign := big.NewInt(direction)
	unit := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(digits)), nil)
	units := new(big.Int).Mul(exact.Num(), unit)
	units.Mul(units, sign)
	units.Div(units, exact.Denom())
	units.Mul(units, sign)
	return trimZeros(new(big.Rat).SetFrac(units, unit).FloatString(digits))
}

func trimZeros(number string) string {
	if strings.Contains(number, ".") {
		number = strings.TrimSuffix(strings.TrimRight(number, "0"), ".")
	}
	if number == "-0" {
		return "0"
	}
	return number
}
