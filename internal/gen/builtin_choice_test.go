package gen

import (
	"math"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/value"
)

func TestValuesAreTypedOnlyIfAllAre(t *testing.T) {
	for spec, want := range map[string]value.Kind{
		"enum:1,2":        value.Int,
		"enum:1.5,2.5":    value.Decimal,
		"enum:true,false": value.Bool,
		"enum:1,a":        value.Text,
		"enum:1,007":      value.Text,
		"enum:1,+2":       value.Text,
		"enum:true,1":     value.Text,
		"boolean:1,0":     value.Int,
		"value:1e3":       value.Text,
	} {
		if g, err := testRegistry(t).Compile(spec); err != nil || g.Kind != want {
			t.Errorf("%s: got %+v, %v", spec, g, err)
		}
	}
}

func TestWeightsAreShares(t *testing.T) {
	const rows = 4000
	for spec, want := range map[string]float64{
		"boolean:a,b":                    0.5,
		"boolean:a,b,0.9":                0.9,
		"boolean:a,b,0":                  0,
		"boolean:a,b,1":                  1,
		"enum:a,b;possibility=70%,30%":   0.7,
		"enum:b,a,c;possibility=1,1,2":   0.25,
		"enum:b,a,c;possibility=1,0,0.5": 0,
	} {
		texts := drawTexts(t, testRegistry(t), spec, rows)
		got := float64(strings.Count(strings.Join(texts, ""), "a")) / rows
		if deviation := math.Sqrt(want * (1 - want) / rows); math.Abs(got-want) > 4*deviation {
			t.Errorf("%s gave a in %v of rows, want %v", spec, got, want)
		}
	}
	checkErrors(t, []specCase{
		{"boolean:chance=90", "from 0 to 1"},
		{"value", "give the value"},
		{"enum:values=", "at least one value"},
		{"enum:a,b;possibility=0,0", "raise one"},
		{"enum:a,b;possibility=-1,2", "percentages such as"},
		{"enum:a,b;possibility=1,2;dist=zipf", "not both"},
	})
}
