package gen

import (
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	_ "unsafe" // for linkname

	"github.com/brianvoe/gofakeit/v7"

	"github.com/seeder/seeder/internal/value"
)

// gofakeit reads the year once, when the process starts.
//
//go:linkname gofakeitYear github.com/brianvoe/gofakeit/v7.currentYear
var gofakeitYear int

func TestEveryGofakeitGeneratorIsThere(t *testing.T) {
	registry := testRegistry(t)
	for name := range gofakeit.FuncLookups {
		if registry.Lookup(name) == nil {
			t.Errorf("%s is missing", name)
		}
	}
}

func TestNoGeneratorReadsTheRealClock(t *testing.T) {
	drawAll := func(t *testing.T) map[string][]string {
		registry, drawn := testRegistry(t), map[string][]string{}
		for _, def := range registry.Definitions() {
			spec := def.Name
			if def.Example != "" {
				spec = def.Example
			}
			count := 20
			if strings.HasSuffix(def.Name, "sentence") {
				count = 2000 // few of their patterns have a date
			}
			drawn[spec] = drawTexts(t, registry, spec, count)
		}
		return drawn
	}
	today := drawAll(t)
	defer func(year int) { gofakeitYear = year }(gofakeitYear)
	gofakeitYear = 2000
	synctest.Test(t, func(t *testing.T) { // whose clock starts in 2000
		for spec, texts := range drawAll(t) {
			if !slices.Equal(texts, today[spec]) {
				t.Errorf("%s depends on the date", spec)
			}
		}
	})
}

func TestGofakeitResultsKeepTheirTypes(t *testing.T) {
	for spec, want := range map[string]value.Kind{
		"beername":       value.Text,
		"month":          value.Int,
		"float32":        value.Float,
		"car":            value.JSON,
		"imagepng:16,16": value.Bytes,
		"uintn":          value.Null, // it may outgrow an Int
	} {
		if g, err := testRegistry(t).Compile(spec); err != nil || g.Kind != want {
			t.Errorf("%s: got %+v, %v", spec, g, err)
		}
	}
}
