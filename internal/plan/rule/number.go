package rule

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/value"
)

const (
	// maxScale is the most fraction digits that are shown.
	maxScale      = 100
	maxNumberBits = 4096
)

// decimal is an exact number. It is shown with scale fraction digits, or more if it needs them.
// Unlike a SQL numeric, a quotient is not rounded until it is stored, so 1 / 3 * 3 is 1.
type decimal struct {
	*big.Rat
	scale int
}

func parseDecimal(text string) decimal {
	number, _ := new(big.Rat).SetString(text)
	_, fraction, _ := strings.Cut(text, ".")
	return decimal{number, len(fraction)}
}

// decimalOf reads any number, and text that holds one.
func decimalOf(v any) (decimal, bool) {
	switch v := v.(type) {
	case decimal:
		return v, true
	case int:
		return decimal{Rat: new(big.Rat).SetInt64(int64(v))}, true
	case float64:
		if isFinite(v) {
			return parseDecimal(strconv.FormatFloat(v, 'f', -1, 64)), true
		}
	case string:
		if number, ok := value.ParseNumber(v); ok && len(v) < maxNumberBits {
			return decimalOf(loadNumber(&number))
		}
	}
	return decimal{}, false
}

func isFinite(f float64) bool { return !math.IsNaN(f) && !math.IsInf(f, 0) }

// fitsInt matters where an int has 32 bits.
func fitsInt(n int64) bool { return int64(int(n)) == n }

func (d decimal) String() string {
	digits, terminates := d.FloatPrec()
	if !terminates {
		digits = convert.QuotientScale
	}
	return d.FloatString(min(max(digits, d.scale), maxScale))
}

func (d decimal) floor() decimal { return decimal{Rat: convert.Floor(d.Rat)} }
func (d decimal) ceil() decimal  { return decimal{Rat: convert.Ceil(d.Rat)} }

// bits is the size of the larger of the numerator and the denominator.
func (d decimal) bits() int { return max(d.Num().BitLen(), d.Denom().BitLen()) }

// simplest returns an int if the number is shown as one.
func (d decimal) simplest() any {
	whole := d.scale == 0 && d.IsInt()
	if whole && d.Num().IsInt64() && fitsInt(d.Num().Int64()) {
		return int(d.Num().Int64())
	}
	return d
}
