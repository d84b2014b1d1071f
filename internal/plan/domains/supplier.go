package domains

import (
	"cmp"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/tables"
)

// assignSuppliers decides which reference gives each column its value. Any other reference on that column must find a parent that matches.
func (t *Table) assignSuppliers() {
	slices.SortStableFunc(t.References, bySupplierRank)
	for _, r := range t.References {
		for field, c := range r.Columns {
			if r.maySupply(c, field) {
				c.Source, c.Supplier, c.Field = tables.FromParentKey, r, field
			}
		}
	}
}

// bySupplierRank puts first the reference that has the most reason to choose its parents freely.
func bySupplierRank(a, b *Reference) int {
	return cmp.Or(
		collection.TrueFirst(a.SetsSize(), b.SetsSize()),
		collection.TrueFirst(a.Origin == tables.Configured, b.Origin == tables.Configured),
		collection.TrueFirst(!a.pointsAhead(), !b.pointsAhead()),
		collection.TrueFirst(a.Required, b.Required),
		collection.TrueFirst(a.OneToOne, b.OneToOne),
		len(b.Columns)-len(a.Columns),
	)
}

// pointsAhead reports whether the parent's rows are not all made before the table's.
func (r *Reference) pointsAhead() bool { return r.Forward() || r.Self() }

func (r *Reference) maySupply(c *Column, field int) bool {
	if !c.Free() || r.Polymorphic() || r.When != nil || c.Def == r.Fields[field] {
		return false
	}
	if r.Required || !c.NotNull() {
		return true
	}
	// A column that must have a value anyway takes it from an optional parent only if one is sure to be there.
	parentIsThere := r.Parent != nil && !r.pointsAhead()
	return parentIsThere && c.Def.Sequence == nil && !c.UniqueAlone()
}

// breakSupplyLoops finds the columns that would take their values from themselves,
// round a cycle of keys, and gives one column in each loop another parent, or values of its own.
func (run *Run) breakSupplyLoops() {
	for _, t := range run.Tables {
		for _, c := range t.Columns {
			loop := c.SupplyChain()
			if !slices.Contains(loop[1:], c) || slices.ContainsFunc(loop, (*Column).switchSupplier) {
				continue
			}
			origin := cmp.Or(collection.Find(loop, (*Column).identifiesRow), c)
			origin.Source, origin.Supplier = tables.FromGenerator, nil
		}
	}
}

// switchSupplier moves a column to another of its references that leads out of the loop, and reports whether it has one.
func (c *Column) switchSupplier() bool {
	supplier, field := c.Supplier, c.Field
	for _, r := range c.Table.References {
		position := slices.Index(r.Columns, c)
		if position < 0 || r == supplier || !r.Required || r.When != nil {
			continue
		}
		c.Supplier, c.Field = r, position
		chain := c.SupplyChain()
		if last := len(chain) - 1; !slices.Contains(chain[:last], chain[last]) {
			return true
		}
	}
	c.Supplier, c.Field = supplier, field
	return false
}

// markRedundantReferences finds the one-column references that a wider one keeps, as it does a tenant's by carrying the tenant.
func (run *Run) markRedundantReferences() {
	for _, t := range run.Tables {
		for _, r := range t.References {
			c := r.Columns[0]
			if len(r.Columns) > 1 || r.Polymorphic() || c.Supplier == r || r.Key.ParentWhere != nil {
				continue
			}
			r.redundant = slices.ContainsFunc(c.SupplyChain(), func(step *Column) bool {
				return step.Supplier != nil && step.Supplier.Fields[step.Field] == r.Fields[0]
			})
		}
	}
}

// SupplyChain is the column, the parent's column that supplies it, and so on while they get new rows. In a loop it ends on a repeat.
func (c *Column) SupplyChain() []*Column {
	chain := []*Column{c}
	for c.Supplier != nil && c.Supplier.Parent != nil {
		c = c.Supplier.ParentColumn(c.Field)
		repeats := slices.Contains(chain, c)
		chain = append(chain, c)
		if repeats {
			break
		}
	}
	return chain
}

// origin is the column whose values this one repeats, or nil if they are not ours to choose.
func (c *Column) origin() *Column {
	chain := c.SupplyChain()
	if last := chain[len(chain)-1]; last.Free() {
		return last
	}
	return nil
}
