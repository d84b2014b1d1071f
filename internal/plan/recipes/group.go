package recipes

import (
	"cmp"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/rows"
)

// mostRowsTested is the size up to which a user's rule is tried on every row before the first write.
const mostRowsTested = 100_000

// Group is the columns and references of a table that are drawn again together.
type Group struct {
	Recipe     *rows.Group
	Columns    []*domains.Column
	References []*domains.Reference
	// Tested are all the columns that its checks and keys read, including those that never change.
	Tested []*domains.Column

	table *Table
	state solveState
}

// grouping forms the groups of one table. It starts with one for each column and each reference, and joins them.
type grouping struct {
	table  *Table
	all    []*Group
	joined collection.Sets[*Group]
}

// formGroups joins whatever a constraint ties together, or that depends on each other both ways.
func (b *Builder) formGroups(t *Table) {
	g := &grouping{table: t, joined: collection.Sets[*Group]{}}
	for _, r := range t.Domains.References {
		t.referenceGroup[r] = g.add(&Group{References: []*domains.Reference{r}})
	}
	for _, c := range t.Domains.Columns {
		if !t.isStable(c) {
			t.groupOf[c] = g.add(&Group{Columns: []*domains.Column{c}})
		}
	}
	g.joinDependencies()
	for _, check := range t.rowChecks() {
		recipe := g.join(nil, check.columns).Recipe
		recipe.Checks = append(recipe.Checks, check.Check)
	}
	for _, key := range t.Keys.Searched {
		compiled, columns := t.searchedKey(key)
		recipe := g.join(nil, columns).Recipe
		recipe.Keys = append(recipe.Keys, compiled)
	}
	for _, parts := range g.mergeLoops(func(part *Group) []*Group { return b.needs(part, true) }) {
		t.addGroup(parts)
	}
	for _, group := range t.Groups {
		group.Recipe.ReadsItself = b.readsEarlierRows(group)
	}
}

func (g *grouping) add(group *Group) *Group {
	group.Recipe, group.table = &rows.Group{}, g.table
	g.all = append(g.all, group)
	return group
}

// join puts the groups of some columns with a first one, if given, and returns a group that stands for them all.
func (g *grouping) join(first *Group, columns []*domains.Column) *Group {
	for _, c := range g.table.Domains.Redrawn(columns) {
		if own := g.table.groupOf[c]; own != nil {
			first = cmp.Or(first, own)
			g.joined.Join(first, own)
		}
	}
	if first == nil {
		first = g.add(&Group{})
	}
	first.Tested = append(first.Tested, columns...)
	return first
}

// joinDependencies joins what must be drawn again for another attempt to differ.
func (g *grouping) joinDependencies() {
	t := g.table
	for _, r := range t.Domains.References {
		group := g.join(t.referenceGroup[r], r.Supplied())
		if r.Polymorphic() {
			g.join(group, []*domains.Column{r.Columns[0], r.Columns[0].TypeColumn})
		} else if !r.MatchOnly {
			g.join(group, r.Columns)
		}
		if r.When != nil {
			g.join(group, t.Domains.ColumnsOf(r.When))
		}
		// Where no parent agrees, another must be picked by the reference that came first.
		for _, source := range sourceReferences(r) {
			if !r.Self() && !r.Forward() {
				g.joined.Join(group, t.referenceGroup[source])
			}
		}
	}
	if !t.Domains.FixedInputs {
		for _, c := range t.Domains.Columns {
			g.joinInputs(c)
		}
	}
	for _, set := range t.Domains.BranchSets {
		g.join(nil, set.Columns)
	}
}

// joinInputs has the inputs of a rule drawn again when its value fails, and for an input in a parent, the reference too.
func (g *grouping) joinInputs(c *domains.Column) {
	t := g.table
	withInputs := t.Domains.Redrawn(slices.Concat([]*domains.Column{c}, c.Inputs, c.Adjustable()))
	for _, input := range collection.Filter(withInputs, func(input *domains.Column) bool { return input != c }) {
		if own := t.groupOf[c]; own != nil {
			g.join(own, []*domains.Column{input})
		}
		if input.Source == tables.FromParentColumn {
			g.join(t.referenceGroup[input.Supplier], []*domains.Column{input})
		}
	}
}

// mergeLoops returns the parts of each final group: those that were joined, and those that need each other. A group follows those that it needs.
func (g *grouping) mergeLoops(needs func(*Group) []*Group) (merged [][]*Group) {
	partsOf := map[*Group][]*Group{}
	for _, part := range g.all {
		head := g.joined.Find(part)
		partsOf[head] = append(partsOf[head], part)
	}
	heads := collection.Filter(g.all, func(part *Group) bool { return partsOf[part] != nil })
	neededHeads := func(head *Group) (needed []*Group) {
		for _, part := range partsOf[head] {
			needed = append(needed, collection.Map(needs(part), g.joined.Find)...)
		}
		return needed
	}
	for _, loop := range collection.Components(heads, neededHeads) {
		var parts []*Group
		for _, head := range loop {
			parts = append(parts, partsOf[head]...)
		}
		merged = append(merged, parts)
	}
	return merged
}

// addGroup adds one group to the recipe, in place of its parts.
func (t *Table) addGroup(parts []*Group) {
	recipe := &rows.Group{Index: len(t.Groups)}
	group := &Group{Recipe: recipe, table: t}
	for _, part := range parts {
		group.Columns = append(group.Columns, part.Columns...)
		group.References = append(group.References, part.References...)
		group.Tested = append(group.Tested, part.Tested...)
		recipe.Checks = append(recipe.Checks, part.Recipe.Checks...)
		recipe.Keys = append(recipe.Keys, part.Recipe.Keys...)
	}
	recipe.Slots = slotsOf(group.Columns)
	for _, c := range group.Columns {
		t.groupOf[c], t.Recipe.Slots[c.Slot].Group = group, recipe
		if branches := t.branches[c.BranchSet]; branches != nil && !slices.Contains(recipe.BranchPickers, branches.picker) {
			recipe.BranchPickers = append(recipe.BranchPickers, branches.picker)
		}
	}
	for _, r := range group.References {
		t.referenceGroup[r], t.references[r].Group = group, recipe
		recipe.References = append(recipe.References, t.references[r])
	}
	recipe.TestEveryRow = t.sampleProvesNothing(group)
	t.Groups = append(t.Groups, group)
	t.Recipe.Groups = append(t.Recipe.Groups, recipe)
}

// sampleProvesNothing reports whether a row of the group could fail in a way that no other attempt mends.
func (t *Table) sampleProvesNothing(group *Group) bool {
	hasChecks := len(group.Recipe.Checks) > 0
	hasRule := slices.ContainsFunc(group.Columns, func(c *domains.Column) bool { return c.Source == tables.FromRule })
	hasData := slices.ContainsFunc(group.Columns, func(c *domains.Column) bool { return c.HasData() || c.ListsFirst() })
	allFixed := collection.Every(group.Tested, func(c *domains.Column) bool { return t.Keys.Column(c).Fixed })
	switch {
	case hasRule && t.Recipe.Rows <= mostRowsTested:
		return true
	case hasData && (hasChecks || len(group.References) > 0):
		return true
	}
	return hasChecks && allFixed
}
