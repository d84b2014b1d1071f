package gen

import (
	"cmp"
	"slices"
	"sync"
	"time"

	"github.com/seeder/seeder/internal/gen/locale"
	"github.com/seeder/seeder/internal/password"
)

// Settings are what every generator of one run shares.
type Settings struct {
	// Now is the only clock that generators see.
	Now time.Time
	// Locale is empty for the default.
	Locale string
	// Custom are the user's own generators. A later one replaces an earlier one of the same name.
	Custom []Custom
	// Dir is the folder that relative file names start from. Empty means the current one.
	Dir      string
	Datasets map[string]Dataset
	// Password is the word that password.hash hashes, and PasswordScheme the scheme of a spec that names none. Both may be empty.
	Password, PasswordScheme string
}

// Registry knows every generator by name. It is safe for concurrent use.
type Registry struct {
	settings   Settings
	workingDir bool
	custom     *catalog
	// builtin and gofakeit are made when first needed, and searched in that order.
	builtin, gofakeit func() *catalog
	compiled          sync.Map // spec → *Generator
	lists             sync.Map // file or dataset → *valueList
	// files is the set of paths that have been read, and warnings one of texts. InWorkingDir shares both.
	files, warnings *sync.Map
}

// catalog is a list of definitions with an index of their normalized names and aliases.
type catalog struct {
	definitions []Definition
	byName      map[string]*Definition
}

func newCatalog(definitions []Definition) *catalog {
	c := &catalog{definitions: definitions, byName: make(map[string]*Definition, 2*len(definitions))}
	for i := range definitions {
		c.byName[Normalize(definitions[i].Name)] = &definitions[i]
		for _, alias := range definitions[i].Aliases {
			c.byName[Normalize(alias)] = &definitions[i]
		}
	}
	return c
}

// NewRegistry returns the built-in generators and the user's own, which it checks.
func NewRegistry(settings Settings) (*Registry, error) {
	if settings.Locale != "" {
		if err := locale.Check(settings.Locale); err != nil {
			return nil, err
		}
	}
	settings.Now = settings.Now.UTC().Truncate(time.Second)
	r := &Registry{settings: settings, files: &sync.Map{}, warnings: &sync.Map{}}
	r.builtin = sync.OnceValue(func() *catalog { return newCatalog(builtinDefinitions()) })
	r.gofakeit = sync.OnceValue(func() *catalog { return newCatalog(gofakeitDefinitions(r.builtin())) })
	if err := r.addCustom(); err != nil {
		return nil, err
	}
	return r, nil
}

// InWorkingDir returns the registry for specs from a command line, whose
// file names start from the current folder. Those of Custom still start from Dir.
func (r *Registry) InWorkingDir() *Registry {
	return &Registry{settings: r.settings, custom: r.custom, builtin: r.builtin, gofakeit: r.gofakeit, files: r.files, warnings: r.warnings, workingDir: true}
}

// Files lists the files that the generators compiled so far have read.
func (r *Registry) Files() []string { return sortedKeys(r.files) }

// Warnings tell what the generators compiled so far do otherwise than their specs ask.
func (r *Registry) Warnings() []string { return sortedKeys(r.warnings) }

func sortedKeys(set *sync.Map) (keys []string) {
	for key := range set.Range {
		keys = append(keys, key.(string))
	}
	slices.Sort(keys)
	return keys
}

// Now returns the clock of the data.
func (r *Registry) Now() time.Time { return r.settings.Now }

// Password returns the word that password.hash hashes.
func (r *Registry) Password() string { return cmp.Or(r.settings.Password, password.Default) }

// Compile returns the generator of a spec. The caller may change its fields, but not what they point to.
func (r *Registry) Compile(spec string) (*Generator, error) {
	cached, found := r.compiled.Load(spec)
	if !found {
		parsed, err := r.Parse(spec)
		if err != nil {
			return nil, err
		}
		if cached, err = parsed.Build(); err != nil {
			return nil, err
		}
		r.compiled.Store(spec, cached)
	}
	generator := *cached.(*Generator)
	return &generator, nil
}

// Parse reads a spec, for a caller that has more options to give before it is built.
func (r *Registry) Parse(spec string) (*Spec, error) { return r.top().parse(spec) }

// Definitions returns every generator, in the order of the reference. One that the user replaced is left out.
func (r *Registry) Definitions() []Definition {
	var definitions []Definition
	for _, def := range slices.Concat(r.custom.definitions, r.builtin().definitions, r.gofakeit().definitions) {
		if r.Lookup(def.Name).Group == def.Group {
			definitions = append(definitions, def)
		}
	}
	return definitions
}

// Names returns every name and alias.
func (r *Registry) Names() []string {
	var names []string
	for _, def := range r.Definitions() {
		names = append(names, def.names()...)
	}
	return names
}

// Lookup returns the generator with a name or alias, or nil.
func (r *Registry) Lookup(name string) *Definition {
	if def := r.custom.byName[Normalize(name)]; def != nil {
		return def
	}
	return r.lookupBuiltin(name)
}

func (r *Registry) lookupBuiltin(name string) *Definition {
	key := Normalize(name)
	if def := r.builtin().byName[key]; def != nil {
		return def
	}
	return r.gofakeit().byName[key]
}
