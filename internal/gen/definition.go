package gen

import (
	"slices"
	"strings"
)

// Definition describes one generator. Help, the reference page and the spec parser all read it.
type Definition struct {
	Name    string
	Aliases []string
	// Group is the heading that the generator is listed under.
	Group   string
	Summary string
	// Options are in the order that a positional spec gives them.
	Options []Option
	// TakesDist is true if Build honours Args.Dist.
	TakesDist bool
	// Example is a spec. Without one, the name is the example.
	Example string
	// Build is called with options that already have their types. Its errors need not name the generator.
	Build func(*Args) (*Generator, error)

	custom *Custom
}

// allOptions returns the generator's own options and then the common ones.
func (d *Definition) allOptions() []Option {
	options := slices.Concat(d.Options, CommonOptions())
	if d.TakesDist {
		options = append(options, DistOption())
	}
	return options
}

// takesOwnSyntax is true of a generator whose first option is a pattern or a template.
func (d *Definition) takesOwnSyntax() bool { return len(d.Options) > 0 && d.Options[0].Type.verbatim() }

// Normalize gives the form in which names are compared: without case, dots or underscores.
func Normalize(name string) string {
	return strings.Map(func(c rune) rune {
		if c == '.' || c == '_' {
			return -1
		}
		return c
	}, strings.ToLower(name))
}
