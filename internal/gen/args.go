package gen

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/seeder/seeder/internal/message"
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
	return 0, 0, a.reversed(minName, maxName)
}

func (a *Args) reversed(minName, maxName string) error {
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

// builtin is Compile for a generator that the user's own do not replace.
func (a *Args) builtin(spec string) (*Generator, error) {
	inner := a.scope()
	inner.builtinOnly = true
	parsed, err := inner.parse(spec)
	if err != nil {
		return nil, err
	}
	return parsed.Build()
}

func (a *Args) scope() scope {
	inner := a.spec.scope.nested()
	inner.locale = a.Locale
	return inner
}

// check returns the text of an option in its canonical spelling, or says why it is not of the option's type.
func (o *Option) check(text string) (string, error) {
	if !o.Type.textual() || o.OneOf != nil {
		text = strings.TrimSpace(text)
	}
	if o.OneOf != nil {
		at := slices.IndexFunc(o.OneOf, func(known string) bool { return strings.EqualFold(known, text) })
		if at < 0 {
			return "", fmt.Errorf("%s is one of %s, not %q%s", o.Name, strings.Join(o.OneOf, ", "), text, message.Hint(text, o.OneOf))
		}
		return o.OneOf[at], nil
	}
	if _, ok := parseInt(text); o.Type == IntOption && !ok {
		return "", fmt.Errorf("%s must be a whole number that fits 64 bits, not %q", o.Name, text)
	}
	if o.Type == NumberOption {
		if _, ok := value.ParseNumber(text); !ok || len(text) > maxNumberText {
			return "", fmt.Errorf("%s must be a number, not %q", o.Name, text)
		}
	}
	if _, ok := parseBool(text); o.Type == BoolOption && !ok {
		return "", fmt.Errorf("%s must be true or false, not %q", o.Name, text)
	}
	return text, nil
}

const maxNumberText = 300

// parseInt also reads 1_000, 1e6 and 5.0.
func parseInt(text string) (int64, bool) {
	text = strings.ReplaceAll(text, "_", "")
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return n, true
	}
	f, err := strconv.ParseFloat(text, 64)
	if err != nil || !(f > -1<<63 && f < 1<<63) || f != float64(int64(f)) {
		return 0, false
	}
	return int64(f), true
}

func parseBool(text string) (b, ok bool) {
	switch strings.ToLower(text) {
	case "1", "true", "yes", "on":
		return true, true
	case "0", "false", "no", "off":
		return false, true
	}
	return false, false
}
