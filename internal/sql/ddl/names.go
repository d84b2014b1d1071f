package ddl

import (
	"slices"
	"strings"
)

// directory finds things by name as an engine would.
type directory[T any] struct {
	db      *Database
	entries map[string][]entry[T]
}

type entry[T any] struct {
	Name
	item T
}

func (d *directory[T]) key(name string) string {
	if d.db.Dialect.CaseSensitiveNames {
		return name
	}
	return strings.ToLower(name)
}

func (d *directory[T]) add(name Name, item T) {
	if d.entries == nil {
		d.entries = map[string][]entry[T]{}
	}
	d.entries[d.key(name.Name)] = append(d.entries[d.key(name.Name)], entry[T]{name, item})
}

// all returns what the name may mean, the best match first. An unqualified name
// is looked for in home and on the search path. The rules may allow it to be anywhere.
func (d *directory[T]) all(name Name, home string) []T {
	entries := d.entries[d.key(name.Name)]
	if len(entries) == 0 {
		return nil
	}
	namespaces := []string{name.Namespace}
	if name.Namespace == "" {
		namespaces = append([]string{home}, d.db.SearchPath...)
	}
	for _, namespace := range namespaces {
		if found := d.within(entries, Name{namespace, name.Name}); found != nil {
			return found
		}
	}
	var found []T
	for _, e := range entries {
		if name.Namespace == "" && d.db.SearchesAllNamespaces {
			found = append(found, e.item)
		}
	}
	return found
}

func (d *directory[T]) within(entries []entry[T], name Name) []T {
	var found []T
	for _, e := range entries {
		switch {
		case e.Name == name:
			found = slices.Insert(found, 0, e.item)
		case d.key(e.Namespace) == d.key(name.Namespace):
			found = append(found, e.item)
		}
	}
	return found
}

func (d *directory[T]) find(name Name, home string) (item T) {
	if found := d.all(name, home); len(found) > 0 {
		return found[0]
	}
	return item
}

func (d *Database) label(name Name) string {
	if name.Namespace == "" || len(d.SearchPath) > 0 && name.Namespace == d.SearchPath[0] {
		return name.Name
	}
	return name.Namespace + "." + name.Name
}
