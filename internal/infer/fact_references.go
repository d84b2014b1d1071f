package infer

import (
	"fmt"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/schema"
)

// backLink returns the link by which the parent of one is also a child of the same table, if the first singles out one of those children.
func (in *Inferrer) backLink(l *link) *link {
	// Who made or last saw a row need not belong to it.
	const unrelatedWords = "by creator updater modifier editor read seen viewed visited favorite favourite liked"
	if l.isSelf() || l.composite || l.stem.hasWord(unrelatedWords) || l.stem.hasWord(crossingWords) {
		return nil
	}
	back := collection.Find(in.linksBetween(l.parent, l.child), func(back *link) bool { return back.plain && !back.composite })
	switch {
	case back == nil, l.child.role() == attribute && !l.plain && l.parent.role() == actor:
		return nil
	case l.plain && l.column.NotNull:
		return nil
	case l.plain && !back.column.NotNull && (!l.child.topic.lookup || l.parent.topic.lookup):
		return nil // either may be the parent
	}
	return back
}

// pickOwnChildren has a parent that singles out a child pick one of its own, and gives it one if it must have one.
func (f *tableFacts) pickOwnChildren() {
	for _, l := range f.links {
		if way := f.wayBack(l); way != nil {
			f.pickOwnChild(l, way)
		}
		for _, singling := range f.in.linksBetween(l.parent, f.table) {
			// The row that starts a thread is set a moment after the thread, which is why its key allows NULL.
			isNeeded := singling.column.NotNull || inList(singling.stem.first(), startingWords)
			if isNeeded && f.in.backLink(singling) == l && !l.oneToOne {
				reason := fmt.Sprintf("each row of %s needs one for its %s", l.parent.def.Label, singling.column.Name)
				f.add(config.OwnChild, l.column, config.Rule{Cover: new(true)}, reason)
			}
		}
	}
}

// wayBack returns the path from a link's parent back to the table, or nil. A first or last row may be a child's child.
func (f *tableFacts) wayBack(l *link) path {
	if back := f.in.backLink(l); back != nil {
		return path{back}
	}
	if l.isSelf() || l.composite || l.column.NotNull || choiceOf(l) == "" || len(l.stem.words) != 2 || !l.parent.isNamed(l.stem.last()) {
		return nil
	}
	for _, up := range f.in.linksOf(l.parent) {
		back := collection.Find(f.in.linksBetween(up.parent, f.table), func(back *link) bool { return back.plain && !back.composite })
		if back != nil && up.plain && up.column.NotNull && !up.composite && up.parent.role() == container {
			return path{up, back}
		}
	}
	return nil
}

func (f *tableFacts) pickOwnChild(l *link, way path) {
	key := f.keyReferredBy(way[len(way)-1])
	if key == nil {
		return
	}
	f.found = append(f.found, config.Fact{
		Kind: config.OwnChild, Same: []string{key.Name, append(path{l}, way...).String()},
		Reason: "it singles out one of the row's own " + l.parent.def.Label,
	})
	if choice := choiceOf(l); choice != "" {
		f.add(config.OwnChild, l.column, config.Rule{Choose: choice}, "named like the "+choice+" of them")
	}
}

// keyReferredBy returns the table's column to which a link refers.
func (f *tableFacts) keyReferredBy(l *link) *schema.Column {
	for _, key := range l.child.def.ForeignKeys {
		if key.Parent == f.table.def && len(key.Columns) == 1 && key.Columns[0] == l.column {
			return key.ParentColumns[0]
		}
	}
	return f.in.column(l.child, l.column, schema.Limits{}).referableKey(f.table.def)
}

const startingWords = "starting initial opening"

func choiceOf(l *link) string {
	switch {
	case inList(l.stem.first(), "last latest newest"):
		return config.ChooseLast
	case inList(l.stem.first(), "first oldest "+startingWords):
		return config.ChooseFirst
	}
	return ""
}

// counterpartWords name one side of something that takes two.
const counterpartWords = "from to source src target dest destination dst origin sender recipient receiver follower followee followed following " +
	"friend blocker blocked muted ignored home away winner loser buyer seller payer payee debit credit departure arrival inviter invitee " +
	"referrer referred mentor mentee parent child subject object related other partner duplicate dependency depends dependent predecessor successor"

// separatePairs keeps apart two references to one table that are the two sides of something.
func (f *tableFacts) separatePairs() {
	for i, l := range f.links {
		// A change goes from one branch to another, mostly of the same project.
		if l.composite || l.parent.isAbout("project service") && f.table.isAbout("ticket") {
			continue
		}
		other := collection.Find(f.links[:i], func(other *link) bool { return other.parent == l.parent && !other.composite && l.opposes(other) })
		if other != nil {
			f.add(config.Pairs, l.column, config.Rule{DistinctFrom: other.column.Name}, "two sides of one relation")
		}
	}
}

func (l *link) opposes(other *link) bool {
	side, otherSide := l.side(), other.side()
	switch {
	case l.isSelf():
		return false
	case l.child.hasKeyWithin(l.column, other.column) && !l.oneToOne && !other.oneToOne && !l.parent.isAbout("status"):
		return true
	case l.parent.role() == actor && (l.stem.hasWord("recipient receiver") || other.stem.hasWord("recipient receiver")):
		return true
	case l.stem.bare == other.stem.bare:
		return l.stem.ordinal != other.stem.ordinal
	case side != "" && otherSide != "":
		return side != otherSide
	}
	// As in user_id and friend_id.
	return l.parent.role() == actor && (side != "" && other.plain || otherSide != "" && l.plain)
}

// side returns the word that says which side a link is, or "".
func (l *link) side() string {
	for _, word := range []string{l.stem.first(), l.stem.last()} {
		if inList(word, counterpartWords) {
			return word
		}
	}
	return ""
}
