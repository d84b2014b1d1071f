package gen

import (
	"errors"
	"fmt"
	"sort"
	"strings"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/value"
)

const pickGroup = "Picks"

func choiceDefinitions() []Definition {
	return []Definition{
		{
			Name: "boolean", Aliases: []string{"bool"}, Group: pickGroup, Summary: "True or false, or two values that stand for them",
			Options: []Option{
				{Name: "valTrue", Type: TextOption, Default: "true", Summary: "the value for true"},
				{Name: "valFalse", Type: TextOption, Default: "false", Summary: "the value for false"},
				{Name: "chance", Type: NumberOption, Default: "0.5", Summary: "the share that is true, from 0 to 1"},
			},
			Example: "boolean:valTrue=Y;valFalse=N", Build: buildBoolean,
		},
		{
			Name: "enum", Aliases: []string{"string_list", "randomElement"}, Group: pickGroup, Summary: "One of a list of values",
			Options: []Option{
				{Name: "values", Type: ListOption, Default: "foo,bar,baz", Summary: "the values"},
				{Name: "possibility", Aliases: []string{"weights"}, Type: ListOption, Summary: "a percentage for each value"},
			},
			TakesDist: true, Example: "enum:bug,feature", Build: buildEnum,
		},
		{
			Name: "value", Group: pickGroup, Summary: "The same value every time",
			Options: []Option{{Name: "value", Type: TextOption, Summary: "the value"}},
			Example: "value:42", Build: buildValue,
		},
	}
}

// literals reads texts as numbers or as booleans if all of them are, and are spelled as they would be printed.
func literals(texts []string) []value.Value {
	allBooleans, allNumbers := true, true
	for _, text := range texts {
		allBooleans = allBooleans && (text == "true" || text == "false")
		allNumbers = allNumbers && isPlainNumber(text)
	}
	values := make([]value.Value, len(texts))
	for i, text := range texts {
		switch {
		case allBooleans:
			values[i] = value.OfBool(text == "true")
		case allNumbers:
			values[i], _ = value.ParseNumber(text)
		default:
			values[i] = value.OfText(text)
		}
	}
	return values
}

func isPlainNumber(text string) bool {
	number, ok := value.ParseNumber(text)
	return ok && number.Kind <= value.Decimal && number.String() == text
}

func buildBoolean(args *Args) (*Generator, error) {
	chance := args.Float("chance")
	if chance < 0 || chance > 1 {
		return nil, fmt.Errorf("chance is a share from 0 to 1, such as 0.9, not %s", args.Text("chance"))
	}
	values := literals([]string{args.Text("valTrue"), args.Text("valFalse")})
	return weighted(values, []float64{chance, 1 - chance}), nil
}

func buildValue(args *Args) (*Generator, error) {
	if !args.Has("value") {
		return nil, errors.New("give the value, as in value:42")
	}
	return Pick(literals([]string{args.Text("value")}), Uniform), nil
}

func buildEnum(args *Args) (*Generator, error) {
	values := literals(args.List("values"))
	switch {
	case len(values) == 0:
		return nil, errors.New("give at least one value, as in enum:bug,feature")
	case !args.Has("possibility"):
		return Pick(values, args.Dist), nil
	case args.Dist != Uniform:
		return nil, errors.New("give possibility or dist, not both")
	}
	weights, err := parseWeights(args.List("possibility"), len(values))
	if err != nil {
		return nil, err
	}
	return weighted(values, weights), nil
}

func parseWeights(texts []string, count int) ([]float64, error) {
	if len(texts) != count {
		return nil, fmt.Errorf("possibility has %d percentages for %d values; give one for each", len(texts), count)
	}
	const maxWeight = 1e15
	weights := make([]float64, count)
	total := 0.0
	for i, text := range texts {
		number, ok := value.ParseNumber(strings.TrimSuffix(text, "%"))
		weights[i] = number.Float()
		if !ok || weights[i] < 0 || weights[i] > maxWeight {
			return nil, fmt.Errorf("possibility takes percentages such as 70,30, not %q", text)
		}
		total += weights[i]
	}
	if total == 0 {
		return nil, errors.New("possibility is 0 for every value; raise one")
	}
	return weights, nil
}

// weighted picks in proportion to weights, of which at least one is above zero.
func weighted(all []value.Value, weights []float64) *Generator {
	var values []value.Value
	var limits []float64
	total := 0.0
	for i, weight := range weights {
		if weight > 0 {
			total += weight
			values = append(values, all[i])
			limits = append(limits, total)
		}
	}
	g := Describe(values)
	g.Draw = func(r *random.Rand, out *value.Value) {
		out.Set(&values[sort.SearchFloat64s(limits, r.Float64()*total)])
	}
	return g
}
