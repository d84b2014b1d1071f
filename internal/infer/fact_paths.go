package infer

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/schema"
)

// crossingWords mark a link that may well lead out of the row's own container.
const crossingWords = "source target from to other related original origin forked fork moved duplicate duplicated old new linked link " +
	"referenced mentioned quoted promoted copied cloned template upstream downstream destination shared invited external blocked"

// path is a chain of links from a table to one of its ancestors.
type path []*link

func (p path) ancestor() *table { return p[len(p)-1].parent }

// String spells the path as a name in same.
func (p path) String() string { return strings.Join(p.keyNames(), ".") }

func (p path) keyNames() []string {
	return collection.Map(p, func(l *link) string { return l.column.Name })
}

// agreePaths finds the ancestors that a row reaches by several ways, and that are likely to be one row.
func (f *tableFacts) agreePaths() {
	var ancestors []*table
	byAncestor := map[*table][]path{}
	for _, l := range f.links {
		// Reference rows were there before any tenant that the run makes.
		isShared := f.in.sources.Cautious && f.in.isInstalled(l.parent) && l.parent.role() != tenant
		if l.composite || l.isSelf() || f.in.backLink(l) != nil || isShared {
			continue
		}
		for _, p := range f.in.pathsFrom(l) {
			if byAncestor[p.ancestor()] == nil {
				ancestors = append(ancestors, p.ancestor())
			}
			byAncestor[p.ancestor()] = append(byAncestor[p.ancestor()], p)
		}
	}
	for _, ancestor := range ancestors {
		if agreeing := f.agreeing(byAncestor[ancestor]); len(agreeing) > 1 {
			f.found = append(f.found, config.Fact{
				Kind: config.Paths, Same: collection.Map(agreeing, path.String), Reason: "all lead to one row of " + ancestor.def.Label,
			})
		}
	}
	f.extendParent()
}

// pathsFrom lists the shortest path from a link to each ancestor. Beyond the link itself, each step is a plain one.
func (in *Inferrer) pathsFrom(first *link) []path {
	const longest = 4
	paths, reached := []path{{first}}, map[*table]bool{first.child: true, first.parent: true}
	for i := 0; i < len(paths); i++ {
		p := paths[i]
		// What a status or a file belongs to says little of the row that has it.
		if len(p) == longest || len(p) > 1 && (p.ancestor().role() == attribute || !p[len(p)-1].column.NotNull) {
			continue
		}
		for _, l := range in.linksOf(p.ancestor()) {
			if l.plain && !l.composite && !reached[l.parent] && in.backLink(l) == nil && !in.isMutual(l) {
				reached[l.parent] = true
				paths = append(paths, append(slices.Clip(p), l))
			}
		}
	}
	return paths
}

// isMutual reports whether two tables may each refer to the other, with nothing to show which is the parent.
func (in *Inferrer) isMutual(l *link) bool {
	isPeer := func(back *link) bool { return back.plain && !back.column.NotNull && in.backLink(back) == nil }
	return !l.column.NotNull && slices.ContainsFunc(in.linksBetween(l.parent, l.child), isPeer)
}

// agreeing keeps those of the paths to one ancestor that are likely to agree.
func (f *tableFacts) agreeing(paths []path) []path {
	direct := collection.Find(paths, func(p path) bool { return len(p) == 1 && p[0].plain })
	through := collection.Filter(paths, func(p path) bool { return len(p) > 1 && p.staysWithin() })
	if direct == nil {
		return agreeingParents(through)
	}
	agreeing := append([]path{direct}, collection.Filter(through, direct[0].repeats)...)
	for _, l := range f.links {
		if l.isSelf() && !l.composite && direct[0].holdsTree(l) {
			agreeing = append(agreeing, path{l, direct[0]})
		}
	}
	return agreeing
}

// staysWithin reports whether the ancestor of a row's parent is likely to be the row's own.
func (p path) staysWithin() bool {
	first, last, ancestor := p[0], p[len(p)-1], p.ancestor()
	if ancestor.isSureTenant() {
		return true
	}
	viaActor := slices.ContainsFunc(p[:len(p)-1], func(l *link) bool { return l.parent.role() == actor })
	crosses := first.stem.hasWord(crossingWords) && !first.stem.hasWord("bill ship reply")
	if crosses || strings.HasSuffix(first.stem.bare, "type") && !first.plain {
		return false
	}
	switch ancestor.role() {
	case tenant:
		return last.column.NotNull || !viaActor
	case owner:
		return !viaActor && len(p) <= 3
	case actor:
		return len(p) == 2 && first.parent.isPossession() && inList(ancestor.lastNoun(), "user member account person")
	case place:
		return first.parent.role() == place
	case container:
		// A row that only one other refers to is a part of that one, and holds nothing.
		return !viaActor && len(p) <= 3 && !last.oneToOne && (last.column.NotNull || !ancestor.isAbout("thing"))
	}
	return false
}

