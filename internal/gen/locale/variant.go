package locale

import (
	"maps"
	"slices"

	"github.com/seeder/seeder/internal/gen/random"
)

// Where returns a locale in which a list has only the entries whose field passes keep. At least one must.
func (loc *Locale) Where(name, field string, keep func(string) bool) *Locale {
	l := loc.lists[name]()
	at := slices.Index(l.fields, field)
	kept := &list{fields: l.fields}
	for i, row := range l.rows {
		if keep(row[at]) {
			kept.addRow(row, l.weights[i])
		}
	}
	return loc.replacing(name, kept)
}

// With returns a locale in which a list holds the given texts, read as they are. There must be at least one.
func (loc *Locale) With(name string, texts []string) *Locale {
	l := &list{fields: []string{"name"}}
	for _, text := range texts {
		l.addRow([]string{Quote(text)}, 1)
	}
	return loc.replacing(name, l)
}

// Distinct returns a locale with a new list: some fields of another, once for each value of the first of them.
func (loc *Locale) Distinct(name, from string, fields ...string) *Locale {
	source := loc.lists[from]()
	l := &list{fields: fields}
	seen := map[string]bool{}
	for _, entry := range source.rows {
		row := make([]string, len(fields))
		for i, field := range fields {
			row[i] = entry[slices.Index(source.fields, field)]
		}
		if !seen[row[0]] {
			seen[row[0]] = true
			l.addRow(row, 1)
		}
	}
	return loc.replacing(name, l)
}

// InOrder returns a locale in which the row number, not the subject, picks the entry of a list.
func (loc *Locale) InOrder(name string) *Locale {
	return &Locale{Name: loc.Name, MaxRune: loc.MaxRune, lists: loc.lists, ordered: name}
}

func (loc *Locale) replacing(name string, l *list) *Locale {
	changed := &Locale{Name: loc.Name, MaxRune: loc.MaxRune, lists: maps.Clone(loc.lists), ordered: loc.ordered}
	changed.lists[name] = func() *list { return l }
	return changed
}

// Picker tells which entry of a list a phrase would use.
type Picker struct {
	key     uint64
	entries []int
	ordered bool
}

// Picker returns the picker of a list that exists.
func (loc *Locale) Picker(name string) Picker {
	ordered := name == loc.ordered
	entries := loc.lists[name]().weightedEntries(ordered)
	return Picker{key: random.Key(0, name), entries: entries, ordered: ordered}
}

// Pick returns an index into the list's Column.
func (p *Picker) Pick(subject uint64, row int64) int {
	if p.ordered {
		return p.entries[uint64(row)%uint64(len(p.entries))]
	}
	return p.entries[below(random.Mix(subject, p.key), uint64(len(p.entries)))]
}
