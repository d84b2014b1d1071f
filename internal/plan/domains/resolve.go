// Package domains is the second stage of the planner. It decides what each
// column of a run may hold, and where its values come from.
//
// Package constraints has looked at each column alone. This stage follows the
// references between tables: it picks the one that supplies each column
// (supplier.go), keeps parents' keys to what their children can hold
// (propagate.go), and finds the columns that must share values (shared.go). It
// splits the CHECKs over several columns into branches (branches.go), and
// compiles each rule (compile.go). A rule may read an ancestor (path.go) or other rows (related.go),
// and facts (facts.go) restrict references (restrict.go) and values. Start reading at Resolver.Resolve.
package domains

import (
	"cmp"
	"context"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/schema"
)

// Run is the result of the stage.
type Run struct {
	Selected *tables.Run
	// Tables are parallel to Selected.Tables.
	Tables   []*Table
	Warnings []string
}

// Resolver holds what is the same in every pass of the planner.
type Resolver struct {
	inputs *plan.Inputs
	// formats holds the generator found for each column whose own fails a CHECK, or nil. Finding one may take the server.
	formats map[*schema.Column]*gen.Generator
}

// NewResolver returns a Resolver for one call of the planner.
func NewResolver(inputs *plan.Inputs) *Resolver {
	return &Resolver{inputs: inputs, formats: map[*schema.Column]*gen.Generator{}}
}

// Resolve works on copies of the selected tables' columns. A rule or data that does not fit its column is a usage error.
func (r *Resolver) Resolve(ctx context.Context, selected *tables.Run) (*Run, error) {
	run := newRun(r.inputs, selected)
	for _, t := range run.Tables {
		t.bindPolymorphic()
		t.assignSuppliers()
	}
	run.breakSupplyLoops()
	run.markRedundantReferences()
	run.narrowParentKeys()
	run.findSharedValues()
	// A rule may add hidden columns to other tables, so no table is finished before all are compiled.
	for _, t := range run.Tables {
		if err := run.compileTable(t); err != nil {
			return nil, err
		}
	}
	for _, t := range run.Tables {
		if err := t.bindFacts(); err != nil {
			return nil, err
		}
	}
	run.clusterLookedUpRows()
	run.backdateParents()
	run.shortenJoinedTexts()
	for _, t := range run.Tables {
		t.splitChecks()
	}
	run.requestValuesOfParents()
	for _, t := range run.Tables {
		if err := r.finishTable(ctx, run, t); err != nil {
			return nil, err
		}
	}
	return run, nil
}

func newRun(inputs *plan.Inputs, selected *tables.Run) *Run {
	run := &Run{Selected: selected}
	byDef := map[*schema.Table]*Table{}
	for _, from := range selected.Tables {
		t := &Table{Table: from, Kept: selected.Kept(from.Def), inputs: inputs, run: run}
		for _, c := range from.Columns {
			t.addColumn(c)
		}
		byDef[from.Def] = t
		run.Tables = append(run.Tables, t)
	}
	for _, t := range run.Tables {
		for _, from := range t.Table.References {
			t.References = append(t.References, &Reference{
				Reference: from, Table: t, Parent: byDef[from.Key.Parent],
				Columns: t.columnsFor(from.Key.Columns), Fields: slices.Clone(from.Key.ParentColumns),
				Upholds: from.OutsideTotal, AddsToParent: from.OutsideTotal != "",
			})
		}
	}
	return run
}

// compileTable compiles and checks a table's rules and data. Its parents' are compiled, unless they are in a cycle with it.
func (run *Run) compileTable(t *Table) error {
	if err := t.compileRules(); err != nil {
		return err
	}
	if err := t.checkDefaults(run.Selected); err != nil {
		return err
	}
	run.Warnings = append(run.Warnings, t.leaveUnknownTypes()...)
	rounded, err := t.checkData()
	run.Warnings = append(run.Warnings, rounded...)
	return err
}

// finishTable does the steps that change nothing outside one table.
func (r *Resolver) finishTable(ctx context.Context, run *Run, t *Table) error {
	if err := r.findFormats(ctx, t); err != nil {
		return err
	}
	if err := cmp.Or(t.checkFirst(), t.resolveStoredAs()); err != nil {
		return err
	}
	t.assignSlots()
	t.References = collection.Filter(t.References, func(reference *Reference) bool { return !reference.redundant })
	for _, reference := range t.References {
		if !reference.hasNewParents(run.Selected) {
			reference.Parent = nil
		}
	}
	return nil
}
