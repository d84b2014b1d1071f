package gen

import (
	"slices"

	"github.com/seeder/seeder/internal/gen/locale"
)

// builtinDefinitions lists the built-in generators, in the order of the reference.
func builtinDefinitions() []Definition {
	locales := new(locale.Loader)
	return slices.Concat(
		numberDefinitions(),
		choiceDefinitions(),
		datasetDefinitions(),
		stringDefinitions(),
		patternDefinitions(),
		idDefinitions(),
		timeDefinitions(),
		calendarDefinitions(),
		personDefinitions(locales),
		phoneDefinitions(locales),
		placeDefinitions(locales),
		geometryDefinitions(locales),
		commerceDefinitions(locales),
		proseDefinitions(locales),
		internetDefinitions(locales),
		jsonDefinitions(locales),
		encodedDefinitions(),
		[]Definition{yearOffsetDefinition()},
		wordDefinitions(),
	)
}

// preset defines a generator as a spec of a built-in one.
func preset(name, group, summary, spec string) Definition {
	return Definition{Name: name, Group: group, Summary: summary, Build: func(args *Args) (*Generator, error) { return args.compileBuiltin(spec) }}
}
