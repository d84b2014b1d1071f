package ddl

import (
	"slices"
	"strings"
)

// nameIndex finds things by name as an engine would.
type nameIndex[T any] struct {
	db      *Database
	entries map[string][]entry[T]
}

type entry[T any] struct {
	Name
	item T
}

func (d *nameIndex[T]) key(name string) string {
	if d.db.Dialect.CaseSensitiveNames {
		return name
	}
	return strings.ToLower(name)
}

func (d *nameIndex[T]) add(name Name, item T) {
	if d.entries == nil {
		d.entries = map[string][]entry[T]{}
	}
	key := d.key(name.Name)
	d.entries[key] = append(d.entries[key], entry[T]{name, item})
}

// all returns what the name may mean, the best match first. An unqualified name
// is looked for in home and on the search path. The rules may allow it to be anywhere.
func (d *nameIndex[T]) all(name Name, home string) []T {
	entries := d.entries[d.key(name.Name)]
	if len(entries) == 0 {
		return nil
	}
	namespaces := []string{name.Namespace}
	if name.Namespace == "" {
		namespaces = append([]string{home}, d.db.SearchPath...)
	}
	for _, namespace := range namespaces {
		if found := d.inNamespace(entries, Name{namespace, name.Name}); found != nil {
			return found
		}
	}
	if name.Namespace != "" || !d.db.SearchesAllNamespaces {
		return nil
	}
	var found []T
	for _, e := range entries {
		found = append(found, e.item)
	}
	return found
}

func (d *nameIndex[T]) inNamespace(entries []entry[T], name Name) []T {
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

func (d *nameIndex[T]) find(name Name, home string) (item T) {
	if found := d.all(name, home); len(found) > 0 {
		return found[0]
	}
	return item
}

func (d *Database) label(name Name) string {
	inDefault := len(d.SearchPath) > 0 && name.Namespace == d.SearchPath[0]
	if name.Namespace == "" || inDefault {
		return name.Name
	}
	return name.Namespace + "." + name.Name
}
