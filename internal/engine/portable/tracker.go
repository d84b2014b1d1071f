package portable

import (
	"context"
	"slices"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// cheapCountRows is the size below which counting a table costs next to nothing.
const cheapCountRows = 10_000

// Tracker follows a load whose foreign key checks are off: what triggers add, what each table gains, and whether every key holds.
type Tracker struct {
	*engine.Load
	// ShareLock ends a query that must keep the rows that it reads until the commit.
	ShareLock string
	// QuickCheck, if set, may return a cheap query that gives 1 only where a key surely holds.
	QuickCheck func(*schema.ForeignKey) string

	prober Prober
	fires  func(*schema.Table) bool
	index  map[*schema.Table]int
	checks []keyCheck
}

// NewTracker starts on a load. fires says whose triggers run.
func NewTracker(prober Prober, load *engine.Load, fires func(*schema.Table) bool) *Tracker {
	t := &Tracker{Load: load, prober: prober, fires: fires, index: make(map[*schema.Table]int, len(load.Entries))}
	for i, entry := range load.Entries {
		t.index[entry.Def] = i
	}
	return t
}

// Entry finds a table of the load.
func (t *Tracker) Entry(table *schema.Table) (engine.Entry, bool) {
	i, ok := t.index[table]
	if !ok {
		return engine.Entry{}, false
	}
	return t.Entries[i], true
}

// Refilled lists the tables of the load that delete triggers add rows to, which must be emptied last.
func (t *Tracker) Refilled() []*schema.Table {
	var tables []*schema.Table
	for _, entry := range t.Entries {
		if !entry.Emptied() || !t.fires(entry.Def) {
			continue
		}
		for _, table := range t.writtenByTriggers(entry.Def, func(trigger *schema.Trigger) bool { return trigger.OnDelete }) {
			if _, inLoad := t.index[table]; inLoad && !slices.Contains(tables, table) {
				tables = append(tables, table)
			}
		}
	}
	return tables
}

// writtenByTriggers lists the tables that the chosen triggers of a table write to, through other triggers too.
func (t *Tracker) writtenByTriggers(from *schema.Table, chosen func(*schema.Trigger) bool) []*schema.Table {
	var tables []*schema.Table
	var visit func(*schema.Table, func(*schema.Trigger) bool)
	visit = func(table *schema.Table, chosen func(*schema.Trigger) bool) {
		for _, trigger := range table.Triggers {
			if !chosen(trigger) || !t.fires(table) {
				continue
			}
			for _, target := range slices.Concat(trigger.Inserts, trigger.Changes) {
				if !slices.Contains(tables, target) {
					tables = append(tables, target)
					visit(target, anyTrigger)
				}
			}
		}
	}
	visit(from, chosen)
	return tables
}

func anyTrigger(*schema.Trigger) bool { return true }

// FilledByTriggers reports whether triggers have added rows that take the place of the planned ones.
func (t *Tracker) FilledByTriggers(ctx context.Context, entry engine.Entry) (bool, error) {
	if entry.Triggered != plan.KeepTriggered {
		return false, nil
	}
	counts, err := t.prober.Count(ctx, []*schema.Table{entry.Def}, entry.Kept+1)
	return err == nil && counts[0] > entry.Kept, err
}

// Gained returns how many rows each table has gained. It counts them only where a trigger may have had a say.
func (t *Tracker) Gained(ctx context.Context) ([]int64, error) {
	anyFires := slices.ContainsFunc(t.Entries, func(e engine.Entry) bool { return len(e.Def.Triggers) > 0 && t.fires(e.Def) })
	gained := make([]int64, len(t.Entries))
	var toCount []*schema.Table
	for i, entry := range t.Entries {
		gained[i] = entry.Rows
		// A trigger may write through a procedure, so any table that is cheap to count is counted.
		cheap := entry.Rows+entry.Kept < cheapCountRows
		mayBeTouched := anyFires && (cheap || len(entry.Def.Triggers) > 0)
		if entry.Triggered != plan.NotTriggered || mayBeTouched {
			toCount = append(toCount, entry.Def)
		}
	}
	counts, err := t.prober.Count(ctx, toCount, 0)
	if err != nil {
		return nil, err
	}
	for i, table := range toCount {
		at := t.index[table]
		gained[at] = max(counts[i]-t.Entries[at].Kept, 0)
	}
	return gained, nil
}
