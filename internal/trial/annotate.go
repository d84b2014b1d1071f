package trial

import (
	"fmt"
	"maps"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// withholdSuspended takes the suspended triggers out of the schema, so that neither the planner nor a guard counts on them.
func (f *Findings) withholdSuspended(s *schema.Schema) {
	if f.withheld == nil {
		f.withheld = map[*schema.Table][]*schema.Trigger{}
	}
	for _, def := range s.Tables {
		if found := f.tables[def.Label]; found != nil {
			isSuspended := func(t *schema.Trigger) bool { return found.suspended[t.Name] != "" }
			f.withheld[def] = append(f.withheld[def], collection.Filter(def.Triggers, isSuspended)...)
			def.Triggers = slices.DeleteFunc(def.Triggers, isSuspended)
		}
	}
}

// annotate tells a plan which triggers to suspend, and says in it what the others do.
func (f *Findings) annotate(p *plan.Plan, fires func(*schema.Table) bool, assumed *assumptions) {
	inPlan, referredTo := map[*schema.Table]bool{}, map[*schema.Column]bool{}
	for _, table := range p.Tables {
		for _, key := range table.Def.ForeignKeys {
			for _, column := range key.ParentColumns {
				referredTo[column] = true
			}
		}
	}
	for _, table := range p.Tables {
		inPlan[table.Def] = true
		if found := f.tables[table.Def.Label]; found != nil {
			table.Suspended = slices.Sorted(maps.Keys(found.suspended))
			for _, name := range table.Suspended {
				p.Warnings = append(p.Warnings, fmt.Sprintf("the trigger %s on %s was suspended, as %s", name, table.Def.Label, found.suspended[name]))
			}
		}
		for _, trigger := range table.Def.InsertTriggers(fires) {
			describeTrigger(table, trigger, assumed, referredTo)
		}
	}
	// A table that has left the run is not altered, so its triggers fire after all.
	for def, triggers := range f.withheld {
		if !inPlan[def] {
			def.Triggers = append(def.Triggers, triggers...)
			delete(f.withheld, def)
		}
	}
}

func describeTrigger(table *plan.Table, trigger *schema.Trigger, assumed *assumptions, referredTo map[*schema.Column]bool) {
	if trigger.NewRow.RejectsMore || !collection.ContainsAll(assumed.checks[table.Def], trigger.NewRow.Checks) {
		table.Untested = append(table.Untested, "the trigger "+trigger.Name)
	}
	for _, column := range table.Columns {
		if !trigger.Overwrites(column.Def) || slices.Contains(assumed.computed, column.Def) {
			continue
		}
		column.Why += ", unless the trigger " + trigger.Name + " sets it"
		if referredTo[column.Def] {
			table.Untested = append(table.Untested, "the foreign keys to "+column.Def.Name+", which the trigger "+trigger.Name+" sets")
		}
	}
}
