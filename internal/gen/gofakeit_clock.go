package gen

import (
	"regexp"
	"slices"

	"github.com/brianvoe/gofakeit/v7"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/value"
)

// readsClock picks the generators of gofakeit whose values depend on today's date.
func readsClock(name string) bool {
	return slices.Contains([]string{
		"car", "creditcard", "emojisentence", "firefoxuseragent", "useragent",
		"creditcardexp", "futuredate", "pastdate", "person", "year", // built-ins have these names
	}, name)
}

// clockFix draws again, by the registry's clock, the part of a result that came from the real one.
type clockFix func(result any, r *random.Rand) any

func newClockFix(name string, args *Args) (clockFix, error) {
	if !readsClock(name) {
		return func(result any, _ *random.Rand) any { return result }, nil
	}
	spec := "value:Gecko/20100101"
	dated := `Gecko/\d{4}-\d\d-\d\d`
	switch name {
	case "car":
		spec = "date:min=-30 years"
	case "creditcard":
		spec = expirySpec
	case "emojisentence":
		spec = "date"
		dated = `\d{4}-\d\d-\d\dT[\d:]+Z`
	}
	g, err := args.compileBuiltin(spec)
	part := regexp.MustCompile(dated)
	return func(result any, r *random.Rand) any {
		var v value.Value
		g.Draw(r, &v)
		switch result := result.(type) {
		case *gofakeit.CarInfo:
			result.Year = v.Instant().Year()
		case *gofakeit.CreditCardInfo:
			result.Exp = v.String()
		case string:
			return part.ReplaceAllLiteralString(result, v.String())
		}
		return result
	}, err
}
