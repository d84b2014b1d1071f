package locale

import (
	"slices"
	"sync"
)

// Locale is the vocabulary of one locale. It is safe for concurrent use.
type Locale struct {
	Name string
	// MaxRune is the highest code point in the locale's own lists.
	MaxRune rune

	lists map[string]func() *list
	// ordered names the list that is read in row order, if any.
	ordered string

	mu       sync.Mutex
	compiled map[fieldKey]*compiledField
}

// Lists names every list and, as list.field, every named field of one, in order.
func (loc *Locale) Lists() []string {
	var names []string
	for name, load := range loc.lists {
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
func (loc *Locale) Column(name, field string) []string {
	l, at := loc.field(name, field)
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
func (loc *Locale) Size(name string) int { return len(loc.Column(name, "")) }

// field finds a list and the place of one of its fields, or returns nil. No name means the first.
func (loc *Locale) field(name, field string) (*list, int) {
	if load := loc.lists[name]; load != nil {
		if field == "" {
			return load(), 0
		}
		if at := slices.Index(load().fields, field); at >= 0 {
			return load(), at
		}
	}
	return nil, 0
}
