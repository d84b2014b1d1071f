package planner

import (
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/schema"
)

// thoroughRows is the size up to which a user's expression is tried on every row before the first write.
const thoroughRows = 100_000

// group is the columns and links of a table that are drawn again together.
type group struct {
	*rows.Group
	table   *table
	columns []*column
	links   []*link
	// tested are all the columns that its constraints read, including those that never change.
	tested []*column
	state  progress
}

// formGroups joins whatever a constraint ties together, or that depends on each other both ways.
func (p *pass) formGroups(t *table) {
	own := map[*column]*group{}
	var all []*group
	add := func(g *group) *group { all = append(all, g); return g }
	for _, l := range t.links {
		l.group = add(&group{links: []*link{l}})
	}
	for _, c := range t.columns {
		if !c.stable() {
			c.group = add(&group{columns: []*column{c}})
			own[c] = c.group
		}
	}
	sets := collection.Sets[*group]{}
	tie := func(first *group, columns []*column) *group {
		for _, c := range columns {
			if first == nil {
				first = own[c]
			} else if own[c] != nil {
				sets.Join(first, own[c])
			}
		}
		if first == nil {
			first = add(&group{})
		}
		first.tested = append(first.tested, columns...)
		return first
	}
	t.tieColumns(tie)
	checks, keys := map[*group][]*rows.Check{}, map[*group][]*rows.Key{}
	p.eachCheck(t, func(check *rows.Check, columns []*column) {
		g := tie(nil, columns)
		checks[g] = append(checks[g], check)
	})
	for _, k := range t.searched {
		key, columns := p.newSearchKey(t, k)
		g := tie(nil, columns)
		keys[g] = append(keys[g], key)
	}
	parts := map[*group][]*group{}
	for _, g := range all {
		parts[sets.Find(g)] = append(parts[sets.Find(g)], g)
	}
	heads := filter(all, func(g *group) bool { return parts[g] != nil })
	for _, cycle := range collection.Components(heads, func(head *group) (needed []*group) {
		for _, part := range parts[head] {
			needed = append(needed, collect(part.needs(true), sets.Find)...)
		}
		return needed
	}) {
		merged := &group{Group: &rows.Group{Index: len(t.groups)}, table: t}
		for _, head := range cycle {
			for _, part := range parts[head] {
				merged.columns, merged.links = append(merged.columns, part.columns...), append(merged.links, part.links...)
				merged.tested = append(merged.tested, part.tested...)
				merged.Checks, merged.Keys = append(merged.Checks, checks[part]...), append(merged.Keys, keys[part]...)
			}
		}
		t.groups = append(t.groups, merged)
	}
	for _, g := range t.groups {
		g.assemble()
	}
	for _, g := range t.groups {
		g.ReadsItself = slices.ContainsFunc(g.links, func(l *link) bool { return l.self() && slices.Contains(l.parentGroups(), g) }) ||
			slices.ContainsFunc(g.columns, func(c *column) bool { return c.role == inherited && c.link.self() && c.parentGroup() == g })
	}
}

// tieColumns joins what must be drawn again for another attempt to differ.
func (t *table) tieColumns(tie func(*group, []*column) *group) {
	for _, l := range t.links {
		if tie(l.group, l.supplies()); l.onDemand {
			tie(l.group, []*column{l.columns[0], l.columns[0].named})
		} else if !l.loose {
			tie(l.group, l.columns)
		}
		if l.when != nil {
			tie(l.group, t.columnsOf(l.when))
		}
	}
	for _, c := range t.columns {
		if c.group != nil {
			tie(c.group, c.inputs)
		}
		for _, input := range c.inputs {
			if input.role == inherited {
				tie(input.link.group, []*column{input})
			}
		}
	}
	for _, ch := range t.choices {
		tie(nil, ch.columns)
	}
}

// needs lists the groups that this one reads, in its own table only or in all.
func (g *group) needs(ownTable bool) []*group {
	var needed []*group
	for _, c := range g.columns {
		needed = append(needed, collect(c.needs(), func(need *column) *group { return need.group })...)
		if c.role == inherited {
			if needed = append(needed, c.link.group); !ownTable || c.link.self() {
				needed = append(needed, c.parentGroup())
			}
		}
	}
	for _, l := range g.links {
		needed = append(needed, collect(l.givens(), func(c *column) *group { return c.group })...)
		if !ownTable || l.self() {
			needed = append(needed, l.parentGroups()...)
		}
	}
	return filter(needed, func(other *group) bool { return other != nil })
}

func (c *column) parentGroup() *group {
	if parent := c.link.parentColumn(c.field); parent != nil {
		return parent.group
	}
	return nil
}

// parentGroups are the groups that hold the parent's key.
func (l *link) parentGroups() []*group {
	if l.parent == nil {
		return nil
	}
	columns := collect(l.key.ParentColumns, func(c *schema.Column) *column { return l.parent.column(c.Name) })
	if l.key.ParentWhere != nil {
		columns = append(columns, l.parent.columnsOf(l.key.ParentWhere.Expr)...)
	}
	return collect(columns, func(c *column) *group { return c.group })
}

func (g *group) assemble() {
	t := g.table
	for _, c := range g.columns {
		c.group, t.recipe.Slots[c.slot].Group, g.Slots = g, g.Group, append(g.Slots, c.slot)
		if c.choice != nil && !slices.Contains(g.Choices, c.choice.picker) {
			g.Choices = append(g.Choices, c.choice.picker)
		}
		g.Thorough = g.Thorough || c.role == ruled && t.recipe.Rows <= thoroughRows || c.dataColumn >= 0 && len(g.links)+len(g.Checks) > 0
	}
	for _, l := range g.links {
		l.group, l.picker.Group, g.Links = g, g.Group, append(g.Links, l.picker)
	}
	// No other attempt can mend a value that never changes, so a sample of the rows would prove nothing.
	g.Thorough = g.Thorough || len(g.Checks) > 0 && every(g.tested, func(c *column) bool { return c.fixed })
	t.recipe.Groups = append(t.recipe.Groups, g.Group)
}
