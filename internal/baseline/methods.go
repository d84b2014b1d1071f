package baseline

import (
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/schema"
)

// Method is a way to write the kept rows back.
type Method int

// The methods, with the least writing first. An update can fail where two rows have swapped a unique
// value, or where a trigger stamps every update. Replacing a row can fail where others refer to it.
const (
	UpdateRows Method = iota
	ReplaceRows
	ReplaceTables
)

// Methods are to be tried in turn, each in a transaction of its own. A savepoint will not do:
// MariaDB crashes if a row of a full-text index is deleted again after a rollback to one.
func Methods() []Method { return []Method{UpdateRows, ReplaceRows, ReplaceTables} }

// firstBatches are the changes to start with. Every foreign key holds after each batch.
func (r restoration) firstBatches(differences []difference) [][]engine.TableChange {
	switch r.Method {
	case UpdateRows:
		return updateRows(differences)
	case ReplaceRows:
		return [][]engine.TableChange{collection.Map(differences, difference.replaceRows)}
	}
	return r.replaceTables(differences)
}

func updateRows(differences []difference) [][]engine.TableChange {
	return [][]engine.TableChange{collection.Map(differences, difference.updateRows)}
}

// replaceTables empties the tables that differ and all that depend on them, and then fills them parents first.
func (r restoration) replaceTables(differences []difference) [][]engine.TableChange {
	defs := map[*schema.Table]bool{}
	for _, d := range differences {
		defs[d.Def] = true
	}
	r.addDependents(defs)
	emptied := collection.Filter(r.tables, func(t *table) bool { return defs[t.Def] })
	byStored := map[*engine.StoredTable]*table{}
	var emptying []engine.TableChange
	for _, t := range emptied {
		byStored[t.StoredTable] = t
		emptying = append(emptying, engine.TableChange{StoredTable: t.StoredTable, DeleteAll: true})
	}
	batches := [][]engine.TableChange{emptying}
	for _, cycle := range parentsFirst(storedTables(emptied)) {
		batches = append(batches, collection.Map(cycle, func(t *engine.StoredTable) engine.TableChange {
			return engine.TableChange{StoredTable: t, Insert: byStored[t].allRows()}
		}))
	}
	return batches
}

// addDependents adds the tables that refer to those of a set, or that their triggers add rows to, at any depth.
func (r restoration) addDependents(defs map[*schema.Table]bool) {
	isInSet := func(key *schema.ForeignKey) bool { return defs[key.Parent] }
	for before := 0; before != len(defs); {
		before = len(defs)
		for _, t := range r.tables {
			if slices.ContainsFunc(foreignKeys(t.StoredTable), isInSet) {
				defs[t.Def] = true
			}
			if defs[t.Def] {
				for _, target := range r.insertedByTriggers(t.Def, func(*schema.Trigger) bool { return true }) {
					defs[target] = true
				}
			}
		}
	}
}

// postponeTriggeredInserts leaves to a later round the new rows of tables that triggers are about to add to, and of their children.
// The triggers may well add the very rows that are missing.
func (r restoration) postponeTriggeredInserts(batches [][]engine.TableChange) {
	postponed := map[*schema.Table]bool{}
	for _, change := range slices.Concat(batches...) {
		for _, target := range r.insertedByTriggers(change.Def, change.SetsOff) {
			postponed[target] = true
		}
	}
	r.addDependents(postponed)
	for _, changes := range batches {
		for i := range changes {
			if postponed[changes[i].Def] {
				changes[i].Insert = nil
			}
		}
	}
}

// insertedByTriggers lists the other tables that the chosen triggers of a table add rows to, if they fire.
func (r restoration) insertedByTriggers(def *schema.Table, chosen func(*schema.Trigger) bool) []*schema.Table {
	if def == nil || len(def.Triggers) == 0 || !r.Fires(def) {
		return nil
	}
	var targets []*schema.Table
	for _, trigger := range collection.Filter(def.Triggers, chosen) {
		targets = append(targets, trigger.Inserts...)
	}
	return slices.DeleteFunc(targets, func(target *schema.Table) bool { return target == def })
}
