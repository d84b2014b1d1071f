package portable

import (
	"context"
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

const (
	// lookUpCost is about how many rows a join passes in the time that it takes to look up one.
	lookUpCost  = 20
	lookUpBatch = 5000
)

// A keyCheck is the way to verify one foreign key.
type keyCheck struct {
	key *schema.ForeignKey
	// cells are set where only the new rows are looked up: they are the key's places in a row.
	cells []int
	// orphans is how many rows broke the key before the load, which it is not to blame for.
	orphans int64
}

// PlanKeyChecks decides how to verify each key. Call it before the first row is written.
func (t *Tracker) PlanKeyChecks(ctx context.Context) error {
	triggered := t.triggered()
	tables := slices.Clone(triggered)
	for _, entry := range t.Entries {
		if entry.Rows > 0 && !slices.Contains(triggered, entry.Def) {
			tables = append(tables, entry.Def)
		}
	}
	var queries []string
	var counted []int
	for _, table := range tables {
		entry, inLoad := t.Entry(table)
		storedAsPlanned := !slices.Contains(triggered, table) && !t.rewritesRows(table)
		fewAreNew := inLoad && storedAsPlanned && entry.Rows*lookUpCost < entry.Kept
		for _, key := range table.ForeignKeys {
			check := keyCheck{key: key}
			if fewAreNew {
				check.cells = cellsOf(entry.Table, key.Columns)
			}
			if check.cells == nil && (!inLoad || entry.Kept > 0) {
				queries = append(queries, t.orphansQuery(key))
				counted = append(counted, len(t.checks))
			}
			t.checks = append(t.checks, check)
		}
	}
	counts, err := t.prober.Numbers(ctx, queries)
	for i, count := range counts {
		t.checks[counted[i]].orphans = count
	}
	return err
}

// triggered lists the tables, in the load or not, that its triggers write to.
func (t *Tracker) triggered() []*schema.Table {
	var tables []*schema.Table
	for _, entry := range t.Entries {
		fired := func(trigger *schema.Trigger) bool {
			return trigger.OnInsert && entry.Rows > 0 || trigger.OnDelete && entry.Emptied()
		}
		for _, table := range t.writtenByTriggers(entry.Def, fired) {
			if !slices.Contains(tables, table) {
				tables = append(tables, table)
			}
		}
	}
	return tables
}

func (t *Tracker) rewritesRows(table *schema.Table) bool {
	return t.fires(table) && slices.ContainsFunc(table.Triggers, func(trigger *schema.Trigger) bool { return trigger.OnInsert })
}

// cellsOf returns nil unless the plan writes all of the columns.
func cellsOf(table *plan.Table, columns []*schema.Column) []int {
	cells := make([]int, len(columns))
	for i, column := range columns {
		if cells[i] = slices.IndexFunc(table.Columns, func(c *plan.Column) bool { return c.Def == column }); cells[i] < 0 {
			return nil
		}
	}
	return cells
}

func (t *Tracker) orphansQuery(key *schema.ForeignKey) string {
	return t.prober.OrphansQuery(key) + t.lockFor(key)
}

// lockFor holds on to parents outside the load. Those inside it are locked already.
func (t *Tracker) lockFor(key *schema.ForeignKey) string {
	if _, inLoad := t.index[key.Parent]; inLoad {
		return ""
	}
	return t.ShareLock
}

// Verify fails if the load has left a row without its parent.
func (t *Tracker) Verify(ctx context.Context) error {
	remaining, err := t.runQuickChecks(ctx)
	if err != nil {
		return fmt.Errorf("verifying foreign keys: %w", err)
	}
	var queries []string
	var counted []keyCheck
	for _, check := range remaining {
		if check.cells == nil {
			queries = append(queries, t.orphansQuery(check.key))
			counted = append(counted, check)
		} else if err := t.lookUpParents(ctx, check); err != nil {
			return err
		}
	}
	counts, err := t.prober.Numbers(ctx, queries)
	if err != nil {
		return fmt.Errorf("verifying foreign keys: %w", err)
	}
	for i, check := range counted {
		if counts[i] > check.orphans {
			return brokenKeyError(check.key, fmt.Sprintf("%d of the new rows", counts[i]-check.orphans))
		}
	}
	return nil
}

// runQuickChecks returns the checks that QuickCheck does not settle.
func (t *Tracker) runQuickChecks(ctx context.Context) ([]keyCheck, error) {
	if t.QuickCheck == nil {
		return t.checks, nil
	}
	var queries []string
	var tried, remaining []keyCheck
	for _, check := range t.checks {
		if query := t.QuickCheck(check.key); query != "" {
			queries = append(queries, query)
			tried = append(tried, check)
		} else {
			remaining = append(remaining, check)
		}
	}
	passed, err := t.prober.Numbers(ctx, queries)
	for i := range passed {
		if passed[i] != 1 {
			remaining = append(remaining, tried[i])
		}
	}
	return remaining, err
}

func (t *Tracker) lookUpParents(ctx context.Context, check keyCheck) error {
	entry, _ := t.Entry(check.key.Table)
	reader := entry.Open()
	for start := int64(0); start < entry.Rows; start += lookUpBatch {
		keys, err := readKeys(reader, check.cells, start, min(start+lookUpBatch, entry.Rows))
		if err != nil {
			return err
		}
		found, err := t.prober.HaveParents(ctx, check.key, plan.Candidates{Rows: keys}, t.lockFor(check.key))
		if err != nil {
			return fmt.Errorf("verifying the foreign keys of %s: %w", check.key.Table.Label, err)
		}
		if at := slices.Index(found, false); at >= 0 {
			return brokenKeyError(check.key, fmt.Sprintf("the new row with %v", keys[at]))
		}
	}
	return nil
}

// readKeys leaves out the keys with a NULL, which need no parent.
func readKeys(reader plan.Reader, cells []int, from, to int64) ([][]value.Value, error) {
	var keys [][]value.Value
	for i := from; i < to; i++ {
		row, err := reader.Row(i)
		if err != nil {
			return nil, err
		}
		key := make([]value.Value, len(cells))
		for j, cell := range cells {
			key[j] = row[cell].Clone()
		}
		if !slices.ContainsFunc(key, func(v value.Value) bool { return v.IsNull() }) {
			keys = append(keys, key)
		}
	}
	return keys, nil
}

func brokenKeyError(key *schema.ForeignKey, rows string) error {
	name := key.Name
	if name == "" {
		name = "on " + key.Columns[0].Name
	}
	fault := fmt.Sprintf("foreign key %s is broken: %s has no parent for %s", name, key.Parent.Label, rows)
	return engine.NewRejection(key.Table, fault,
		fmt.Errorf("%s: %s; check the rules, defaults and triggers that set %s", key.Table.Label, fault, key.Columns[0].Name))
}
