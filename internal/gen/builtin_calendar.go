package gen

import (
	"github.com/seeder/seeder/internal/value"
)

// calendarDefinitions count from the registry's clock, where gofakeit's generators of these names would read the real one.
func calendarDefinitions() []Definition {
	return []Definition{
		{
			Name: "year", Group: timeGroup, Summary: "A year from 1900 to the present one", TakesDist: true,
			Options: boundOptions(IntOption, "1900", ""), Build: buildYear,
		},
		preset("pastdate", timeGroup, "An instant in the last twelve hours", "datetime:min=-12h;max=-1h"),
		preset("futuredate", timeGroup, "An instant in the next twelve hours", "datetime:min=+1h;max=+12h"),
		preset("datestr", timeGroup, "An instant since 1970, as RFC 3339 text", "datetime:min=1970;format=iso"),
		{
			Name: "datecurrentyearstr", Group: timeGroup, Summary: "An instant in the present year, as RFC 3339 text",
			Build: func(args *Args) (*Generator, error) {
				year := args.Now.Format("2006")
				return args.compileBuiltin("datetime:format=iso;min=" + year + ";max=" + year)
			},
		},
		{
			Name: "creditcardexp", Group: timeGroup, Summary: "The month in which a card expires, as MM/YY",
			Build: func(args *Args) (*Generator, error) { return args.compileBuiltin(expirySpec) },
		},
	}
}

const expirySpec = "date:min=+1 year;max=+10 years;format=01/06"

func buildYear(args *Args) (*Generator, error) {
	low, high := args.Int64("min"), args.Int64("max")
	if !args.Has("max") {
		high = max(low, int64(args.Now.Year()))
	} else if !args.Has("min") {
		low = min(low, high)
	}
	if low > high {
		return nil, args.errReversed("min", "max")
	}
	return Range(value.Int, low, high, args.Dist), nil
}

func yearOffsetDefinition() Definition {
	return Definition{
		Name: "year.offset", Group: timeGroup, Summary: "A year, given as so many after the present one", TakesDist: true, Example: "year.offset:1,5",
		Options: boundOptions(IntOption, "-30", "0"), Build: buildYearOffset,
	}
}

func buildYearOffset(args *Args) (*Generator, error) {
	const farthest = 9999
	low, err := args.Int("min", -farthest, farthest)
	if err != nil {
		return nil, err
	}
	high, err := args.Int("max", -farthest, farthest)
	if err == nil && low > high {
		err = args.errReversed("min", "max")
	}
	return Range(value.Int, int64(args.Now.Year()+low), int64(args.Now.Year()+high), args.Dist), err
}
