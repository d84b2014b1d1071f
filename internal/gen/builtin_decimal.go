package gen

import (
	"fmt"
	"math/big"
	"strconv"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/value"
)

const (
	maxFractionDigits = 100
	// maxScale is the most fraction digits that a value.Decimal holds.
	maxScale = 18
)

func decimalDefinition() Definition {
	return Definition{
		Name: "decimal", Group: numberGroup, Summary: "An exact number with a fraction", TakesDist: true,
		Options: append(boundOptions(NumberOption, "0", "1000"),
			Option{Name: "minFractionDigits", Type: IntOption, Default: "2", Summary: "the fewest digits after the point"},
			Option{Name: "maxFractionDigits", Type: IntOption, Default: "2", Summary: "the most digits after the point"},
		),
		Example: "decimal:min=1;max=500;maxFractionDigits=2", Build: buildDecimal,
	}
}

// decimalRange holds the numbers with scale fraction digits between two bounds, in units of the last digit.
type decimalRange struct {
	low, high *big.Int
	scale     int
}

func buildDecimal(args *Args) (*Generator, error) {
	low, high, err := decimalBounds(args)
	if err != nil {
		return nil, err
	}
	fewest, most, err := args.Span("minFractionDigits", "maxFractionDigits", maxFractionDigits)
	if err != nil {
		return nil, err
	}
	if !args.Has("maxFractionDigits") {
		lowDigits, _ := low.FloatPrec()
		highDigits, _ := high.FloatPrec()
		most = min(max(most, lowDigits, highDigits), maxFractionDigits)
		if !args.Has("minFractionDigits") {
			fewest = most
		}
	}
	var ranges []decimalRange
	for scale := fewest; scale <= most; scale++ {
		if within := newDecimalRange(low, high, scale); within.low.Cmp(within.high) <= 0 {
			ranges = append(ranges, within)
		}
	}
	if len(ranges) == 0 {
		return nil, fmt.Errorf("no number from %s to %s has only %d fraction digits; raise maxFractionDigits", args.Text("min"), args.Text("max"), most)
	}
	return decimals(ranges, args.Dist), nil
}

func decimalBounds(args *Args) (low, high *big.Rat, err error) {
	low, high = exactNumber(args.Text("min")), exactNumber(args.Text("max"))
	width := big.NewRat(1000, 1)
	switch {
	case low.Cmp(high) <= 0:
	case !args.Has("max"):
		high.Add(low, width)
	case !args.Has("min"):
		low.Sub(high, width)
	default:
		return nil, nil, args.errReversed("min", "max")
	}
	return low, high, nil
}

// exactNumber reads a NumberOption. Going through its value bounds the exponent.
func exactNumber(text string) *big.Rat {
	number, _ := value.ParseNumber(text)
	exact, _ := new(big.Rat).SetString(number.String())
	return exact
}

func newDecimalRange(low, high *big.Rat, scale int) decimalRange {
	unit := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(scale)), nil)
	floor := func(x *big.Rat) *big.Int {
		units := new(big.Int).Mul(x.Num(), unit)
		return units.Div(units, x.Denom())
	}
	ceiling := floor(new(big.Rat).Neg(low))
	return decimalRange{low: ceiling.Neg(ceiling), high: floor(high), scale: scale}
}

func decimals(ranges []decimalRange, dist Dist) *Generator {
	finest := ranges[len(ranges)-1]
	g := &Generator{Kind: value.Decimal}
	finest.set(&g.Min, finest.low)
	finest.set(&g.Max, finest.high)
	if !finest.fitsInt64() {
		g.Kind = value.Null
	}
	if len(ranges) == 1 && finest.low.Cmp(finest.high) == 0 {
		g.Choices = []value.Value{g.Min}
	}
	draws := make([]Func, len(ranges))
	for i, within := range ranges {
		draws[i] = within.drawFunc(dist)
	}
	g.Draw = draws[0]
	if len(draws) > 1 {
		g.Draw = func(r *random.Rand, out *value.Value) { draws[r.IntN(len(draws))](r, out) }
	}
	return g
}

func (d decimalRange) fitsInt64() bool {
	return d.low.IsInt64() && d.high.IsInt64() && d.scale <= maxScale
}

func (d decimalRange) drawFunc(dist Dist) Func {
	if d.fitsInt64() {
		low, high := d.low.Int64(), d.high.Int64()
		scale := uint8(d.scale)
		return func(r *random.Rand, out *value.Value) { out.SetDecimal(dist.Between(r, low, high), scale) }
	}
	const floatBits = 53
	count := new(big.Int).Sub(d.high, d.low)
	count.Add(count, big.NewInt(1))
	return func(r *random.Rand, out *value.Value) {
		// The distribution gives the leading bits of a binary fraction, and the rest are uniform.
		fraction := big.NewInt(int64(dist.Unit(r) * (1 << floatBits)))
		width := floatBits
		for ; width < count.BitLen()+floatBits; width += 64 {
			fraction.Lsh(fraction, 64)
			fraction.Or(fraction, new(big.Int).SetUint64(r.Uint64()))
		}
		units := fraction.Mul(fraction, count)
		units.Rsh(units, uint(width))
		d.set(out, units.Add(units, d.low))
	}
}

func (d decimalRange) set(out *value.Value, units *big.Int) {
	if units.IsInt64() && d.scale <= maxScale {
		out.SetDecimal(units.Int64(), uint8(d.scale))
		return
	}
	exact, _ := new(big.Rat).SetString(units.String() + "e-" + strconv.Itoa(d.scale))
	out.SetB(value.BigNumber, append(out.B[:0], exact.FloatString(d.scale)...))
}
