package domains

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/schema"
)

// Agreement keeps a reference to the parents whose Field has the value of the first of Sources that is not NULL.
type Agreement struct {
	Fact    *Fact
	Field   int
	Sources []Member
}

// Member is one name of a same: a field of a reference's parent, or else a column of the row.
type Member struct {
	Reference *Reference
	Field     int
	Column    *Column
}

// columns are those of the row that must be known before the member's value is.
func (m Member) columns() []*Column {
	if m.Reference == nil {
		return []*Column{m.Column}
	}
	return m.Reference.Columns
}

// picksFreely is false if the row's own values say which parent it has.
func (r *Reference) picksFreely() bool { return len(r.Supplied()) > 0 }

// placesRows reports whether the reference decides which rows each parent has.
func (r *Reference) placesRows() bool { return r.SetsSize() || r.Covers || r.OneToOne }

func (r *Reference) hasDist() bool {
	return slices.ContainsFunc(r.Columns, func(c *Column) bool { return c.Rule.Dist != "" })
}

// byFreedom puts first the reference that has the most reason to pick without restrictions. Of two
// that are alike, the one whose parent loads later goes first, as the other's parent may follow from that.
func byFreedom(a, b *Reference) int {
	position := func(r *Reference) int {
		if r.Parent == nil {
			return -1
		}
		return r.Parent.Position
	}
	return cmp.Or(
		collection.TrueFirst(!a.picksFreely(), !b.picksFreely()),
		collection.TrueFirst(a.SetsSize(), b.SetsSize()),
		collection.TrueFirst(!a.Self(), !b.Self()),
		collection.TrueFirst(!a.Forward(), !b.Forward()),
		collection.TrueFirst(a.Covers, b.Covers),
		collection.TrueFirst(a.hasDist(), b.hasDist()),
		collection.TrueFirst(a.OneToOne, b.OneToOne),
		collection.TrueFirst(a.Table.isAncestor(b, a), a.Table.isAncestor(a, b)),
		position(b)-position(a),
		slices.Index(a.Table.References, a)-slices.Index(a.Table.References, b),
	)
}

// isAncestor reports whether the parent of one reference is itself a parent of the other's. It orders parents that get no new rows, and so have no position.
func (t *Table) isAncestor(upper, lower *Reference) bool {
	if upper.Parent != nil || lower.Parent != nil {
		return false
	}
	refersUp := func(r *tables.Reference) bool { return r.Key.Parent == upper.Key.Parent }
	return slices.ContainsFunc(t.run.Selected.Described(lower.Key.Parent).References, refersUp)
}

// bindSame has each reference among the names agree with the names that are settled before it.
func (t *Table) bindSame(f *Fact) error {
	members, err := t.membersOf(f)
	if err != nil {
		return err
	}
	if len(members) < 2 {
		return f.noReference(t, f.Names[0])
	}
	for _, m := range members {
		if m.Reference == nil || !f.Guess {
			continue
		}
		if err := checkSizeForGuess(m.Reference.Parent); err != nil {
			return err
		}
	}
	slices.SortStableFunc(members, func(a, b Member) int {
		if a.Reference == nil || b.Reference == nil {
			return collection.TrueFirst(a.Reference == nil, b.Reference == nil)
		}
		return byFreedom(a.Reference, b.Reference)
	})
	for i, m := range members {
		if m.Reference != nil && m.Reference.picksFreely() {
			m.Reference.agreeWith(f, m.Field, members[:i])
		}
	}
	if f.Restricts == nil {
		return yields("no reference in it is free to follow the others")
	}
	return nil
}

func (r *Reference) agreeWith(f *Fact, field int, earlier []Member) {
	picked := r.Supplied()[0]
	agreement := &Agreement{Fact: f, Field: field}
	for _, source := range earlier {
		readsOwnTable := source.Reference != nil && source.Reference.Self()
		if !readsOwnTable && picked.read(source.columns()...) == nil {
			agreement.Sources = append(agreement.Sources, source)
		}
	}
	if agreement.Sources == nil {
		return
	}
	r.Agreements, f.Restricts = append(r.Agreements, agreement), append(f.Restricts, r)
	if r.Self() {
		r.Table.passes = append(r.Table.passes, pass{picked, []*Column{r.ParentColumn(field)}})
	}
}

// membersOf resolves the names of a same. A guess passes over those that are not there, and those whose key has a ref rule of the user's.
func (t *Table) membersOf(f *Fact) (members []Member, err error) {
	var first *schema.Type
	for _, name := range f.Names {
		names := t.splitPath(name)
		if c := t.Column(names[0]); f.Guess && c != nil && c.Rule.Ref != "" && c.Rule.Ref != c.Proposal.Ref {
			continue
		}
		m, of, err := t.memberNamed(names, f.At)
		switch {
		case f.Guess && (err != nil || t.endsInDroppedGuess(m)):
			continue
		case err != nil:
			return nil, err
		case first != nil && !Comparable(first, of) && first.Kind != schema.Any && of.Kind != schema.Any:
			return nil, yields(fmt.Sprintf("the types %s and %s cannot be compared", first.SQL, of.SQL))
		}
		first, members = cmp.Or(first, of), append(members, m)
	}
	return members, nil
}

