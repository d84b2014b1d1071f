package gen

import (
	"math"
	"strconv"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/value"
)

const numberGroup = "Numbers"

func boundOptions(kind OptionType, low, high string) []Option {
	return []Option{
		{Name: "min", Type: kind, Default: low, Summary: "the least value"},
		{Name: "max", Type: kind, Default: high, Summary: "the greatest value"},
	}
}

func numberDefinitions() []Definition {
	return []Definition{
		{
			Name: "int", Aliases: []string{"integer", "number", "intrange", "numberBetween"}, Group: numberGroup, Summary: "A whole number",
			Options: boundOptions(IntOption, "0", "1000"), TakesDist: true, Example: "int:1,100", Build: buildInt,
		},
		{
			Name: "float", Aliases: []string{"double", "float32range", "float64range"}, Group: numberGroup, Summary: "A floating-point number",
			Options: boundOptions(NumberOption, "0", "100"), TakesDist: true, Example: "float:-1,1", Build: buildFloat,
		},
		decimalDefinition(),
		{
			Name: "randomNumber", Group: numberGroup, Summary: "A whole number with so many digits",
			Options: []Option{
				{Name: "digits", Aliases: []string{"nbDigits"}, Type: IntOption, Default: "9", Summary: "the count of digits"},
				{Name: "strict", Type: BoolOption, Default: "true", Summary: "exactly that many digits"},
			},
			TakesDist: true, Example: "randomNumber:5", Build: buildRandomNumber,
		},
		sizedInt("int8", math.MinInt8, math.MaxInt8), sizedInt("int16", math.MinInt16, math.MaxInt16),
		sizedInt("int32", math.MinInt32, math.MaxInt32), sizedInt("int64", math.MinInt64, math.MaxInt64),
		sizedInt("int64positive", 1, math.MaxInt64),
		sizedInt("uint8", 0, math.MaxUint8), sizedInt("uint16", 0, math.MaxUint16), sizedInt("uint32", 0, math.MaxUint32),
		{Name: "uint64", Group: numberGroup, Summary: "A whole number from 0 to 18446744073709551615", Build: buildUint64},
		{
			Name: "float64unary", Group: numberGroup, Summary: "A floating-point number from 0 to 1", TakesDist: true,
			Build: func(args *Args) (*Generator, error) { return Floats(0, 1, args.Dist), nil },
		},
		sizedInt("digit", 0, 9),
	}
}

func sizedInt(name string, low, high int64) Definition {
	return Definition{
		Name: name, Group: numberGroup, TakesDist: true,
		Summary: "A whole number from " + strconv.FormatInt(low, 10) + " to " + strconv.FormatInt(high, 10),
		Build:   func(args *Args) (*Generator, error) { return Range(value.Int, low, high, args.Dist), nil },
	}
}

// A bound that is given beyond the default of the other takes the default width with it.
func buildInt(args *Args) (*Generator, error) {
	const width = 1000
	low, high := args.Int64("min"), args.Int64("max")
	switch {
	case low <= high:
	case !args.Has("max"):
		high = min(low, math.MaxInt64-width) + width
	case !args.Has("min"):
		low = max(high, math.MinInt64+width) - width
	default:
		return nil, args.errReversed("min", "max")
	}
	return Range(value.Int, low, high, args.Dist), nil
}

func buildFloat(args *Args) (*Generator, error) {
	const width = 100
	low, high := args.Float("min"), args.Float("max")
	switch {
	case low <= high:
	case !args.Has("max"):
		high = low + width
	case !args.Has("min"):
		low = high - width
	default:
		return nil, args.errReversed("min", "max")
	}
	return Floats(low, high, args.Dist), nil
}

func buildRandomNumber(args *Args) (*Generator, error) {
	digits, err := args.Int("digits", 1, 18)
	if err != nil {
		return nil, err
	}
	low, limit := int64(0), int64(math.Pow10(digits))
	if args.Bool("strict") && digits > 1 {
		low = limit / 10
	}
	return Range(value.Int, low, limit-1, args.Dist), nil
}

func buildUint64(*Args) (*Generator, error) {
	return &Generator{
		Min: value.OfInt(0), Max: value.Value{Kind: value.BigNumber, B: strconv.AppendUint(nil, math.MaxUint64, 10)},
		Draw: func(r *random.Rand, out *value.Value) { setUint(out, r.Uint64()) },
	}, nil
}

func setUint(out *value.Value, n uint64) {
	if n > math.MaxInt64 {
		out.SetB(value.BigNumber, strconv.AppendUint(out.B[:0], n, 10))
	} else {
		out.SetN(value.Int, int64(n))
	}
}
