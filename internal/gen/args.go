package gen

import (
	"fmt"
	"time"

	"github.com/seeder/seeder/internal/value"
)

// Args is what a Definition builds from. Options are asked for by their Name,
// and one that the spec leaves out has its Default, or else the zero value.
type Args struct {
	// Name is the name or alias that the spec used, after Normalize.
	Name string
	Now  time.Time
	// Locale is that of the locale option, or else the registry's.
	Locale string
	Dist   Dist

	spec *Spec
}

// Has reports whether the spec gives the option.
func (a *Args) Has(name string) bool {
	_, given := a.spec.given[name]
	return given
}

// Text returns an option as text. One with OneOf is spelled as it is there.
func (a *Args) Text(name string) string {
	if given, ok := a.spec.given[name]; ok {
		return given.text
	}
	for i := range a.spec.options {
		if a.spec.options[i].Name == name {
			return a.spec.options[i].Default
		}
	}
	return ""
}

// List returns the items of a ListOption.
func (a *Args) List(name string) []string {
	if given, ok := a.spec.given[name]; ok {
		return given.items
	}
	return splitList(a.Text(name))
}

// Int64 returns an IntOption.
func (a *Args) Int64(name string) int64 {
	n, _ := parseInt(a.Text(name))
	return n
}

// Int returns an IntOption that counts something, or an error if it is not from low to high.
func (a *Args) Int(name string, low, high int) (int, error) {
	n := a.Int64(name)
	if n < int64(low) || n > int64(high) {
		return 0, fmt.Errorf("%s must be from %d to %d, not %d", name, low, high, n)
	}
	return int(n), nil
}

// Span returns two IntOptions that bound a count, each from 0 to limit. Where
// the spec gives only one, the default of the other makes way for it.
func (a *Args) Span(minName, maxName string, limit int) (low, high int, err error) {
	if low, err = a.Int(minName, 0, limit); err != nil {
		return 0, 0, err
	}
	if high, err = a.Int(maxName, 0, limit); err != nil {
		return 0, 0, err
	}
	switch {
	case low <= high:
		return low, high, nil
	case !a.Has(minName):
		return high, high, nil
	case !a.Has(maxName):
		return low, low, nil
	}
	return 0, 0, a.errReversed(minName, maxName)
}

func (a *Args) errReversed(minName, maxName string) error {
	return fmt.Errorf("%s (%s) is above %s (%s); swap them", minName, a.Text(minName), maxName, a.Text(maxName))
}

// Float returns a NumberOption.
func (a *Args) Float(name string) float64 {
	number, _ := value.ParseNumber(a.Text(name))
	return number.Float()
}

// Bool returns a BoolOption.
func (a *Args) Bool(name string) bool {
	b, _ := parseBool(a.Text(name))
	return b
}

// Compile compiles another spec as a part of this generator, in the same locale.
func (a *Args) Compile(spec string) (*Generator, error) {
	parsed, err := a.scope().parse(spec)
	if err != nil {
		return nil, err
	}
	return parsed.Build()
}

// compileBuiltin is Compile for a generator that the user's own do not replace.
func (a *Args) compileBuiltin(spec string) (*Generator, error) {
	inner := a.scope()
	inner.builtinOnly = true
	parsed, err := inner.parse(spec)
	if err != nil {
		return nil, err
	}
	return parsed.Build()
}

func (a *Args) warn(format string, values ...any) {
	a.spec.scope.registry.warnings.Store(fmt.Sprintf(format, values...), nil)
}

func (a *Args) scope() scope {
	inner := a.spec.scope.nested()
	inner.locale = a.Locale
	return inner
}
