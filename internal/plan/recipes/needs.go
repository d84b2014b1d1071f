package recipes

import (
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/tables"
)

// groupOf returns nil for a column that is stable, or whose table is not built yet.
func (b *Builder) groupOf(c *domains.Column) *Group {
	if c == nil || b.built[c.Table] == nil {
		return nil
	}
	return b.built[c.Table].groupOf[c]
}

// needs lists the groups that one reads, in its own table only or in all.
func (b *Builder) needs(g *Group, ownTableOnly bool) []*Group {
	var needed []*Group
	for _, c := range g.Columns {
		needed = append(needed, collection.Map(c.Needs(), b.groupOf)...)
		if c.Source != tables.FromParentColumn {
			continue
		}
		needed = append(needed, g.table.referenceGroup[c.Supplier])
		if !ownTableOnly || c.Supplier.Self() {
			needed = append(needed, b.groupOf(c.Supplier.ParentColumn(c.Field)))
		}
	}
	for _, r := range g.References {
		needed = append(needed, collection.Map(r.Matched(), b.groupOf)...)
		if !ownTableOnly || r.Self() {
			needed = append(needed, b.parentKeyGroups(r)...)
		}
		for _, other := range slices.Concat(sourceReferences(r), r.DistinctFrom) {
			needed = append(needed, g.table.referenceGroup[other])
		}
	}
	for _, other := range b.needsInEveryRow(g) {
		if !ownTableOnly || other.table == g.table {
			needed = append(needed, other)
		}
	}
	return slices.DeleteFunc(needed, func(other *Group) bool { return other == nil })
}

// needsInEveryRow lists the groups that one reads in all their rows, by an index or a pass. It cannot be one of them itself.
func (b *Builder) needsInEveryRow(g *Group) []*Group {
	var needed []*Group
	for _, c := range g.Columns {
		switch {
		case c.Window != nil:
			needed = append(needed, b.referenceGroupOf(c.Window.Reference), b.groupOf(c.Window.Order))
		case c.Aggregate != nil:
			needed = append(needed, b.referenceGroupOf(c.Aggregate.Reference), b.groupOf(c.Aggregate.Of))
		}
	}
	for _, r := range g.References {
		for _, agreement := range r.Agreements {
			needed = append(needed, b.comparedIn(r, agreement)...)
		}
	}
	return slices.DeleteFunc(needed, func(other *Group) bool { return other == nil })
}

// comparedIn lists the groups of the parents' columns that an agreement compares. Some may be nil.
func (b *Builder) comparedIn(r *domains.Reference, agreement *domains.Agreement) []*Group {
	compared := []*Group{b.groupOf(r.ParentColumn(agreement.Field))}
	for _, source := range agreement.Sources {
		if source.Reference != nil {
			compared = append(compared, b.groupOf(source.Reference.ParentColumn(source.Field)))
		}
	}
	return compared
}

// comparedBy is comparedIn for all the agreements of a fact.
func (b *Builder) comparedBy(f *domains.Fact) (compared []*Group) {
	for _, r := range f.Restricts {
		for _, agreement := range r.Agreements {
			if agreement.Fact == f {
				compared = append(compared, b.comparedIn(r, agreement)...)
			}
		}
	}
	return compared
}

// referenceGroupOf returns nil for no reference, or one whose table is not built yet.
func (b *Builder) referenceGroupOf(r *domains.Reference) *Group {
	if r == nil || b.built[r.Table] == nil {
		return nil
	}
	return b.built[r.Table].referenceGroup[r]
}

// waitsForTable reports whether a group reads a table that is not built yet.
func (b *Builder) waitsForTable(g *Group) bool {
	lacksParent := func(r *domains.Reference) bool { return r.Parent != nil && b.built[r.Parent] == nil }
	lacksChild := func(c *domains.Column) bool {
		return c.Aggregate != nil && c.Aggregate.Reference != nil && b.built[c.Aggregate.Reference.Table] == nil
	}
	return slices.ContainsFunc(g.References, lacksParent) || slices.ContainsFunc(g.Columns, lacksChild)
}

// sourceReferences are those that a reference's parent must agree with.
func sourceReferences(r *domains.Reference) (sources []*domains.Reference) {
	for _, agreement := range r.Agreements {
		for _, source := range agreement.Sources {
			if source.Reference != nil && !slices.Contains(sources, source.Reference) {
				sources = append(sources, source.Reference)
			}
		}
	}
	return sources
}

// parentKeyGroups are the groups that decide whether a parent can be picked: those of its key, and of its partition.
func (b *Builder) parentKeyGroups(r *domains.Reference) []*Group {
	if r.Parent == nil {
		return nil
	}
	var columns []*domains.Column
	for field := range r.Columns {
		columns = append(columns, r.ParentColumn(field))
	}
	if r.Key.ParentWhere != nil {
		columns = append(columns, r.Parent.ColumnsOf(r.Key.ParentWhere.Expr)...)
	}
	return collection.Map(columns, b.groupOf)
}

// readsEarlierRows reports whether a group reads itself in other rows, through a reference to its own table.
func (b *Builder) readsEarlierRows(g *Group) bool {
	readsKey := func(r *domains.Reference) bool { return r.Self() && slices.Contains(b.parentKeyGroups(r), g) }
	readsColumn := func(c *domains.Column) bool {
		return c.Source == tables.FromParentColumn && c.Supplier.Self() && b.groupOf(c.Supplier.ParentColumn(c.Field)) == g
	}
	return slices.ContainsFunc(g.References, readsKey) || slices.ContainsFunc(g.Columns, readsColumn)
}
