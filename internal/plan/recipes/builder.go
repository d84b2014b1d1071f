// Package recipes is the last stage of the planner. It turns the decisions of
// the others into a rows.Table for each table, and shows that every row can be made.
//
// Each column gets a function that computes its cell (source.go, generated.go).
// Columns that constraints tie together form a group (group.go), which is drawn
// again until it passes its checks and searched keys (checks.go). Solving a group
// (solve.go) tries a sample of its rows, or all of them, and reports a Shortfall
// where some cannot pass. Facts add to a column's function (facts.go), or read other rows (related.go). Start reading at Builder.Add.
package recipes

import (
	"context"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/keys"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/rows"
)

// Run is the result of the stage.
type Run struct {
	// Tables are in load order.
	Tables []*Table
	// Cycles are the reasons why some groups could not be solved. If there is any, the run must be planned again.
	Cycles []Cycle
}

// Table is the recipe for one table, and what was learnt in trying it.
type Table struct {
	Domains *domains.Table
	Keys    *keys.Table
	// Recipe has the final number of rows. LimitedBy says why, if that is fewer than were requested.
	Recipe    *rows.Table
	LimitedBy string
	// LimitingKey is the key that LimitedBy speaks of, if any.
	LimitingKey *constraints.Key
	// ReliedOn is the greatest row count of this table that another has counted on.
	ReliedOn   int64
	Groups     []*Group
	Shortfalls []*Shortfall
	// Notes are for the user.
	Notes []string

	inputs *plan.Inputs
	// held says what facts keep in memory.
	held []string
	// searchedKeys and checks find the constraint that a compiled one stands for.
	searchedKeys map[*rows.Key]*constraints.Key
	checks       map[*rows.Check]*constraints.Check
	references   map[*domains.Reference]*rows.Reference
	branches     map[*domains.BranchSet]*branchPlan
	// groupOf lacks the columns whose value is the same at every attempt.
	groupOf        map[*domains.Column]*Group
	referenceGroup map[*domains.Reference]*Group
}

// Builder builds the recipes of one run.
type Builder struct {
	inputs *plan.Inputs
	run    *Run
	built  map[*domains.Table]*Table
	// costs are roughly how many cells one value of a column takes to work out.
	costs map[*domains.Column]int
}

// NewBuilder returns a Builder with no tables.
func NewBuilder(inputs *plan.Inputs) *Builder {
	return &Builder{inputs: inputs, run: &Run{}, built: map[*domains.Table]*Table{}, costs: map[*domains.Column]int{}}
}

// Add must be called for each table in load order. It solves the groups that do not wait for a later table.
func (b *Builder) Add(ctx context.Context, planned *keys.Table) error {
	t := newTable(b.inputs, planned)
	b.built[t.Domains] = t
	b.run.Tables = append(b.run.Tables, t)
	for parent, count := range planned.ParentRows {
		b.built[parent].ReliedOn = max(b.built[parent].ReliedOn, count)
	}
	for _, set := range t.Domains.BranchSets {
		t.addBranches(set)
	}
	for _, r := range t.Domains.References {
		t.addReference(r)
	}
	for _, r := range t.Domains.References {
		t.restrict(r)
	}
	b.formGroups(t)
	for _, c := range t.Domains.Columns {
		t.addSources(c)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return b.solveTable(ctx, t)
}

// RowCount is the keys.RowCounts of the tables added so far.
func (b *Builder) RowCount(t *domains.Table) int64 { return b.built[t].Recipe.Rows }

// Finish solves the groups that waited for a later table, in a cycle.
func (b *Builder) Finish(ctx context.Context) (*Run, error) {
	for _, t := range b.run.Tables {
		if err := b.solveTable(ctx, t); err != nil {
			return nil, err
		}
	}
	return b.run, nil
}

func newTable(inputs *plan.Inputs, planned *keys.Table) *Table {
	from := planned.Domains
	recipe := &rows.Table{
		Def: from.Def, Stream: planned.Stream, Rows: planned.Rows, Offset: from.Kept,
		Slots: make([]*rows.Slot, len(from.Columns)),
	}
	for _, c := range from.Columns {
		recipe.Slots[c.Slot] = &rows.Slot{Def: c.Def}
		if c.Written() {
			recipe.Written++
		}
	}
	return &Table{
		Domains: from, Keys: planned, Recipe: recipe, LimitedBy: planned.LimitedBy, LimitingKey: planned.LimitingKey, inputs: inputs,
		searchedKeys:   map[*rows.Key]*constraints.Key{},
		checks:         map[*rows.Check]*constraints.Check{},
		references:     map[*domains.Reference]*rows.Reference{},
		branches:       map[*domains.BranchSet]*branchPlan{},
		groupOf:        map[*domains.Column]*Group{},
		referenceGroup: map[*domains.Reference]*Group{},
	}
}

// isStable reports whether a column's value is the same at every attempt.
func (t *Table) isStable(c *domains.Column) bool {
	return t.Keys.Column(c).Fixed && c.Source == tables.FromGenerator && c.NotNull()
}

func slotsOf(columns []*domains.Column) []int {
	return collection.Map(columns, func(c *domains.Column) int { return c.Slot })
}
