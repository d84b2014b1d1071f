package gen

import (
	"errors"

	"github.com/seeder/seeder/internal/gen/pattern"
)

const complexName = "complex"

func patternDefinitions() []Definition {
	return []Definition{
		{
			Name: "regex", Aliases: []string{"regexp", "regexify"}, Group: stringGroup, Summary: "Text that matches a regular expression as a whole",
			Options: []Option{{Name: "pattern", Aliases: []string{"str"}, Type: PatternOption, Summary: "the expression"}},
			Example: `regex:[A-Z]{2}-\d{4}`, Build: buildRegex,
		},
		{
			Name: complexName, Aliases: []string{"template", "generate"}, Group: stringGroup, Summary: "A brace template",
			Options: []Option{{Name: "template", Aliases: []string{"tpl", "str"}, Type: TemplateOption, Summary: "the template"}},
			Example: "complex:template={enum:BUG,TASK}-####", Build: buildComplex,
		},
	}
}

func buildRegex(args *Args) (*Generator, error) {
	if !args.Has("pattern") {
		return nil, errors.New(`give the pattern, as in regex:[A-Z]{2}-\d{4}`)
	}
	expression, err := pattern.FromPOSIX(args.Text("pattern"), pattern.MySQL)
	if err != nil {
		return nil, err
	}
	language, err := pattern.Compile(pattern.Rules{Match: []string{`\A(?:` + expression + `)\z`}, WholeClasses: true})
	if err != nil {
		return nil, err
	}
	return Texts(language.Append), nil
}

func buildComplex(args *Args) (*Generator, error) {
	if !args.Has("template") {
		return nil, errNoTemplate
	}
	return args.scope().compileTemplate(args.Text("template"))
}

var errNoTemplate = errors.New("give the template, as in complex:template={firstname}-##")
