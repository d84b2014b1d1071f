package infer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/schema"
)

// link is a declared or guessed reference from one table to another.
type link struct {
	child, parent *table
	// column tells the reference from the table's others, and key is the parent's column that it holds.
	column, key *schema.Column
	// stem is the column's name without its id.
	stem name
	// plain means that the column is named after its parent alone, and not after a role that the parent plays.
	plain bool
	// composite means that the key has more columns.
	composite bool
	// oneToOne means that a parent has one such row at most.
	oneToOne bool
}

// linksOf lists a table's declared references, and then its guessed ones, but for those that are polymorphic.
func (in *Inferrer) linksOf(t *table) []*link {
	if t.linksKnown {
		return t.links
	}
	t.linksKnown = true
	for _, key := range t.def.ForeignKeys {
		own := ownColumn(key)
		if own != nil && key.Parent != nil && t.linkOn(own) == nil {
			l := in.newLink(t, own, key.Parent, key.ParentColumns[slices.Index(key.Columns, own)])
			l.composite = len(key.Columns) > 1
			t.links = append(t.links, l)
		}
	}
	var candidates []*column
	for i, def := range t.def.Columns {
		nameOnly := column{in: in, name: t.columns[i]}
		if nameOnly.referenceStem() != nil || nameOnly.last() == "type" || t.profile.Rules[def].Ref != "" || in.sources.FollowRows {
			c := in.column(t, def, schema.Limits{})
			c.applyProfile(&c.proposal)
			candidates = append(candidates, c)
		}
	}
	in.guessReferences(candidates)
	for _, c := range candidates {
		if c.guessedParent != nil && t.linkOn(c.def) == nil {
			key := c.guessedParent.Column(c.rule.Ref[len(c.guessedParent.Label)+1:])
			t.links = append(t.links, in.newLink(t, c.def, c.guessedParent, key))
		}
	}
	return t.links
}

func (in *Inferrer) newLink(t *table, own *schema.Column, parent *schema.Table, key *schema.Column) *link {
	l := &link{child: t, parent: in.table(parent), column: own, key: key, stem: in.split(own.Name)}
	nameOnly := column{in: in, name: l.stem}
	if words := nameOnly.referenceStem(); words != nil {
		l.stem = name{words: words, ordinal: l.stem.ordinal, bare: nounOf(words)}
	}
	sameAsKey := strings.EqualFold(own.Name, key.Name) && !strings.EqualFold(key.Name, "id")
	l.plain = sameAsKey || l.stem.ordinal == "" && l.parent.isNamed(l.stem.bare)
	l.oneToOne = t.hasKeyWithin(own)
	return l
}

// isNamed reports whether a noun is the table's name, or what follows a prefix in it, as user does in auth_users.
func (t *table) isNamed(noun string) bool {
	for start := range t.words {
		if nounOf(t.words[start:]) == noun {
			return true
		}
	}
	return false
}

// hasKeyWithin reports whether a unique key has no columns but these.
func (t *table) hasKeyWithin(columns ...*schema.Column) bool {
	return slices.ContainsFunc(t.def.Uniques, func(unique *schema.Unique) bool {
		return collection.Every(unique.Parts, func(part schema.KeyPart) bool { return slices.Contains(columns, part.Column) })
	})
}

// linkInKeyWith returns the link that shares a unique key with a column, or nil.
func (t *table) linkInKeyWith(column *schema.Column) *link {
	for _, unique := range t.def.Uniques {
		at := slices.IndexFunc(unique.Parts, func(part schema.KeyPart) bool { return part.Column == column })
		if at < 0 {
			continue
		}
		// A key is mostly in the order of what holds what, so the parts after the column count only if there are none before.
		parts := unique.Parts
		if at > 0 {
			parts = parts[:at]
		}
		inKey := collection.Map(parts, func(part schema.KeyPart) *link { return t.linkOn(part.Column) })
		inKey = collection.Filter(inKey, func(l *link) bool { return l != nil && l.column != column && !l.oneToOne })
		// A key may begin with the tenant, and so name the parent only after it.
		nearest := collection.Find(inKey, func(l *link) bool { return l.parent.role() != tenant })
		if len(inKey) > 0 {
			return cmp.Or(collection.Find(inKey, (*link).namesChild), nearest, inKey[0])
		}
	}
	return nil
}

// linkOn returns the known link that a column stands for, or nil.
func (t *table) linkOn(column *schema.Column) *link {
	return collection.Find(t.links, func(l *link) bool { return l.column == column })
}

func (l *link) isSelf() bool { return l.child == l.parent }

// linkTables finds the links between all tables, once.
func (in *Inferrer) linkTables() {
	if in.incoming != nil {
		return
	}
	in.incoming = map[*table][]*link{}
	for _, def := range in.schema.Tables {
		if def.Protected != "" || def.Unfillable != "" {
			continue
		}
		for _, l := range in.linksOf(in.table(def)) {
			in.incoming[l.parent] = append(in.incoming[l.parent], l)
		}
	}
	for t, links := range in.incoming {
		t.isHub = t.isAbout(hubTopics) && isNeededByMany(links, len(in.schema.Tables))
	}
}

// linksBetween lists a table's links to one parent.
func (in *Inferrer) linksBetween(child, parent *table) []*link {
	return collection.Filter(in.linksOf(child), func(l *link) bool { return l.parent == parent })
}

// namesChild reports whether the child's name begins with its parent's, as order_lines does, after any prefix that both have.
func (l *link) namesChild() bool {
	parent := l.parent.words
	if len(parent) > 1 && inList(singular(l.parent.last()), "header head master") {
		parent = parent[:len(parent)-1]
	}
	for start := range min(2, len(parent)) {
		for from := range start + 1 {
			end := from + len(parent) - start
			if end < len(l.child.words) && nounOf(l.child.words[from:end]) == nounOf(parent[start:]) {
				return true
			}
		}
	}
	return false
}

// ownerLink returns the link to the row of which a table's rows are parts, or nil if that is not clear.
func (in *Inferrer) ownerLink(t *table) *link {
	if l := in.documentLink(t); l != nil {
		return l
	}
	candidates := collection.Filter(in.linksOf(t), func(l *link) bool { return !l.oneToOne && !l.isSelf() && l.plain })
	if l := collection.Find(candidates, (*link).namesChild); l != nil {
		return l
	}
	candidates = collection.Filter(candidates, func(l *link) bool { return l.column.NotNull && l.parent.role() != attribute })
	// A tenant or a user is the owner only if nothing nearer is.
	for _, distant := range []role{tenant, actor} {
		if nearer := collection.Filter(candidates, func(l *link) bool { return l.parent.role() != distant }); len(nearer) > 0 {
			candidates = nearer
		}
	}
	if len(candidates) != 1 {
		return nil
	}
	return candidates[0]
}
