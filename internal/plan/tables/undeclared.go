package tables

import (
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
		// A mistake in the rules of a table outside the run does not stop the run.
		t, err := s.tableWithRules(def)
		if err != nil || s.addReferences(t) != nil {
			continue
		}
		for _, r := range t.References {
			if r.Origin != Declared {
				keys = append(keys, r.Key)
			}
		}
	}
	return keys, nil
}
