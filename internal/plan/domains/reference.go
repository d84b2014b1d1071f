package domains

import (
	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Reference is a reference of the first stage, joined to the tables and columns of this one.
type Reference struct {
	*tables.Reference
	Table *Table
	// Parent is nil if no new row can be referred to.
	Parent *Table
	// Columns are parallel to Key.Columns.
	Columns []*Column
	// Fields are the parent's columns that are read: its key, then others.
	Fields []*schema.Column
	// MatchedBy are the tables that look a parent up by values which this reference's picks decide.
	MatchedBy []*Table
	// Distant says where each of Fields lies that is no column of the parent itself.
	Distant map[*schema.Column]Path

	// Agreements and DistinctFrom restrict its parents by the rest of the row, and Choice picks among those left.
	Agreements   []*Agreement
	DistinctFrom []*Reference
	Choice       string
	// Covers means that every parent is to have a row.
	Covers bool
	// RoundRobin and LeadingRows are how many first parents all its rows, or its first rows, take in turn, so that agreeing parents exist.
	RoundRobin, LeadingRows int64
	// Upholds names a value that a new row under an existing parent would falsify. AddsToParent means that it is the parent's own.
	Upholds      string
	AddsToParent bool

	// redundant means that it needs no picking, as another reference implies it.
	redundant bool
}

// Self reports whether the table refers to itself.
func (r *Reference) Self() bool { return r.Parent == r.Table }

// Forward reports whether the parent is loaded later, in a cycle.
func (r *Reference) Forward() bool { return r.Parent != nil && r.Parent.Position > r.Table.Position }

// SetsSize reports whether the table gets some rows for each of this reference's parents.
func (r *Reference) SetsSize() bool { return r.Reference == r.Table.Size.PerParent }

// Supplied lists the columns that take their values from the parent that is picked.
func (r *Reference) Supplied() []*Column {
	return collection.Filter(r.Columns, func(c *Column) bool { return c.Supplier == r })
}

// Matched lists the other columns. They have values from elsewhere, so the parent must match them.
func (r *Reference) Matched() []*Column {
	return collection.Filter(r.Columns, func(c *Column) bool { return c.Supplier != r })
}

// BranchSet is the one that the supplied columns are in, or nil.
func (r *Reference) BranchSet() *BranchSet {
	if supplied := r.Supplied(); len(supplied) > 0 {
		return supplied[0].BranchSet
	}
	return nil
}

// ParentColumn returns one of Fields as a column of Parent, or nil if there is no Parent.
func (r *Reference) ParentColumn(field int) *Column {
	if r.Parent == nil {
		return nil
	}
	return r.Parent.Column(r.Fields[field].Name)
}

// hasNewParents reports whether the parent may get planned rows for the reference to pick.
func (r *Reference) hasNewParents(selected *tables.Run) bool {
	switch {
	case r.Parent == nil || r.Severed:
		return false
	case r.Parent.Triggered == plan.KeepTriggered && !r.Self():
		return false // a trigger's rows may take the place of the planned ones
	}
	return r.Parent.Size.PerParent != nil || !selected.HasNoParents(r.Reference)
}

// bindPolymorphic gives each polymorphic column its targets, and limits its type column to their names.
func (t *Table) bindPolymorphic() {
	for _, r := range t.References {
		if r.Polymorphic() {
			c := r.Columns[0]
			c.Source, c.TypeColumn = tables.FromParentKey, t.Column(r.TypeColumn.Name)
			c.Targets = append(c.Targets, r)
		}
	}
	for _, c := range t.Columns {
		if c.Targets != nil && !c.TypeColumn.Predetermined() {
			c.TypeColumn.limitToTargetsOf(c)
		}
	}
}

func (c *Column) limitToTargetsOf(polymorphic *Column) {
	names := c.Widest().Clone()
	names.Choices = collection.Map(polymorphic.Targets, func(r *Reference) value.Value { return value.OfText(r.TypeName) })
	c.Domains, c.narrowed = []*solve.Domain{names}, names
	c.NoNulls = c.NoNulls || polymorphic.NotNull()
}
