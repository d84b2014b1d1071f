package gen

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/message"
)

// Limits on generators that are made of others, where a few lines could otherwise ask for billions of values.
const (
	maxNesting = 32
	maxParts   = 10_000
)

// scope is where a spec stands: at the top, or inside other generators.
type scope struct {
	registry    *Registry
	locale, dir string
	// within are the user's generators that are being defined around the spec, from the outermost.
	within      []*Custom
	builtinOnly bool
	depth       int
	// parts counts the specs inside the outermost one.
	parts *int
}

func (r *Registry) top() scope {
	if r.workingDir {
		return scope{registry: r, locale: r.settings.Locale}
	}
	return scope{registry: r, locale: r.settings.Locale, dir: r.settings.Dir}
}

func (s scope) nested() scope {
	s.depth++
	if s.parts == nil {
		s.parts = new(int)
	}
	return s
}

func (s scope) inside(custom *Custom) scope {
	s.within = append(slices.Clip(s.within), custom)
	s.dir = s.registry.settings.Dir
	return s.nested()
}

// lookup finds a generator. Inside the user's own, its name means the built-in that it replaces.
func (s scope) lookup(name string) (*Definition, error) {
	def := s.registry.Lookup(name)
	if s.builtinOnly {
		def = s.registry.lookupBuiltin(name)
	}
	if def == nil {
		hint := message.Hint(name, s.registry.Names())
		if hint == "" {
			hint = "; seeder generators lists them"
		}
		return nil, message.Usage("unknown generator %q%s", name, hint)
	}
	at := slices.Index(s.within, def.custom)
	if at < 0 {
		return def, nil
	}
	if builtin := s.registry.lookupBuiltin(name); builtin != nil && at == len(s.within)-1 {
		return builtin, nil
	}
	var names []string
	for _, custom := range s.within[at:] {
		names = append(names, custom.Name)
	}
	return nil, message.Usage("generators form a loop: %s uses %s", strings.Join(names, " uses "), def.Name)
}

// parse reads a spec, which may also have the extra options.
func (s scope) parse(text string, extra ...Option) (*Spec, error) {
	name, body, _ := strings.Cut(text, ":")
	name = strings.TrimSpace(name)
	if name == "" || !utf8.ValidString(text) {
		return nil, message.Usage("%q is not a generator spec; write one such as email or int:1,100", text)
	}
	if s.parts != nil {
		*s.parts++
		if *s.parts > maxParts || s.depth > maxNesting {
			return nil, message.Usage("a generator may be made of %d others, %d deep, at most", maxParts, maxNesting)
		}
	}
	def, err := s.lookup(name)
	if err != nil {
		return nil, err
	}
	spec := &Spec{def: def, name: name, options: def.allOptions(), given: map[string]setting{}, scope: s}
	var inherited map[string]setting
	if def.custom != nil {
		if inherited, err = spec.resolveCustom(def.custom); err != nil {
			return nil, err
		}
	}
	spec.options = append(spec.options, extra...)
	if err := spec.readOptions(body); err != nil {
		return nil, spec.wrapError(err)
	}
	for option, setting := range inherited {
		if !spec.Has(option) {
			spec.given[option] = setting
		}
	}
	return spec, nil
}
