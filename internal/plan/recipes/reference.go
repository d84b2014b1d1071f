package recipes

import (
	"cmp"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/sql/eval"
)

// addReference adds a reference to the recipe. It is joined to its parent's when its group is solved.
func (t *Table) addReference(r *domains.Reference) {
	planned := t.Keys.Reference(r)
	picker := &rows.Reference{
		Name: r.String(), Index: len(t.Recipe.References), Stream: planned.Stream, Slots: slotsOf(r.Columns),
		Existing: planned.Existing, Filters: slices.Clone(planned.Filters), Spread: planned.Spread,
		MatchFull: r.Key.MatchFull, OnDemand: r.Polymorphic(), Nulls: rows.Nulls{NeverInRow: -1},
	}
	t.references[r] = picker
	t.Recipe.References = append(t.Recipe.References, picker)
	if nullable := collection.Find(r.Supplied(), func(c *domains.Column) bool { return !c.NotNull() }); nullable != nil {
		conditional := collection.Find(r.Supplied(), func(c *domains.Column) bool { return c.When != nil })
		picker.Nulls = t.nulls(cmp.Or(conditional, nullable))
	}
	if r.Polymorphic() {
		picker.IsTarget = isTarget(r)
	}
	if readsRisingTime(r) {
		picker.ChildRows = t.Recipe.Rows
	}
	if r.When != nil {
		applies := eval.Compile(r.When, t.Domains.Scope)
		picker.When = func(row *rows.Cursor) bool {
			result, err := applies(row)
			return err != nil || eval.Truth(&result)
		}
	}
	if set := r.BranchSet(); set != nil {
		picker.BranchPicker = t.branches[set].picker
		for branch, bounds := range t.branches[set].bounds {
			picker.Filters[branch] = matchEqualColumns(r, picker.Filters[branch], bounds)
		}
	}
}

// isTarget tests whether a row's polymorphic key refers to this one of its targets.
func isTarget(r *domains.Reference) func(*rows.Cursor) bool {
	key := r.Columns[0]
	return func(row *rows.Cursor) bool {
		name := row.Cell(key.TypeColumn.Slot)
		return !name.IsNull() && string(name.B) == r.TypeName && !row.Cell(key.Slot).IsNull()
	}
}

// readsRisingTime reports whether a row reads, from a parent in an earlier table, a time that rises with the parent's row number.
func readsRisingTime(r *domains.Reference) bool {
	if r.Parent == nil || r.Self() || r.Forward() {
		return false
	}
	return slices.ContainsFunc(r.Table.Columns, func(c *domains.Column) bool {
		return c.Source == tables.FromParentColumn && c.Supplier == r && r.ParentColumn(c.Field).Rising
	})
}

// matchEqualColumns has the parent match each column that a CHECK says one of the supplied columns equals.
func matchEqualColumns(r *domains.Reference, filter rows.ParentFilter, bounds map[*domains.Column][]bound) rows.ParentFilter {
	for field, c := range r.Columns {
		if c.Supplier != r {
			continue
		}
		for _, equal := range bounds[c] {
			filter = filter.Matching(field, r.Table.Column(columnUnderCasts(equal.other)).Slot)
		}
	}
	return filter
}

// bindToParent joins a reference to its parent's recipe, which a forward one only has once every table is built.
func (b *Builder) bindToParent(r *domains.Reference) {
	picker := b.built[r.Table].references[r]
	picker.Fields = make([]int, len(r.Fields))
	if r.Parent == nil {
		return
	}
	parent := b.built[r.Parent]
	picker.Parent = parent.Recipe
	if r.Later != nil && b.mayReadLaterRows(r) {
		picker.NamesAnyRow = r.Later.Names
	}
	if !r.Self() {
		parent.ReliedOn = max(parent.ReliedOn, parent.Recipe.Rows)
	}
	for field := range r.Fields {
		picker.Fields[field] = r.ParentColumn(field).Slot
	}
	if r.Key.ParentWhere != nil {
		inPartition := eval.Compile(r.Key.ParentWhere.Expr, r.Parent.Scope)
		picker.ParentWhere = func(row *rows.Cursor) bool {
			result, err := inPartition(row)
			return err == nil && eval.Truth(&result)
		}
	}
}
