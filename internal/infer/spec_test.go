package infer

import (
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/value"
)

func TestEnumSpecGivesExactlyItsWords(t *testing.T) {
	for _, words := range [][]string{
		{"a", "b"},
		{"only"},
		{""},
		{"", "b"},
		{"unique"},
		{"Unique", "b"},
		{"case=up", "a,b", "c;d", `e\`, " f "},
	} {
		for _, weights := range [][]int{nil, weightsFor(words, 0)} {
			spec := enumSpec(words, weights)
			g, err := testRegistry(t, "").Compile(spec)
			if err != nil {
				t.Fatalf("%s: %v", spec, err)
			}
			if !slices.EqualFunc(g.Choices, words, func(v value.Value, word string) bool { return v.String() == word }) {
				t.Errorf("%s gives %q, want %q", spec, g.Choices, words)
			}
		}
	}
}

// traitsOf repeats what the generators say of themselves, so the two must be kept in step.
func TestTraitsMatchTheGeneratorsOptions(t *testing.T) {
	for _, def := range testRegistry(t, "").Definitions() {
		traits := traitsOf(def.Name)
		for option, claimed := range map[string]bool{
			"of": traits.localized, "charset": traits.localized, "length_max": traits.takesMaxLength, "length_min": traits.takesMinLength,
		} {
			if claimed && !slices.ContainsFunc(def.Options, func(o gen.Option) bool { return o.Name == option }) {
				t.Errorf("%s has no option %s", def.Name, option)
			}
		}
	}
}
