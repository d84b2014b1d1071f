package gen

import (
	"cmp"
	"fmt"
	"maps"
	"strings"

	"github.com/seeder/seeder/internal/gen/locale"
	"github.com/seeder/seeder/internal/message"
)

// Spec is a parsed spec: a generator and the options given to it. It never changes.
type Spec struct {
	def *Definition
	// name is the spelling that was used. For a custom generator that is a spec, alias is the spelling in that spec.
	name, alias string
	options     []Option
	given       map[string]setting
	scope       scope
}

type setting struct {
	text  string
	items []string
}

// Definition returns the generator that the spec names.
func (s *Spec) Definition() *Definition { return s.def }

// Has reports whether the spec gives the option of that Name.
func (s *Spec) Has(option string) bool {
	_, given := s.given[option]
	return given
}

// Option returns the generator's option with a name or alias, or an error that suggests one.
func (s *Spec) Option(name string) (*Option, error) {
	option := findOption(s.options, name)
	if option == nil {
		return nil, s.wrapError(s.unknownOption(name))
	}
	return option, nil
}

// With returns the spec with one option set or replaced. The text is taken
// as it is, except that a list is split at its commas.
func (s *Spec) With(name, text string) (*Spec, error) {
	option, err := s.Option(name)
	if err != nil {
		return nil, err
	}
	changed := s.clone()
	if err := changed.set(option, text); err != nil {
		return nil, s.wrapError(err)
	}
	return changed, nil
}

// WithValues returns the spec with positional values, as a call in a template or an expression gives them.
func (s *Spec) WithValues(values []string) (*Spec, error) {
	changed := s.clone()
	for i, text := range values {
		if i == len(s.def.Options) {
			return nil, s.wrapError(s.tooManyValues())
		}
		option := &s.def.Options[i]
		if option.Type == ListOption {
			changed.given[option.Name] = setting{text: strings.Join(values[i:], ","), items: values[i:]}
			break
		}
		if err := changed.set(option, text); err != nil {
			return nil, s.wrapError(err)
		}
	}
	return changed, nil
}

func (s *Spec) clone() *Spec {
	clone := *s
	clone.given = maps.Clone(s.given)
	return &clone
}

func (s *Spec) set(option *Option, text string) error {
	if option.Type == ListOption {
		s.given[option.Name] = setting{text: text, items: splitList(text)}
		return nil
	}
	text, err := option.check(text)
	if option.Name == "locale" {
		err = locale.Check(text)
	}
	s.given[option.Name] = setting{text: text}
	return err
}

func (s *Spec) args() *Args {
	args := &Args{
		Name:   Normalize(cmp.Or(s.alias, s.name)),
		Now:    s.scope.registry.Now(),
		Locale: s.scope.locale,
		spec:   s,
	}
	if args.Has("locale") {
		args.Locale = args.Text("locale")
	}
	args.Dist, _ = ParseDist(args.Text("dist")) // checked as an option
	return args
}

// Build compiles the spec.
func (s *Spec) Build() (*Generator, error) {
	args := s.args()
	built, err := s.def.Build(args)
	if err != nil {
		return nil, s.wrapError(err)
	}
	generator := *built
	if err := generator.applyCommon(args); err != nil {
		return nil, s.wrapError(err)
	}
	return &generator, nil
}

func (s *Spec) wrapError(err error) error { return message.Usage("%s: %w", s.name, err) }

func (g *Generator) applyCommon(args *Args) error {
	if args.Has("nulls") {
		share := args.Float("nulls")
		if share < 0 || share > 1 {
			return fmt.Errorf("nulls is a share from 0 to 1, such as 0.2, not %s", args.Text("nulls"))
		}
		g.Nulls = &share
	}
	if args.Has("unique") {
		g.Unique = args.Bool("unique")
	}
	if args.Has("case") {
		g.changeCase(strings.HasPrefix(args.Text("case"), "up"))
	}
	return nil
}

// Modifiers returns the Nulls and the Unique of the spec's generator, without building it.
func (s *Spec) Modifiers() (nulls *float64, unique bool) {
	args := s.args()
	if args.Has("nulls") {
		nulls = new(min(max(args.Float("nulls"), 0), 1))
	}
	return nulls, args.Bool("unique")
}
