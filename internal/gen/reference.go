package gen

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/value"
)

// Group is the generators under one heading.
type Group struct {
	Title       string
	Definitions []Definition
}

// Groups sorts definitions under their headings, which keep their order.
func Groups(definitions []Definition) []Group {
	var groups []Group
	for _, def := range definitions {
		at := slices.IndexFunc(groups, func(g Group) bool { return g.Title == def.Group })
		if at < 0 {
			at = len(groups)
			groups = append(groups, Group{Title: def.Group})
		}
		groups[at].Definitions = append(groups[at].Definitions, def)
	}
	return groups
}

// Search returns the generators with each word of the query in a name, the heading or the summary.
func (r *Registry) Search(query string) []Definition {
	words := strings.Fields(Normalize(query))
	return slices.DeleteFunc(r.Definitions(), func(def Definition) bool {
		text := Normalize(strings.Join(append(def.names(), def.Group, def.Summary), " "))
		missing := func(word string) bool { return !strings.Contains(text, word) }
		return slices.ContainsFunc(words, missing)
	})
}

// Samples returns values of a generator's example, or none if that needs a file or a dataset.
func (r *Registry) Samples(def *Definition, seed uint64, count int64) []value.Value {
	record, err := r.Record([]Field{{Spec: def.ExampleSpec()}})
	if err != nil {
		return nil
	}
	var samples []value.Value
	reader := record.Open(seed)
	for i := range count {
		if row, err := reader.Row(i); err == nil {
			samples = append(samples, row[0].Clone())
		}
	}
	return samples
}

// ExampleSpec returns a spec that shows the generator.
func (d *Definition) ExampleSpec() string { return cmp.Or(d.Example, d.Name) }

// names returns the name and then the aliases, in a new slice.
func (d *Definition) names() []string { return append([]string{d.Name}, d.Aliases...) }

// Takes says what the option's value may be.
func (o *Option) Takes() string { return cmp.Or(strings.Join(o.OneOf, ", "), string(o.Type)) }
