package domains

import (
	"slices"

	"github.com/seeder/seeder/internal/collection"
)

// SharedValues are columns, in any tables, that have values of their own and yet must
// agree: a tenant id with no table of tenants, or the keys of two parents that one column refers to.
type SharedValues struct {
	Columns []*Column
	// MatchedBy are the tables that look a parent up by these values.
	MatchedBy []*Table
}

// findSharedValues traces each matched column, and the parent's column that it must equal, back to
// where their values are made. Those places must agree, or no parent would match.
func (run *Run) findSharedValues() {
	sets := collection.Sets[*Column]{}
	var origins []*Column
	matchedBy := map[*Column][]*Table{}
	run.eachMatchedColumn(func(own, ofParent *Column) {
		var pair []*Column
		for _, end := range []*Column{own, ofParent} {
			end.markSuppliers(own.Table)
			origin := end.origin()
			if origin == nil || !Comparable(origin.Def.Type, own.Def.Type) {
				continue
			}
			if matchedBy[origin] == nil {
				origins = append(origins, origin)
			}
			matchedBy[origin] = append(matchedBy[origin], own.Table)
			pair = append(pair, origin)
		}
		sets.Join(pair...)
	})
	byHead := map[*Column]*SharedValues{}
	for _, origin := range origins {
		head := sets.Find(origin)
		if byHead[head] == nil {
			byHead[head] = &SharedValues{}
		}
		origin.Shared = byHead[head]
		origin.Shared.Columns = append(origin.Shared.Columns, origin)
		origin.Shared.MatchedBy = append(origin.Shared.MatchedBy, matchedBy[origin]...)
	}
}

// eachMatchedColumn visits the columns by which a reference looks up a new row, unless the user or the database decides their values.
func (run *Run) eachMatchedColumn(visit func(own, ofParent *Column)) {
	for _, t := range run.Tables {
		for _, r := range t.References {
			if r.redundant || r.Polymorphic() || r.Parent == nil {
				continue
			}
			for field, c := range r.Columns {
				if c.Supplier != r && !c.Predetermined() {
					visit(c, r.ParentColumn(field))
				}
			}
		}
	}
}

// markSuppliers notes, on each reference that the column's value passes through, that a table looks a parent up by it.
func (c *Column) markSuppliers(matching *Table) {
	for _, step := range c.SupplyChain() {
		if r := step.Supplier; r != nil && !slices.Contains(r.MatchedBy, matching) {
			r.MatchedBy = append(r.MatchedBy, matching)
		}
	}
}
