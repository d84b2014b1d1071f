// Package gen turns specs such as "int:1,100" into generators of values.
// It knows nothing of databases or tables.
//
// Start at [Registry.Compile]. It finds the spec's [Definition] (registry.go, scope.go),
// reads its options into a [Spec] (spec_syntax.go), and hands them as [Args] to the
// definition's Build, which returns a [Generator].
//
//	builtin_*.go             the generators, one topic a file; builtin.go lists them
//	locale_text*.go          those whose text comes from the lists of package locale
//	gofakeit*.go             those that come from gofakeit
//	custom.go                the user's own
//	template.go, record.go   several values at once, for seeder render and seeder gen
//	brace*.go, gotemplate*.go  the two template languages
//	reference*.go            help and the manual, made from the definitions
//
// # Adding a generator
//
// Add a Definition to the builtin_*.go file of its topic. A new file's function also goes in builtinDefinitions.
//
//	{
//		Name: "dice", Group: numberGroup, Summary: "The throw of a die", Example: "dice:20",
//		Options: []Option{{Name: "sides", Type: IntOption, Default: "6", Summary: "the count of sides"}},
//		Build: func(args *Args) (*Generator, error) {
//			sides, err := args.Int("sides", 2, 100)
//			return Range(value.Int, 1, int64(sides), Uniform), err
//		},
//	}
//
// [Range], [Pick] and [Texts] make most generators. One whose text is a phrase from the
// locales needs only a localeText; builtin_person.go has examples. Add cases to the
// test beside the file, and bring the manual up to date:
//
//	go test ./internal/gen -run Manual -update
//
// Help, option parsing and templates need nothing more. To give the generator to
// columns by their names, add a rule to package infer.
//
// # What a generator must keep to
//
// Draw depends on its random.Rand alone, never on the real clock or on earlier calls,
// and should not allocate. The order of its draws decides users' rows, and so do the names
// of subjects, datasets, fields and locale lists, which are the keys of random streams.
package gen
