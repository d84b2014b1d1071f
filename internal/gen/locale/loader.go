package locale

import (
	"embed"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/seeder/seeder/internal/message"
)

// Default is the locale used when none is named. Its text is all ASCII.
const Default = "en_US"

//go:embed data
var data embed.FS

// Loader opens each locale once. Its zero value is ready, and it is safe for concurrent use.
type Loader struct {
	mu     sync.Mutex
	shared map[string]func() *list
	opened map[string]*Locale
}

// Names lists the locales in order.
func Names() []string {
	entries, _ := fs.ReadDir(data, "data/locales") // embedded, so always there
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = strings.TrimSuffix(entry.Name(), ".txt")
	}
	return names
}

// Resolve returns the locale meant by a spelling such as de_DE, de-de, de or de_DE.UTF-8.
func Resolve(typed string) (string, error) {
	want, _, _ := strings.Cut(strings.ReplaceAll(typed, "-", "_"), ".")
	if typed == "" || strings.EqualFold(want, "en") {
		return Default, nil
	}
	names := Names()
	for _, name := range names {
		if language, _, _ := strings.Cut(name, "_"); strings.EqualFold(want, name) || strings.EqualFold(want, language) {
			return name, nil
		}
	}
	return "", message.Usage("unknown locale %q (there are %s)%s", typed, strings.Join(names, ", "), message.Hint(typed, names))
}

// Check returns an error unless Resolve knows the locale.
func Check(typed string) error {
	_, err := Resolve(typed)
	return err
}

// Open returns a locale by any spelling that Resolve takes.
func (l *Loader) Open(typed string) (*Locale, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if loc := l.opened[typed]; loc != nil {
		return loc, nil
	}
	name, err := Resolve(typed)
	if err != nil {
		return nil, err
	}
	if l.opened == nil {
		l.opened = map[string]*Locale{}
		l.shared = sharedLists()
	}
	if l.opened[name] == nil {
		l.opened[name] = l.read(name)
	}
	l.opened[typed] = l.opened[name]
	return l.opened[name], nil
}

func (l *Loader) read(name string) *Locale {
	text := readFile("data/locales/" + name + ".txt")
	loc := &Locale{Name: name, lists: maps.Clone(l.shared)}
	for _, r := range text {
		loc.MaxRune = max(loc.MaxRune, r)
	}
	indexLists(text, loc.lists)
	return loc
}

// Find returns a locale by one of its facts, such as its language, or nil if there is none.
// It prefers the given locale, then the default locale.
func (l *Loader) Find(fact, want string, preferred *Locale) *Locale {
	for _, name := range append([]string{preferred.Name, Default}, Names()...) {
		if loc, err := l.Open(name); err == nil && strings.EqualFold(loc.Column("locale", fact)[0], want) {
			return loc
		}
	}
	return nil
}

// Facts lists what the locales say of a fact, once each and in order.
func (l *Loader) Facts(fact string) (said []string) {
	for _, name := range Names() {
		if loc, err := l.Open(name); err == nil {
			said = append(said, loc.Column("locale", fact)[0])
		}
	}
	slices.Sort(said)
	return slices.Compact(said)
}

func sharedLists() map[string]func() *list {
	lists := map[string]func() *list{}
	entries, _ := fs.ReadDir(data, "data/shared") // embedded, so always there
	for _, entry := range entries {
		indexLists(readFile("data/shared/"+entry.Name()), lists)
	}
	return lists
}

func readFile(path string) string {
	text, _ := data.ReadFile(path) // the path comes from a listing of the same files
	return string(text)
}
