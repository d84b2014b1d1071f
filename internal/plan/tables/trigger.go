package tables

import (
	"slices"

	"github.com/seeder/seeder/internal/collection"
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

// insertTriggers are those that will fire on a table's new rows.
func (s *selection) insertTriggers(t *Table) []*schema.Trigger {
	if s.inputs.Fires == nil || t.Size.Rows == 0 {
		return nil
	}
	return t.Def.InsertTriggers(s.inputs.Fires)
}

func (s *selection) insertedByTriggers(t *Table) []*schema.Table {
	var inserted []*schema.Table
	for _, trigger := range s.insertTriggers(t) {
		inserted = append(inserted, trigger.Inserts...)
	}
	return inserted
}

// shareWithTriggers keeps a table from being filled twice.
func (s *selection) shareWithTriggers(t *Table, fillers []*Table) {
	loadsLater := func(filler *Table) bool { return filler.Position > t.Position }
	if len(fillers) == 0 || t.OnlyIfEmpty || slices.ContainsFunc(fillers, loadsLater) {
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

// queriedBy lists the other tables of the run that a table's triggers and CHECKs look into, and which had better have their rows by then.
// One that refers to the table is left out, as it must come later.
func (s *selection) queriedBy(t *Table) []*Table {
	var defs []*schema.Table
	for _, check := range t.Def.ChecksWithDomains() {
		defs = append(defs, check.Queries...)
	}
	for _, trigger := range s.insertTriggers(t) {
		writes := func(def *schema.Table) bool { return slices.Contains(trigger.Inserts, def) }
		defs = append(defs, slices.DeleteFunc(slices.Clone(trigger.Queries), writes)...)
	}
	refersBack := func(r *Reference) bool { return r.Key.Parent == t.Def }
	return collection.Filter(collection.Map(defs, s.run.Table), func(other *Table) bool {
		return other != nil && other != t && !slices.ContainsFunc(other.References, refersBack)
	})
}
