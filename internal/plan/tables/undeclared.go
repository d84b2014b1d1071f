package tables

import (
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// UndeclaredReferences lists the references that rules or guesses would give some tables if they were in a run.
// It needs no database.
func UndeclaredReferences(inputs *plan.Inputs, defs []*schema.Table) ([]*schema.ForeignKey, error) {
	selector, err := NewSelector(inputs)
	if err != nil {
		return nil, err
	}
	s := &selection{Selector: selector}
	var keys []*schema.ForeignKey
	for _, def := range defs {
		for _, r := range s.referencesOutside(def).References {
			if r.Origin != Declared {
				keys = append(keys, r.Key)
			}
		}
	}
	return keys, nil
}

// referencesOutside gives a table outside the run its rules and references. A mistake in those does not stop the run, and leaves it none.
func (s *selection) referencesOutside(def *schema.Table) *Table {
	if s.outside == nil {
		s.outside = map[*schema.Table]*Table{}
	}
	if s.outside[def] == nil {
		t, err := s.tableWithRules(def, nil)
		if err != nil || s.addReferences(t) != nil {
			t.References = nil
		}
		s.outside[def] = t
	}
	return s.outside[def]
}

// Described returns a table of the run, or else one that has only its rules and references.
func (r *Run) Described(def *schema.Table) *Table {
	if t := r.Table(def); t != nil {
		return t
	}
	return r.referencesOutside(def)
}

// KeyNamed returns the key that a name in a rule stands for, or nil. Of several that share a column, it is the narrowest.
func (t *Table) KeyNamed(name string) *schema.ForeignKey {
	found := collection.Filter(t.References, func(r *Reference) bool { return t.StandsFor(name, r) })
	if len(found) == 0 || len(found) > 1 && t.Column(name) == nil {
		return nil
	}
	return slices.MinFunc(found, func(a, b *Reference) int { return len(a.Key.Columns) - len(b.Key.Columns) }).Key
}
