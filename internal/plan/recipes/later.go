package recipes

import (
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/schema"
)

// mayReadLaterRows reports whether a listed row can be given a later parent without its values depending on themselves.
func (b *Builder) mayReadLaterRows(r *domains.Reference) bool {
	g := b.referenceGroupOf(r)
	if slices.Contains(b.parentKeyGroups(r), g) {
		return false
	}
	// The parents by one key are known not to loop, but those by two may do so between them.
	handsDown := func(other *domains.Reference) bool { return other != r && len(handedDown(other)) > 0 }
	mayLoop := r.Later.MayLoop || slices.ContainsFunc(r.Table.References, handsDown)
	return !mayLoop || !g.Recipe.ReadsItself && len(handedDown(r)) == 0
}

// handedDown lists the columns that a row reads from its parent in the same table, and that the parent works out from one in turn.
func handedDown(r *domains.Reference) (columns []*domains.Column) {
	ofParents := collection.Filter(r.Table.Columns, func(c *domains.Column) bool { return c.Source == tables.FromParentColumn && c.Supplier.Self() })
	for _, c := range ofParents {
		read := c.Supplier.ParentColumn(c.Field)
		isNeeded := func(other *domains.Column) bool { return collection.Reaches(read, other, (*domains.Column).Needs) }
		if c.Supplier == r && slices.ContainsFunc(ofParents, isNeeded) {
			columns = append(columns, read)
		}
	}
	return columns
}

// keepsParentsEarlier reports whether a fact is what keeps one of the group's references from picking later rows.
func (g *Group) keepsParentsEarlier(f *domains.Fact) bool {
	return slices.ContainsFunc(g.References, func(r *domains.Reference) bool {
		return r.Later != nil && g.table.references[r].NamesAnyRow == nil && slices.Contains(handedDown(r), f.Of)
	})
}

// RefersToLaterRow reports whether one of the table's rows has a parent in the same table that is loaded after it.
func (t *Table) RefersToLaterRow(key *schema.ForeignKey) bool {
	r := collection.Find(t.Domains.References, func(r *domains.Reference) bool { return r.Key == key })
	return r != nil && r.Later != nil && t.references[r] != nil && t.references[r].HasLaterParent(t.Recipe)
}
