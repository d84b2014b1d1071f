package cli

import (
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/message"
)

const exampleWidth = 100

func newGeneratorsCommand(a *app) *cobra.Command {
	var data dataFlags
	cmd := &cobra.Command{
		Use:               "generators [NAME]",
		Short:             "List and search the generators, with their options and examples",
		Long:              "Generators lists every generator, your own among them. Given a name it explains that one, and given other words it searches.",
		Example:           "  seeder generators\n  seeder generators date\n  seeder generators credit card",
		ValidArgsFunction: completeGenerators,
		RunE: func(_ *cobra.Command, words []string) error {
			options, err := data.options()
			if err != nil {
				return err
			}
			registry, origin, err := options.Generators()
			if err != nil {
				return err
			}
			page := generatorPage{registry: registry, seed: origin.Seed, style: a.outStyle, width: a.outWidth}
			if err := page.answer(strings.Join(words, " ")); err != nil {
				return err
			}
			_, err = io.WriteString(a.out, strings.TrimLeft(page.String(), "\n"))
			return err
		},
	}
	data.register(cmd)
	return cmd
}

type generatorPage struct {
	strings.Builder
	registry *gen.Registry
	seed     uint64
	style    style
	width    int
}

func (p *generatorPage) answer(query string) error {
	found := p.registry.Search(query)
	def := p.registry.Lookup(query)
	switch {
	case def != nil:
		p.explain(def)
		p.related(def, found)
	case len(found) == 0:
		return message.Usage("no generator matches %q%s", query, message.Hint(query, p.registry.Names()))
	default:
		p.list(found)
	}
	return nil
}

func (p *generatorPage) list(definitions []gen.Definition) {
	const nameWidth = 30
	for _, group := range gen.Groups(definitions) {
		p.WriteString("\n" + p.style.bold(group.Title) + "\n")
		table := grid{indent: "  "}
		for _, def := range group.Definitions {
			summary := def.Summary
			if len(def.Aliases) > 0 {
				summary += " (also " + strings.Join(def.Aliases, ", ") + ")"
			}
			about := plain(summary)
			if p.width > 2*nameWidth {
				about = about.clipped(p.width - nameWidth)
			}
			table.add(plain(def.Name), about)
		}
		table.write(&p.Builder)
	}
	p.WriteString("\nFor options and examples: seeder generators NAME\n")
}

func (p *generatorPage) explain(def *gen.Definition) {
	p.WriteString(p.style.bold(printable(strings.Join(append([]string{def.Name}, def.Aliases...), ", "))) + "\n  " + printable(def.Summary) + "\n")
	p.options("Options, in positional order", def.Options)
	common := gen.CommonOptions()
	if def.TakesDist {
		common = append(common, gen.DistOption())
	}
	p.options("Named options", common)
	p.WriteString("\n" + p.style.bold("Example") + "\n  $ seeder gen '" + printable(def.ExampleSpec()) + "'\n")
	table := grid{indent: "  "}
	for _, sample := range p.registry.Samples(def, p.seed, 3) {
		table.add(plain(sample.String()).clipped(exampleWidth))
	}
	table.write(&p.Builder)
}

func (p *generatorPage) options(title string, options []gen.Option) {
	if len(options) == 0 {
		return
	}
	p.WriteString("\n" + p.style.bold(title) + "\n")
	table := grid{indent: "  "}
	for _, option := range options {
		facts := option.Takes()
		if option.Default != "" {
			facts += "; default " + option.Default
		}
		table.add(plain(strings.Join(append([]string{option.Name}, option.Aliases...), ", ")), plain(option.Summary+" ("+facts+")"))
	}
	table.write(&p.Builder)
}

func (p *generatorPage) related(def *gen.Definition, found []gen.Definition) {
	const mostNamed = 20
	var names []string
	for _, other := range found {
		if other.Name != def.Name && strings.Contains(gen.Normalize(other.Name), gen.Normalize(def.Name)) {
			names = append(names, other.Name)
		}
	}
	if names != nil {
		p.WriteString("\nSee also " + printable(message.List(names, mostNamed)) + ".\n")
	}
}

func completeGenerators(_ *cobra.Command, _ []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	registry, err := gen.NewRegistry(gen.Settings{})
	if err != nil {
		return nil, cobra.ShellCompDirectiveError
	}
	names := slices.DeleteFunc(registry.Names(), func(name string) bool { return !strings.HasPrefix(name, typed) })
	return names, cobra.ShellCompDirectiveNoFileComp
}
