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
	}
	return slices.DeleteFunc(needed, func(other *Group) bool { return other == nil })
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
