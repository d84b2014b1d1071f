package infer

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/schema"
)

// creation returns the column that tells when a row of a table came to be, or nil.
// It reads names and types alone, so that a parent and its children agree on it.
func (in *Inferrer) creation(t *table) *schema.Column {
	if t.creationKnown {
		return t.creation
	}
	t.creationKnown = true
	for i, def := range t.def.Columns {
		dated := def.Type.Kind == schema.Date || def.Type.Kind == schema.Timestamp
		if def.Generated != nil || def.Type.Elem != nil {
			continue
		}
		if named := (column{in: in, def: def, name: t.columns[i]}); !dated && !named.namedLikeMoment() {
			continue
		}
		c := in.column(t, def, schema.Limits{})
		if !dated && c.propose().moment == nil {
			continue
		}
		if rank := c.momentRule().origin; rank > t.creationRank {
			t.creation, t.creationRank = def, rank
		}
	}
	return t.creation
}

// orderMoments says what each date of a row comes after. Every link leads to an earlier stage or to the creation, so none loops.
func (in *Inferrer) orderMoments(t *table, columns []*column) {
	moments := slices.DeleteFunc(slices.Clone(columns), func(c *column) bool { return c.moment == nil || c.listed || c.def.Generated != nil })
	if len(moments) == 0 {
		return
	}
	origin := in.creation(t)
	for _, c := range moments {
		if c.moment.stage <= born {
			continue
		}
		if c.def == origin {
			c.followParents(columns)
		}
		for _, earlier := range moments {
			if c.comesAfter(earlier, origin) {
				c.rule.After = append(c.rule.After, earlier.def.Name)
			}
		}
		if c.def != origin && c.moment.within != "" && len(c.rule.After) > 0 {
			c.within(c.usualGap())
		}
	}
}

func (c *column) within(gap string) {
	c.rule.Options = append(c.rule.Options, config.Option{Name: "within", Text: gap})
}

// usualGap knows that a job ends minutes after it starts, a meeting hours, and a contract months.
func (c *column) usualGap() string {
	switch topic := c.table.topic.id; {
	case c.moment.stage == deadline:
	case among(topic, "job log") || c.table.has("run runs build builds execution executions"):
		return "20m"
	case c.moment.what != "an end":
	case topic == "order" || c.has("check checkout"):
	case c.typ.Kind == schema.Date || c.has("date valid effective period"):
		return "6000h"
	default:
		return "4h"
	}
	return c.moment.within
}

func (c *column) comesAfter(other *column, origin *schema.Column) bool {
	mine, theirs := c.moment.stage, other.moment.stage
	switch {
	case other == c || theirs == apart:
		return false
	case theirs == born:
		// The usual windows are decades apart, so only a constraint can bring a birth late enough to matter.
		return (c.def == origin || origin == nil) && !other.limits.Min.IsNull()
	case c.def == origin:
		return false
	case other.def == origin:
		return true
	case mine == touched:
		return c.has("last") && other.has("first") && theirs < touched
	case mine == deadline:
		return theirs == placed || other.moment.what == "a start"
	case c.moment.what == "an end" && other.moment.what == "a start":
		return c.pairsWith(other)
	}
	return theirs < mine
}

// pairsWith tells actual_end from planned_end: an end goes with the start of the same name, if the table has one.
func (c *column) pairsWith(start *column) bool {
	rest := func(n name) []string {
		return slices.DeleteFunc(slices.Clone(n.words), func(word string) bool {
			rule := c.in.rules.moments.word(word)
			return among(word, timeWords) || rule != nil && (rule.what == "a start" || rule.what == "an end")
		})
	}
	mine := rest(c.name)
	return slices.Equal(mine, rest(start.name)) || !slices.ContainsFunc(c.table.columns, func(other name) bool {
		return other.has("start started starts begin from") && slices.Equal(mine, rest(other))
	})
}

// laterWords mark a key to a row that may well be newer than the one that holds it.
const laterWords = "last latest current next primary featured pinned seen updated modified deleted closed resolved approved merged"

// setLater reports whether a key is likely to be filled in after its row is made. Leaving those
// out breaks most cycles at the right place: a topic is older than its last post.
func (in *Inferrer) setLater(key *schema.Column, child, parent *table) bool {
	if key.NotNull && key.Default == nil || parent == child {
		return false
	}
	if in.split(key.Name).has(laterWords) {
		return true
	}
	firmer := func(back *schema.Column) bool { return back.NotNull && back.Default == nil || child.topic.lookup }
	if at := slices.IndexFunc(parent.columns, func(n name) bool { return strings.HasPrefix(n.bare, child.bare) && n.bare[len(child.bare):] == "id" }); at >= 0 {
		return firmer(parent.def.Columns[at])
	}
	return slices.ContainsFunc(parent.def.ForeignKeys, func(back *schema.ForeignKey) bool { return back.Parent == child.def && firmer(back.Columns[0]) })
}

// followParents puts the creation of a row after that of each parent. An order's lines and payments follow it closely,
// and other rows are created in the order of their ids.
func (c *column) followParents(columns []*column) {
	ordered := false
	follow := func(key *schema.Column, def *schema.Table) {
		parent := c.in.table(def)
		created := c.in.creation(parent)
		// A parent that only tells when it last changed may have done so after its children were made.
		if parent.creationRank <= lastChange || c.in.setLater(key, c.table, parent) {
			return
		}
		if after := key.Name + "." + created.Name; !slices.Contains(c.rule.After, after) {
			c.rule.After, ordered = append(c.rule.After, after), ordered || parent.topic.id == "order"
		}
	}
	for _, key := range c.table.def.ForeignKeys {
		if own := ownColumn(key); own != nil && key.Parent != nil {
			follow(own, key.Parent)
		}
	}
	for _, other := range columns {
		if other.guessed != nil {
			follow(other.def, other.guessed)
		}
	}
	switch c.nulls = neverNull; {
	case ordered && among(singular(c.table.last()), "item line detail"):
		c.within("10m")
	case ordered && among(c.table.topic.id, "order payment"):
		c.within("72h")
	case c.table.creationRank > lastChange:
		c.rule.Options = append(c.rule.Options, config.Option{Name: "rising", Text: "true"})
	}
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
