// Package keys is the third stage of the planner. It decides how each unique
// key stays unique and how each reference picks its parent, and so how many
// rows a table can really have.
//
// Most keys are kept by arithmetic on the row number, which takes no memory: an
// id counts up (counter.go), another column takes its nth distinct value
// (numbering.go), a one-to-one reference takes its nth parent, and a composite
// key spells the row number in mixed radix (composite.go). The remaining keys are
// searched: each row is compared with those before it.
//
// Tables are planned one at a time in load order, because a child needs to know
// how many rows its parents got. Start reading at Planner.Plan.
package keys

import (
	"context"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/draw"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Remedies are changes that earlier passes of the planner found to be needed. The zero value has none.
type Remedies struct {
	// Search are the columns on which arithmetic broke another constraint.
	Search map[ColumnID]bool
	// Layouts says how to spread the rows that a table's overlapping references look up.
	Layouts map[*schema.Table]Layout
	// Limits are sizes that were found after other tables had counted on more.
	Limits map[*schema.Table]Limit
	// OldParents are the tables that need existing parents to get their rows, even if that falsifies a total.
	OldParents map[*schema.Table]bool
}

// ColumnID names a column in every pass of the planner, a hidden one too.
type ColumnID struct {
	table *schema.Table
	name  string
}

// IDOf returns a column's ColumnID.
func IDOf(c *domains.Column) ColumnID { return ColumnID{c.Table.Def, c.Def.Name} }

// Limit is the most rows that a table can have, and why.
type Limit struct {
	Rows   int64
	Reason string
	// Key is the one that sets it, if it is known.
	Key *constraints.Key
}

// RowCounts gives the number of rows that an earlier table has got.
type RowCounts func(*domains.Table) int64

// Planner plans the tables of one run. It holds what tables share: sequences, and values that must agree.
type Planner struct {
	inputs   *plan.Inputs
	run      *domains.Run
	remedies Remedies

	planned map[*domains.Table]*Table
	// greatest is the highest id in each column whose rows stay.
	greatest map[*schema.Column]value.Value
	// nextID is the first id of each sequence that no table has.
	nextID map[*schema.Sequence]int64
	shared map[*domains.SharedValues]*draw.Numbering
}

// NewPlanner reads the highest ids among the rows that stay.
func NewPlanner(ctx context.Context, inputs *plan.Inputs, run *domains.Run, remedies Remedies) (*Planner, error) {
	p := &Planner{
		inputs: inputs, run: run, remedies: remedies,
		planned:  map[*domains.Table]*Table{},
		greatest: map[*schema.Column]value.Value{},
		nextID:   map[*schema.Sequence]int64{},
		shared:   map[*domains.SharedValues]*draw.Numbering{},
	}
	return p, p.readGreatestIDs(ctx)
}

// tablePlanner is one call of Plan.
type tablePlanner struct {
	*Planner
	table     *domains.Table
	rowCounts RowCounts
	result    *Table
}

// Plan must be called for each table of the run in turn.
func (p *Planner) Plan(ctx context.Context, t *domains.Table, rowCounts RowCounts) (*Table, error) {
	current := &tablePlanner{Planner: p, table: t, rowCounts: rowCounts, result: newTable(t, p.inputs.Seed)}
	p.planned[t] = current.result
	for _, r := range t.References {
		if err := current.planReference(ctx, r); err != nil {
			return nil, err
		}
	}
	current.countRows()
	current.coverParents()
	current.keepKeysUnique()
	current.spreadSharedValues()
	return current.result, nil
}

func (p *tablePlanner) mustSearch(c *domains.Column) bool {
	return p.remedies.Search[IDOf(c)] || c.Supplier != nil && (c.ListsFirst() || c.Supplier.NamesParents())
}
