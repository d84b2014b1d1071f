package gen

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/value"
)

// CustomGroup is the Group of the user's own generators.
const CustomGroup = "Your own"

// Custom is a generator of the user's. Exactly one of Spec, Template, Formats and Func is set.
type Custom struct {
	Name string
	// At is the file and line of the definition, for errors.
	At   string
	Spec string
	// Template is a brace template, and Formats are brace templates to pick among.
	Template string
	Formats  []string
	Func     Func
}

func (r *Registry) addCustom() error {
	var definitions []Definition
	for _, custom := range r.settings.Custom {
		if err := custom.check(); err != nil {
			return custom.wrapError(err)
		}
		def := Definition{Name: custom.Name, Group: CustomGroup, Summary: custom.summary(), Build: custom.build, custom: &custom}
		// A replacement answers to every name of the built-in.
		if builtin := r.builtin().byName[Normalize(custom.Name)]; builtin != nil {
			def.Aliases = slices.DeleteFunc(builtin.names(), r.isCustomName)
		}
		definitions = slices.DeleteFunc(definitions, func(d Definition) bool { return Normalize(d.Name) == Normalize(def.Name) })
		definitions = append(definitions, def)
	}
	r.custom = newCatalog(definitions)
	for _, def := range definitions {
		if _, err := r.Compile(def.Name); err != nil {
			return def.custom.wrapError(err)
		}
	}
	return nil
}

func (r *Registry) isCustomName(name string) bool {
	return slices.ContainsFunc(r.settings.Custom, func(c Custom) bool { return Normalize(c.Name) == Normalize(name) })
}

func (c *Custom) check() error {
	if c.Name == "" || nameLength(c.Name) != len(c.Name) {
		return fmt.Errorf("%q cannot name a generator; use letters, digits, dots, dashes and underscores", c.Name)
	}
	forms := 0
	for _, given := range []bool{c.Spec != "", c.Template != "", len(c.Formats) > 0, c.Func != nil} {
		if given {
			forms++
		}
	}
	if forms != 1 {
		return fmt.Errorf("%s: give exactly one of a spec, a template, formats or a function", c.Name)
	}
	return nil
}

// positionedError is an error that starts with the place of the definition at fault.
type positionedError struct{ error }

func (l positionedError) Unwrap() error { return l.error }

func (c *Custom) wrapError(err error) error {
	if inner, ok := errors.AsType[positionedError](err); ok {
		return inner
	}
	if c.At == "" {
		return message.Usage("%w", err)
	}
	return positionedError{message.Usage("%s: %w", c.At, err)}
}

func (c *Custom) summary() string {
	switch {
	case c.Func != nil:
		return "A Go function"
	case len(c.Formats) > 0:
		return fmt.Sprintf("One of %q", c.Formats)
	}
	return cmp.Or(c.Spec, c.Template)
}

// resolveCustom makes s the spec that a custom generator stands for, if it is one, and returns that spec's options.
func (s *Spec) resolveCustom(custom *Custom) (inherited map[string]setting, err error) {
	if custom.Spec != "" {
		inner, err := s.scope.inside(custom).parse(custom.Spec)
		if err != nil {
			return nil, custom.wrapError(s.wrapError(err))
		}
		s.def = inner.def
		s.alias = cmp.Or(inner.alias, inner.name)
		s.options = inner.options
		s.scope = inner.scope
		inherited = inner.given
	}
	if replaced := s.scope.registry.builtin().byName[Normalize(custom.Name)]; replaced != nil {
		s.acceptOptionsOf(replaced)
	}
	return inherited, nil
}

// acceptOptionsOf lets a replacement take the options of the built-in, so that inferred
// rules still compile. It ignores those that it has no use for.
func (s *Spec) acceptOptionsOf(replaced *Definition) {
	known := func(o Option) bool { return findOption(s.options, o.Name) != nil }
	s.options = slices.Concat(s.options, slices.DeleteFunc(replaced.allOptions(), known))
	if len(s.def.Options) == 0 {
		lenient := *s.def
		lenient.Options = replaced.Options
		s.def = &lenient
	}
}

func (c *Custom) build(args *Args) (*Generator, error) {
	if c.Func != nil {
		return &Generator{Draw: c.Func}, nil
	}
	formats := c.Formats
	if c.Template != "" {
		formats = []string{c.Template}
	}
	generators := make([]*Generator, len(formats))
	for i, format := range formats {
		var err error
		if generators[i], err = args.scope().inside(c).compileTemplate(format); err != nil {
			return nil, c.wrapError(err)
		}
	}
	if len(generators) == 1 {
		return generators[0], nil
	}
	return &Generator{Kind: value.Text, Draw: func(r *random.Rand, out *value.Value) {
		generators[r.IntN(len(generators))].Draw(r, out)
		makeText(out)
	}}, nil
}

// makeText turns a value into its text.
func makeText(v *value.Value) {
	switch {
	case v.Kind == value.Bytes:
		v.SetB(value.Text, v.AppendText(nil))
	case v.Buffered():
		v.Kind = value.Text
	default:
		v.SetB(value.Text, v.AppendText(v.B[:0]))
	}
}