// endsInDroppedGuess reports whether a member's column was guessed to be a key, and has values of its own after all.
func (t *Table) endsInDroppedGuess(m Member) bool {
	owner, name := t.Table, ""
	if r := m.Reference; r == nil {
		name = m.Column.Def.Name
	} else if path, isDistant := r.Distant[r.Fields[m.Field]]; isDistant {
		owner, name = t.run.Selected.Described(path.Keys[len(path.Keys)-1].Parent), path.Column.Name
	} else if m.Field >= len(r.Columns) {
		owner, name = t.run.Selected.Described(r.Key.Parent), r.Fields[m.Field].Name
	}
	c := owner.Column(name)
	return c != nil && c.Proposal.Ref != "" && !c.Predetermined() && owner.KeyNamed(name) == nil
}

func (t *Table) memberNamed(names []string, at config.Position) (m Member, of *schema.Type, err error) {
	c, references := t.Column(names[0]), t.referencesNamed(names[0])
	switch {
	case c == nil && (len(names) == 1 || len(references) == 0):
		return m, nil, constraints.NoSuchColumn(at, t.Def, names[0], t.Def.Columns)
	case len(names) == 1 && c.Supplier != nil:
		return Member{Reference: c.Supplier, Field: c.Field}, c.Def.Type, nil
	case len(names) == 1 && !c.Unknowable():
		return Member{Column: c}, c.Def.Type, nil
	case len(names) == 1:
		return m, nil, at.Errorf("only the database knows %s, so nothing can be the same as it", c)
	case len(references) == 0:
		return m, nil, at.Errorf("%s refers to no table; give it a ref rule", c)
	case c == nil && len(references) > 1:
		return m, nil, tables.AmbiguousParent(at, names[0], references[0].Reference)
	}
	r := references[0]
	path, err := r.follow(names[1:], at)
	if err == nil && len(path.Keys)+2 < len(names) {
		err = at.Errorf("%s refers to no table, so %q leads nowhere", path.Column.Name, strings.Join(names, "."))
	}
	if err != nil {
		return m, nil, err
	}
	return Member{Reference: r, Field: r.fieldAt(path)}, path.Column.Type, nil
}

func (r *Reference) bindCover(f *Fact) error {
	switch {
	case r.Self():
		return yields("the last rows of a tree have no children")
	case f.Guess && r.SetsSize():
		return yields("the table's rows key says how many each parent has")
	case f.Guess && (r.hasDist() || f.Of.NullsConfigured):
		return yields("its rule says how the rows are spread")
	}
	r.Covers, f.Restricts = !r.SetsSize(), []*Reference{r}
	return nil
}

func (r *Reference) bindChoose(f *Fact) error {
	if len(r.Agreements) == 0 {
		return yields("no entry of same says which rows " + f.Column + " may refer to")
	}
	r.Choice = f.Of.Rule.Choose
	if r.Choice != config.ChooseLast {
		return nil
	}
	// A new child or grandchild of an existing row would be its last.
	for back := r.ParentColumn(r.Agreements[0].Field); back != nil && back.Supplier != nil; back = back.Supplier.ParentColumn(back.Field) {
		back.Supplier.Upholds, back.Supplier.AddsToParent = f.Of.String(), true
		if back.Source != tables.FromParentColumn {
			break
		}
	}
	return nil
}

// bindDistinct restricts whichever of the two references has less reason to pick freely.
func (r *Reference) bindDistinct(f *Fact) error {
	t, name := r.Table, f.Of.Rule.DistinctFrom
	if t.Column(name) == nil {
		return constraints.NoSuchColumn(f.At, t.Def, name, t.Def.Columns)
	}
	other := collection.Find(t.referencesNamed(name), func(other *Reference) bool { return other.Key.Parent == r.Key.Parent && other != r })
	if other == nil {
		return yields(name + " is no other reference to " + r.Key.Parent.Label)
	}
	if byFreedom(r, other) < 0 {
		r, other = other, r
	}
	if err := r.Supplied()[0].read(other.Columns...); err != nil {
		return err
	}
	other.redundant = false
	r.DistinctFrom, f.Restricts, f.Other = append(r.DistinctFrom, other), []*Reference{r}, other
	return nil
}

// Restricted reports whether the rest of the row has a say in which parent is picked.
func (r *Reference) Restricted() bool { return len(r.Agreements)+len(r.DistinctFrom) > 0 }
