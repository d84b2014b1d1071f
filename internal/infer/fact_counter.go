package infer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
)

// countChildren finds the columns that count a row's children or add them up, or hold the greatest of their numbers or dates.
func (f *tableFacts) countChildren() {
	for _, c := range f.columns {
		if counted := c.countedWords(); counted != nil {
			if expression := f.countOf(counted); expression != "" {
				f.derive(config.Totals, c, expression, "named like a count of those rows")
			}
		} else if summed := c.summedWords(); summed != nil {
			f.sumOf(c, summed)
		} else if c.hasWord("total sum avg average") && len(c.ownWords) == 2 && c.isNumber() {
			f.summaryOf(c)
		} else if inList(c.ownWords[0], "last latest highest max") && len(c.ownWords) > 2 {
			f.greatestOf(c)
		}
	}
}

// countedWords returns what a counter counts, as posts in posts_count and num_posts, or nil.
func (c *column) countedWords() []string {
	words := c.words
	last := len(words) - 1
	switch {
	case last == 0 || !c.isWholeNumber() || c.defaultNumber() > 1: // one with such a default is a setting
		return nil
	case inList(words[last], "count cnt"):
		return withoutListed(words[:last], "total cached")
	case inList(words[0], "num number nb n count total") && isPlural(words[last]):
		return withoutListed(words[1:], "of")
	}
	return nil
}

// summedWords returns what an amount adds up, as fees in fees_amount and total_fees, or nil. A singular, as in fee_amount, is the row's own.
func (c *column) summedWords() []string {
	words := withoutListed(c.ownWords, "amount amt total sum cents")
	if len(words) == 0 || !isPlural(words[len(words)-1]) || !c.hasWord("amount amt total sum") || !c.isNumber() {
		return nil
	}
	return words
}

func (f *tableFacts) sumOf(c *column, summed []string) {
	l := f.in.countedLink(f.table, summed)
	if l == nil || l.isSelf() {
		return
	}
	if amount := billOf(f.columnsOf(l.child)).total; amount != nil && inSameUnit(amount, c) {
		f.derive(config.Totals, c, f.in.aggregateOver(l, "sum", exprPath(l.child.def.Name, amount.def.Name)), "named like the sum of those rows")
	}
}

// summaryOf is for total_weight and average_rating, where just one kind of child has that column.
func (f *tableFacts) summaryOf(c *column) {
	words := withoutListed(c.ownWords, "total sum avg average")
	if len(words) != 1 || inList(words[0], amountWords+" due paid sub") {
		return
	}
	var from *column
	var by *link
	for _, l := range f.in.incoming[f.table] {
		if !l.plain || l.isSelf() || l.oneToOne || !l.child.hasColumn(singular(words[0])) {
			continue
		}
		if by != nil {
			return
		}
		by, from = l, collection.Find(f.columnsOf(l.child), func(own *column) bool { return own.noun() == singular(words[0]) && own.isNumber() })
	}
	if from == nil {
		return
	}
	values := exprPath(by.child.def.Name, from.def.Name)
	expression := f.in.aggregateOver(by, "sum", values)
	if c.hasWord("avg average") {
		count, none := f.in.aggregateOver(by, "count", values), "nil"
		if c.def.NotNull {
			none = "0"
		}
		expression = fmt.Sprintf("%s > 0 ? round(%s / %[1]s, 2) : %[3]s", count, expression, none)
	}
	f.derive(config.Totals, c, expression, "sums up "+by.child.def.Label+"."+from.def.Name)
}

func (f *tableFacts) countOf(counted []string) string {
	if len(counted) == 0 {
		return ""
	}
	if l := f.in.countedLink(f.table, counted); l != nil {
		return f.in.aggregateOver(l, "count", exprPath(l.child.def.Name))
	}
	if expression := f.countPolymorphic(counted); expression != "" {
		return expression
	}
	// A category's posts are those of its topics.
	for _, l := range f.in.incoming[f.table] {
		if !l.plain || l.isSelf() || l.child.role() != container || f.in.countedLink(l.child, counted) == nil {
			continue
		}
		for _, c := range f.columnsOf(l.child) {
			if own := c.countedWords(); len(own) > 0 && nounOf(own) == nounOf(counted) {
				return f.in.aggregateOver(l, "sum", exprPath(l.child.def.Name, c.def.Name))
			}
		}
	}
	return ""
}

