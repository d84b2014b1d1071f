package domains

import (
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/schema"
)

// pass is a value of a table that can be worked out only once some of its columns are final in every row.
type pass struct {
	result *Column
	inputs []*Column
}

// addPass notes that a value waits for a reference's picks, and for another column if that is not nil.
func (t *Table) addPass(result *Column, r *Reference, other *Column) {
	result.Reads = append(result.Reads, r.Columns...)
	if other != nil {
		result.Reads = append(result.Reads, other)
	}
	t.passes = append(t.passes, pass{result, result.Reads})
}

// Redrawn returns those of some columns that can be drawn again together. Where one follows from
// a pass over the table, those that the pass reads are final by then, and are left out.
func (t *Table) Redrawn(columns []*Column) []*Column {
	for _, p := range t.passes {
		follows := p.result.isNeededBy
		if len(columns) > 1 && slices.ContainsFunc(columns, follows) {
			columns = collection.Filter(columns, func(c *Column) bool { return !slices.ContainsFunc(p.inputs, c.isNeededBy) })
		}
	}
	return columns
}

// SolvesInBranches reports whether a check over several columns is split into branches. Otherwise rows are only tested by it.
func (t *Table) SolvesInBranches(check *constraints.Check) bool {
	columns := t.ColumnsOf(check.Expr)
	return check.IsCondition() && len(columns) > 0 && len(t.Redrawn(columns)) == len(columns)
}

// widenPasses adds to the inputs of each pass the columns that are drawn together with them, which are as final as they are.
func (t *Table) widenPasses() {
	if t.passes == nil {
		return
	}
	ties := t.ties()
	for i := range t.passes {
		p := &t.passes[i]
		isFinal := func(c *Column) bool { return slices.ContainsFunc(p.inputs, c.isNeededBy) }
		for before := -1; before != len(p.inputs); {
			before = len(p.inputs)
			for _, tied := range ties {
				if slices.ContainsFunc(tied, isFinal) && !slices.ContainsFunc(tied, p.result.isNeededBy) {
					p.inputs = slices.Concat(p.inputs, collection.Filter(tied, func(c *Column) bool { return !isFinal(c) }))
				}
			}
		}
	}
}

// ties lists the sets of columns that a check, a key or an agreement has drawn together.
func (t *Table) ties() (ties [][]*Column) {
	for _, check := range t.Constraints.Checks {
		ties = append(ties, t.ColumnsOf(check.Expr))
	}
	for _, key := range t.Constraints.Keys {
		parts := collection.Map(key.Def.Parts, func(part schema.KeyPart) *schema.Expr { return part.Expr })
		if key.Def.Where != nil {
			parts = append(parts, key.Def.Where.Expr)
		}
		ties = append(ties, t.ColumnsOf(constraints.ExpandGenerated(t.Def, schema.NewCall("row", parts...))))
	}
	for _, r := range t.References {
		for _, agreement := range r.Agreements {
			for _, source := range agreement.Sources {
				ties = append(ties, slices.Concat(r.Columns, source.columns()))
			}
		}
	}
	return collection.Map(ties, func(tied []*Column) []*Column {
		return collection.Filter(tied, func(c *Column) bool { return c != nil })
	})
}

// mostRowsForGuess is the size of a table above which no guess is worth a pass over it, or the memory that follows.
const mostRowsForGuess = 50_000_000

// checkSizeForGuess says that a guess must yield if it would read every row of a table that is too large. Some of the tables may be nil.
func checkSizeForGuess(read ...*Table) error {
	for _, t := range read {
		if t != nil && t.Size.Rows > mostRowsForGuess {
			return yields(fmt.Sprintf("it would take memory for %s, which has over %s rows", t.Def.Label, message.Number(mostRowsForGuess)))
		}
	}
	return nil
}

// liesInRuns reports whether each parent's rows are to be consecutive, so that no pass is needed.
func (r *Reference) liesInRuns() bool {
	covers := func(f *tables.Fact) bool {
		return f.Form == tables.Cover && f.Dropped == "" && r.Table.Column(f.Column).Supplier == r
	}
	return r.SetsSize() || slices.ContainsFunc(r.Table.Table.Facts, covers)
}
