// Package locale holds the words that generated data is made of, and puts them together.
//
// The words are named lists in embedded text files. A Book is one locale's
// lists laid over the lists that all locales share. An entry may refer to other
// lists, and a compiled reference is a Phrase. Every pick is a function of one
// number, the subject, and the list's name, so phrases of the same subject
// agree: they speak of the same person, city or product.
//
// docs/locales.md describes the file format.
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

// Book is the vocabulary of one locale. It is safe for concurrent use.
type Book struct {
	Name string
	// Widest is the highest code point in the locale's own lists.
	Widest rune

	lists map[string]func() *list
	// ordered names the list that is read in row order, if any.
	ordered string

	mu      sync.Mutex
	choices map[choiceKey]*choice
}

// Shelf opens each locale once. Its zero value is ready, and it is safe for concurrent use.
type Shelf struct {
	mu     sync.Mutex
	shared map[string]func() *list
	books  map[string]*Book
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

// Open returns the book of a locale, in any spelling that Resolve takes.
func (s *Shelf) Open(typed string) (*Book, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if book := s.books[typed]; book != nil {
		return book, nil
	}
	name, err := Resolve(typed)
	if err != nil {
		return nil, err
	}
	if s.books == nil {
		s.books, s.shared = map[string]*Book{}, sharedLists()
	}
	if s.books[name] == nil {
		text := readFile("data/locales/" + name + ".txt")
		book := &Book{Name: name, lists: maps.Clone(s.shared)}
		for _, r := range text {
			book.Widest = max(book.Widest, r)
		}
		indexLists(text, book.lists)
		s.books[name] = book
	}
	s.books[typed] = s.books[name]
	return s.books[name], nil
}

// Find returns the book of a locale by one of its facts, such as its language, or nil if there is none.
// It prefers the given book, then the default locale.
func (s *Shelf) Find(fact, want string, preferred *Book) *Book {
	for _, name := range append([]string{preferred.Name, Default}, Names()...) {
		if book, err := s.Open(name); err == nil && strings.EqualFold(book.Column("locale", fact)[0], want) {
			return book
		}
	}
	return nil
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

// Lists names every list and, as list.field, every named field of one, in order.
func (b *Book) Lists() []string {
	var names []string
	for name, load := range b.lists {
		names = append(names, name)
		for _, field := range load().fields {
			if field != "name" {
				names = append(names, name+"."+field)
			}
		}
	}
	slices.Sort(names)
	return names
}

// Column returns one field of every entry of a list, as written, or nil if there is no such field.
func (b *Book) Column(name, field string) []string {
	l, at := b.field(name, field)
	if l == nil {
		return nil
	}
	column := make([]string, len(l.rows))
	for i, row := range l.rows {
		column[i] = row[at]
	}
	return column
}

// Size counts the entries of a list.
func (b *Book) Size(name string) int { return len(b.Column(name, "")) }

// field finds a list and the place of one of its fields, or returns nil. No name means the first.
func (b *Book) field(name, field string) (*list, int) {
	if load := b.lists[name]; load != nil {
		if field == "" {
			return load(), 0
		}
		if at := slices.Index(load().fields, field); at >= 0 {
			return load(), at
		}
	}
	return nil, 0
}