// countedLink returns the link from the rows that some words stand for, seen from a parent. It is nil unless that is clear.
func (in *Inferrer) countedLink(t *table, words []string) *link {
	noun := nounOf(words)
	incoming := collection.Filter(in.incoming[t], func(l *link) bool { return !l.oneToOne && !l.child.hasColumn("count "+noun) })
	for _, matches := range []func(*link) bool{
		func(l *link) bool {
			return l.child.wordsBeyond(t) == noun && l.child.noun() != noun && in.isMainLink(l)
		},
		func(l *link) bool { return l.child.noun() == noun && !l.isSelf() && in.isMainLink(l) },
		func(l *link) bool {
			return l.isSelf() && inList(noun, "child reply sub"+t.noun()) && l.stem.hasWord("parent reply")
		},
		func(l *link) bool { return in.countsOtherSide(l, noun) },
		func(l *link) bool { return inList(noun, "line item lineitem") && in.documentLink(l.child) == l },
		func(l *link) bool { return in.pairsWith(l, noun) },
		func(l *link) bool {
			return l.plain && l.child.wordsBeyond(in.parentsOf(l.child)...) == noun && l.child.hasNoun(t.lastNoun())
		},
	} {
		if found := collection.Filter(incoming, matches); len(found) == 1 {
			return found[0]
		}
	}
	return nil
}

// wordsBeyond returns, as a noun, the words of a table's name that those of some others lack: like, of post_likes and posts.
func (t *table) wordsBeyond(others ...*table) string {
	rest := collection.Filter(t.words, func(word string) bool {
		return !slices.ContainsFunc(others, func(other *table) bool { return other.hasNoun(singular(word)) })
	})
	if len(rest) == 0 {
		return ""
	}
	return nounOf(rest)
}

func (in *Inferrer) parentsOf(t *table) []*table {
	return collection.Map(in.linksOf(t), func(l *link) *table { return l.parent })
}

// isMainLink tells a post's author from its last editor.
func (in *Inferrer) isMainLink(l *link) bool {
	all := in.linksBetween(l.child, l.parent)
	if l.plain || slices.ContainsFunc(all, func(other *link) bool { return other.plain }) {
		return l.plain
	}
	return len(all) == 1 && !l.stem.hasWord(laterWords) || l.stem.hasWord("author creator owner created")
}

// countsOtherSide is for a table that pairs rows of one parent: a user's followers are the rows in which another is the follower.
func (in *Inferrer) countsOtherSide(l *link, noun string) bool {
	both := in.linksBetween(l.child, l.parent)
	if len(both) != 2 || l.isSelf() {
		return false
	}
	other := both[1-slices.Index(both, l)]
	return other.stem.bare == noun || noun == "following" && l.stem.bare == "follower"
}

// pairsWith reports whether a link's table is there only to pair its parent with rows of a noun.
func (in *Inferrer) pairsWith(l *link, noun string) bool {
	return l.plain && slices.ContainsFunc(in.linksOf(l.child), func(other *link) bool {
		return other != l && other.plain && other.parent.isNamed(noun) && !other.oneToOne && l.child.hasKeyWithin(l.column, other.column)
	})
}

// countPolymorphic counts the rows of a table whose polymorphic key may refer to this one.
func (f *tableFacts) countPolymorphic(counted []string) string {
	for _, def := range f.in.byNoun[nounOf(counted)] {
		var keys []string
		for _, c := range f.in.ProposeTable(def, f.limitsOf(def)).Columns {
			isHere := func(target config.Target) bool { return strings.HasPrefix(target.Ref, f.table.def.Label+".") }
			if c.Rule.RefBy != nil && slices.ContainsFunc(c.Rule.RefBy.Targets, isHere) {
				keys = append(keys, c.Name)
			}
		}
		if len(keys) == 1 {
			return fmt.Sprintf("count(%s, %q)", exprPath(def.Name), keys[0])
		}
	}
	return ""
}

// greatestOf is for highest_post_number and last_comment_at.
func (f *tableFacts) greatestOf(c *column) {
	words := c.ownWords[1 : len(c.ownWords)-1]
	isNumber := inList(c.last(), "number no num") && c.isWholeNumber()
	if !isNumber && (!inList(c.last(), timeWords) || c.dateRule() == nil) {
		return
	}
	l := f.in.countedLink(f.table, words)
	if past, isVerb := strings.CutSuffix(words[0], "ed"); l == nil && isVerb && len(words) == 1 {
		l = f.in.countedLink(f.table, []string{past}) // last_posted_at
	}
	if l == nil || l.isSelf() {
		return
	}
	source := f.in.creationColumn(l.child)
	if isNumber {
		at := slices.IndexFunc(l.child.columns, func(n name) bool { return slices.Equal(n.words, c.ownWords[1:]) })
		if source = nil; at >= 0 {
			source = l.child.def.Columns[at]
		}
	}
	if source == nil || source.Type.Kind != c.typ.Kind || !isNumber && l.child.creationRank <= lastUpdateRank {
		return
	}
	expression := f.in.aggregateOver(l, "max", exprPath(l.child.def.Name, source.Name))
	switch created := f.in.creationColumn(f.table); {
	case isNumber:
		expression += " ?? 0"
	case c.def.NotNull && created != nil && created != c.def:
		expression += " ?? " + exprPath(created.Name)
	case c.def.NotNull || created == c.def:
		return
	}
	f.derive(config.Totals, c, expression, "named like the latest of those rows")
}
