package tables

import (
	"slices"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// findTriggerFillers returns, for each table, the other tables whose triggers insert into it in this run.
func (s *selection) findTriggerFillers() map[*Table][]*Table {
	fillers := map[*Table][]*Table{}
	for _, t := range s.run.Tables {
		for _, def := range s.insertedByTriggers(t) {
			if filled := s.run.Table(def); filled != nil && filled != t && !slices.Contains(fillers[filled], t) {
				fillers[filled] = append(fillers[filled], t)
			}
		}
	}
	return fillers
}

func (s *selection) insertedByTriggers(t *Table) []*schema.Table {
	fires := s.inputs.Fires
	if fires == nil || len(t.Def.Triggers) == 0 || t.Size.Rows == 0 || !fires(t.Def) {
		return nil
	}
	var inserted []*schema.Table
	for _, trigger := range t.Def.Triggers {
		if trigger.OnInsert {
			inserted = append(inserted, trigger.Inserts...)
		}
	}
	return inserted
}

// shareWithTriggers keeps a table from being filled twice.
func (s *selection) shareWithTriggers(t *Table, fillers []*Table) {
	loadsLater := func(filler *Table) bool { return filler.Position > t.Position }
	if len(fillers) == 0 || slices.ContainsFunc(fillers, loadsLater) {
		return
	}
	filler := fillers[0].Def.Label
	if s.hasChildren(t) && s.run.Kept(t.Def) == 0 {
		t.Triggered = plan.ReplaceTriggered
		t.note("gets planned rows in place of those that a trigger on %s adds, as other tables refer to them", filler)
	} else {
		t.Triggered = plan.KeepTriggered
		t.note("is filled by a trigger on %s, and gets the planned rows only if that adds none", filler)
	}
}

func (s *selection) hasChildren(t *Table) bool {
	refersToIt := func(r *Reference) bool { return r.Key.Parent == t.Def }
	return slices.ContainsFunc(s.run.Tables, func(other *Table) bool {
		return other != t && slices.ContainsFunc(other.References, refersToIt)
	})
}
