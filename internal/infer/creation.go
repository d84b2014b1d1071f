package infer

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
)

// creationColumn returns the column that tells when a row of a table came to be, or nil.
// It reads names and types alone, so that a parent and its children agree on it.
func (in *Inferrer) creationColumn(t *table) *schema.Column {
	if t.creationKnown {
		return t.creation
	}
	t.creationKnown = true
	for i, def := range t.def.Columns {
		if rank := in.creationRank(t, i); rank > t.creationRank {
			t.creation, t.creationRank = def, rank
		}
	}
	return t.creation
}

// creationRank is that of the rule for column i, or 0 if the column holds no date.
func (in *Inferrer) creationRank(t *table, i int) int {
	def := t.def.Columns[i]
	if def.Generated != nil || def.Type.Elem != nil {
		return 0
	}
	hasDateType := def.Type.Kind == schema.Date || def.Type.Kind == schema.Timestamp
	// The name alone rules out most columns, at less cost than a proposal.
	nameOnly := column{in: in, def: def, name: t.columns[i]}
	if !hasDateType && !nameOnly.namedLikeDate() {
		return 0
	}
	c := in.column(t, def, schema.Limits{})
	if !hasDateType && c.propose().date == nil {
		return 0
	}
	return c.matchDateRule().creationRank
}

// followParents puts the creation of a row after that of each parent. An order's lines and payments follow it closely,
// and other rows are created in the order of their ids.
func (c *column) followParents(columns []*column) {
	followsOrder := false
	for _, link := range parentLinks(c.table.def, columns) {
		parent := c.in.table(link.parent)
		created := c.in.creationColumn(parent)
		if c.in.isSetLater(link.key, c.table, parent) {
			continue
		}
		// A parent that only tells when it last changed may have done so after its children were made.
		if parent.creationRank <= lastUpdateRank {
			c.followGrandparents(link.key, parent)
			continue
		}
		if after := link.key.Name + "." + created.Name; !slices.Contains(c.rule.After, after) {
			c.rule.After = append(c.rule.After, after)
			followsOrder = followsOrder || parent.isAbout("order")
		}
	}
	c.nulls = neverNull
	switch {
	case followsOrder && inList(singular(c.table.last()), "item line detail"):
		c.addOption("within", "10m")
	case followsOrder && c.table.isAbout("order payment"):
		c.addOption("within", "72h")
	case c.table.creationRank > lastUpdateRank:
		c.addOption("rising", "true")
	}
}

// followGrandparents is for a parent with no date of its own, such as an order's line, and goes by the rows that it cannot do without.
func (c *column) followGrandparents(key *schema.Column, parent *table) {
	if isPolymorphic := !slices.ContainsFunc(c.in.linksOf(c.table), func(l *link) bool { return l.column == key }); isPolymorphic {
		return
	}
	for _, l := range c.in.linksOf(parent) {
		created := c.in.creationColumn(l.parent)
		if l.column.NotNull && l.parent != c.table && !l.isSelf() && l.parent.creationRank > lastUpdateRank {
			c.rule.After = append(c.rule.After, key.Name+"."+l.column.Name+"."+created.Name)
		}
	}
}

// parentLink is a column and the table that it refers to.
type parentLink struct {
	key    *schema.Column
	parent *schema.Table
}

// parentLinks lists a table's declared references, and then its guessed ones, with one for each target of a polymorphic key.
func parentLinks(t *schema.Table, columns []*column) []parentLink {
	var links []parentLink
	for _, key := range t.ForeignKeys {
		if own := ownColumn(key); own != nil && key.Parent != nil {
			links = append(links, parentLink{own, key.Parent})
		}
	}
	for _, c := range columns {
		if c.guessedParent != nil {
			links = append(links, parentLink{c.def, c.guessedParent})
		}
		for _, target := range c.targets {
			links = append(links, parentLink{c.def, target})
		}
	}
	return links
}

// ownColumn returns a column by which a foreign key can be told from the table's others, or nil.
func ownColumn(key *schema.ForeignKey) *schema.Column {
	if len(key.Columns) == 1 {
		return key.Columns[0]
	}
	for _, column := range key.Columns {
		shared := func(other *schema.ForeignKey) bool { return other != key && slices.Contains(other.Columns, column) }
		if key.Table != nil && !slices.ContainsFunc(key.Table.ForeignKeys, shared) {
			return column
		}
	}
	return nil
}

// laterWords mark a key to a row that may well be newer than the one that holds it.
const laterWords = "last latest current next primary featured pinned seen updated modified deleted closed resolved approved merged"

// isSetLater reports whether a key is likely to be filled in after its row is made. Leaving those
// out breaks most cycles at the right place: a topic is older than its last post.
func (in *Inferrer) isSetLater(key *schema.Column, child, parent *table) bool {
	n := in.split(key.Name)
	switch {
	case isRequired(key):
		return false
	case n.hasWord("by") && !n.hasWord("created added invited"):
		return true
	case parent == child:
		return false
	case n.hasWord(laterWords):
		return true
	}
	// Otherwise it is set later if the parent refers back, and needs the child first.
	needsChild := func(back *schema.Column) bool { return isRequired(back) || child.topic.lookup }
	for i, n := range parent.columns {
		if rest, found := strings.CutPrefix(n.bare, child.bare); found && rest == "id" {
			return needsChild(parent.def.Columns[i])
		}
	}
	return slices.ContainsFunc(parent.def.ForeignKeys, func(back *schema.ForeignKey) bool {
		return back.Parent == child.def && needsChild(back.Columns[0])
	})
}

// isRequired reports whether every INSERT must give the column a value.
func isRequired(def *schema.Column) bool { return def.NotNull && def.Default == nil }