// repeats reports whether a plain link only says again what a longer path does. A table that is there to pair two parents says something new.
func (l *link) repeats(p path) bool {
	t, other := l.child, p[0]
	switch {
	case l.parent.isSureTenant():
		return !t.hasNoun(l.parent.lastNoun()) || other.parent.role() != actor || !other.plain
	case inList(t.lastNoun(), "dependency relation relationship reference mention recommendation") && l.parent.role() != tenant:
		return false
	case inList(t.lastNoun(), "history") && t.hasNoun(l.parent.lastNoun()):
		return false
	case l.parent.role() == actor && (other.parent.isAbout("order payment") && !t.isAbout("order payment review")):
		return false // staff act on the orders of others
	}
	pairsThem := t.hasKeyWithin(l.column, other.column) && !l.oneToOne && !other.oneToOne
	return !pairsThem || !t.hasNoun(l.parent.lastNoun()) && t.hasOwnValues()
}

// hasOwnValues reports whether a table has a column that is no key and no date.
func (t *table) hasOwnValues() bool {
	return slices.ContainsFunc(t.def.Columns, func(def *schema.Column) bool {
		isDate := def.Type.Kind == schema.Date || def.Type.Kind == schema.Timestamp
		return !isDate && t.linkOn(def) == nil && !t.hasKeyWithin(def)
	})
}

func (t *table) hasNoun(noun string) bool {
	return slices.ContainsFunc(t.words, func(word string) bool { return singular(word) == noun })
}

// holdsTree reports whether a row and the one that it refers to in its own table have the same parent by this link.
func (l *link) holdsTree(self *link) bool {
	switch {
	case l.oneToOne:
		return false
	case l.parent.isSureTenant():
		return true
	case !self.stem.hasWord("parent reply previous prev root"):
		return false
	}
	role := l.parent.role()
	return role == tenant || role == owner || role == container && l.column.NotNull && !l.parent.topic.lookup
}

// agreeingParents is for a row that has no key of its own to the ancestor, which is weaker evidence.
func agreeingParents(paths []path) []path {
	if len(paths) < 2 {
		return nil
	}
	ancestor := paths[0].ancestor()
	required := collection.Filter(paths, func(p path) bool { return p[len(p)-1].column.NotNull })
	switch role := ancestor.role(); {
	case ancestor.isSureTenant():
		return paths
	case role == tenant:
		return required
	case role == owner, role == actor:
		return collection.Filter(paths, func(p path) bool { return len(p) == 2 && p[0].parent.isPossession() })
	case role == container && !ancestor.topic.lookup:
		return collection.Filter(required, func(p path) bool { return len(p) == 2 && p[0].plain })
	}
	return nil
}

// extendParent is for a table that keeps figures about its parent, and repeats that one's other keys.
func (f *tableFacts) extendParent() {
	extended := collection.Find(f.links, func(l *link) bool { return l.oneToOne && !l.composite && l.namesChild() })
	if extended == nil || !inList(f.table.lastNoun(), "aggregate stat statistic summary cache metric index") {
		return
	}
	for _, l := range f.links {
		repeated := collection.Find(f.in.linksBetween(extended.parent, l.parent), func(other *link) bool { return other.column.Name == l.column.Name })
		isListed := func(fact config.Fact) bool { return slices.Contains(fact.Same, l.column.Name) }
		if l != extended && repeated != nil && !l.composite && !slices.ContainsFunc(f.found, isListed) {
			f.found = append(f.found, config.Fact{
				Kind: config.Paths, Same: []string{l.column.Name, path{extended, repeated}.String()},
				Reason: "the row only sums up its row of " + extended.parent.def.Label,
			})
		}
	}
}

// shareTenantColumn is for a tenant that has no table. The rows that have no parent with one take a few tenants in turn.
func (f *tableFacts) shareTenantColumn() {
	own := collection.Find(f.columns, (*column).isTablelessTenant)
	if own == nil {
		return
	}
	hasIt := func(t *table) bool {
		def := t.def.Column(own.def.Name)
		f.in.linksOf(t)
		return t != f.table && def != nil && def.Type.Kind == own.typ.Kind && f.in.column(t, def, schema.Limits{}).isTablelessTenant()
	}
	parents := collection.Filter(f.links, func(l *link) bool { return !l.composite && hasIt(l.parent) && f.in.backLink(l) == nil })
	names := collection.Map(parents, func(l *link) string { return l.column.Name + "." + own.def.Name })
	required := collection.Find(parents, func(l *link) bool { return l.column.NotNull })
	switch {
	case required != nil:
		f.derive(config.Paths, own, exprPath(required.column.Name, own.def.Name), "a row has the tenant of its parent")
	case len(parents) > 0 || slices.ContainsFunc(f.in.incoming[f.table], func(l *link) bool { return hasIt(l.child) }):
		f.derive(config.Paths, own, own.fewTenants(), "a few tenants, which the related tables share")
		names = slices.Insert(names, 0, own.def.Name)
	}
	if len(names) > 1 {
		f.found = append(f.found, config.Fact{Kind: config.Paths, Same: names, Reason: "all are one tenant"})
	}
}

func (c *column) isTablelessTenant() bool {
	if len(c.words) != 2 || c.last() != "id" || !inList(c.first(), sureTenantNouns) {
		return false
	}
	return c.isDerivable() && !c.aloneInKey() && c.isKind(schema.Int, schema.UUID, schema.Text)
}

// fewTenants is an expression for three ids in turn.
func (c *column) fewTenants() string {
	const turn, uuidLength = "(row - 1) % 3 + 1", 36
	if c.isKind(schema.UUID) || c.isKind(schema.Text) && c.allowsLength(uuidLength) {
		return `"00000000-0000-4000-8000-00000000000" + string(` + turn + ")"
	}
	return turn
}
