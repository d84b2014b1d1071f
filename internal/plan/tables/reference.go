package tables

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Origin says who asked for a reference.
type Origin uint8

// The origins, from the strongest.
const (
	Declared Origin = iota
	Configured
	Guessed
)

// Reference is a foreign key, a ref rule or a guess at one.
type Reference struct {
	Key    *schema.ForeignKey
	Origin Origin
	// Required means that no row can do without a parent.
	Required bool
	// OneToOne means that each parent has one row at most.
	OneToOne bool
	// When is the condition under which it applies, or nil for always.
	When *schema.Expr
	// TypeColumn is set for one target of a polymorphic reference, which applies where that column holds TypeName.
	TypeColumn *schema.Column
	TypeName   string
	// Severed means that a cycle leaves it no parent to pick.
	Severed bool
	// MatchOnly means that it must not draw its matched columns again, as other tables wait for them.
	MatchOnly bool
	// Later is set if listed rows may come before their parents in the same table.
	Later *LaterParents
	// GuessedWhere means that a guess narrows its parents.
	GuessedWhere bool
	// OutsideTotal names a column of a parent outside the run that is worked out from these rows, if there is one.
	OutsideTotal string
}

// ReferenceID names a reference in every pass of the planner.
type ReferenceID struct {
	table, parent *schema.Table
	columns       string
}

// ID is the same for two references from the same columns to the same table.
func (r *Reference) ID() ReferenceID {
	return ReferenceID{r.Key.Table, r.Key.Parent, strings.Join(schema.ColumnNames(r.Key.Columns), "\x00")}
}

// String reads as the subject of a sentence.
func (r *Reference) String() string {
	return fmt.Sprintf("the reference from %s to %s", constraints.JoinNames(schema.ColumnNames(r.Key.Columns)), r.Key.Parent.Label)
}

// Polymorphic reports whether it is one target of a polymorphic reference.
func (r *Reference) Polymorphic() bool { return r.TypeColumn != nil }

// HasNoParents reports whether a reference is known to have no row to pick.
func (r *Run) HasNoParents(reference *Reference) bool {
	def := reference.Key.Parent
	parent := r.Table(def)
	getsRows := parent != nil && parent.Size.Rows > 0
	return reference.Severed || !getsRows && r.Kept(def) == 0
}

// addReferences lists a table's references: those of its rules, which come first, and its foreign keys.
func (s *selection) addReferences(t *Table) error {
	for _, c := range t.Columns {
		if c.Rule.Ref != c.Proposal.Ref || c.Rule.RefBy != c.Proposal.RefBy {
			if err := s.addRuleReferences(t, c, Configured); err != nil {
				return err
			}
		} else if !s.remedies.DropGuesses[t.Def] && c.mayTakeGuess() {
			_ = s.addRuleReferences(t, c, Guessed) // a guess that names nothing is no mistake of the user's
		}
	}
	for _, key := range t.Def.ForeignKeys {
		t.addReference(key, Declared)
	}
	t.separatePartitionKeys()
	t.findLaterParents()
	return s.narrowParents(t)
}

// mayTakeGuess keeps guessed references off the columns where a constraint might rule them out.
func (c *Column) mayTakeGuess() bool {
	if !c.isOpen() || c.Domains[0].Choices != nil || c.Domains[0].Empty {
		return false
	}
	return c.Def.Sequence == nil && len(c.Referrers) == 0
}

// isOpen reports whether the planner may choose the column's values from one domain, whatever the other columns hold.
func (c *Column) isOpen() bool { return !c.Predetermined() && !c.Compared && len(c.Domains) == 1 }

func (s *selection) addRuleReferences(t *Table, c *Column, origin Origin) error {
	if c.Rule.Ref != "" {
		key, err := s.keyTo(t, c, c.Rule.Ref)
		if err != nil {
			return err
		}
		if !isDeclared(key) {
			t.addReference(key, origin)
		}
	}
	if c.Rule.RefBy != nil {
		return s.addPolymorphic(t, c, origin)
	}
	return nil
}

func isDeclared(key *schema.ForeignKey) bool {
	return slices.ContainsFunc(key.Table.ForeignKeys, func(declared *schema.ForeignKey) bool {
		return slices.Equal(declared.Columns, key.Columns) && slices.Equal(declared.ParentColumns, key.ParentColumns)
	})
}

func (s *selection) addPolymorphic(t *Table, c *Column, origin Origin) error {
	typeColumn := t.columnNamed(c.Rule.RefBy.Column)
	if typeColumn == nil {
		return t.noSuchColumn(c.Rule.At, c.Rule.RefBy.Column)
	}
	if origin == Guessed && !typeColumn.isOpen() {
		return nil
	}
	for _, target := range c.Rule.RefBy.Targets {
		key, err := s.keyTo(t, c, target.Ref)
		if err != nil {
			return err
		}
		r := t.addReference(key, origin)
		r.TypeColumn, r.TypeName, r.Required = typeColumn.Def, target.Type, false
	}
	return nil
}

// keyTo makes the foreign key that a rule's table.column stands for.
func (s *selection) keyTo(t *Table, c *Column, ref string) (*schema.ForeignKey, error) {
	target, err := ColumnNamed(s.inputs.Schema, c.Rule.At, ref)
	if err != nil {
		return nil, err
	}
	return &schema.ForeignKey{
		Table: t.Def, Columns: []*schema.Column{c.Def},
		Parent: target.Table, ParentColumns: []*schema.Column{target.Column},
	}, nil
}

func (t *Table) addReference(key *schema.ForeignKey, origin Origin) *Reference {
	columns := collection.Map(key.Columns, func(def *schema.Column) *Column { return t.Column(def.Name) })
	r := &Reference{Key: key, Origin: origin, Required: collection.Every(columns, (*Column).NotNull)}
	if key.MatchFull {
		r.Required = slices.ContainsFunc(columns, (*Column).NotNull)
	}
	uniqueByRule := slices.ContainsFunc(columns, func(c *Column) bool { return c.Rule.Unique })
	uniqueByKey := slices.ContainsFunc(t.Constraints.Keys, func(k *constraints.Key) bool { return k.Within(key.Columns...) })
	r.OneToOne = uniqueByRule || uniqueByKey
	t.References = append(t.References, r)
	return r
}

// separatePartitionKeys handles partitions that give one column different parents. A key on
// some partitions is otherwise kept in all of them, which is simpler and no less valid.
func (t *Table) separatePartitionKeys() {
	partial := collection.Filter(t.References, func(r *Reference) bool { return r.Key.Within != nil })
	for _, r := range partial {
		onSameColumns := collection.Filter(partial, func(other *Reference) bool { return slices.Equal(other.Key.Columns, r.Key.Columns) })
		if len(onSameColumns) == 1 {
			continue
		}
		// The first parent supplies every row, and each key then checks the rows of its own partitions.
		if r == onSameColumns[0] {
			everywhere := *r.Key
			everywhere.Within, everywhere.ParentWhere = nil, nil
			t.addReference(&everywhere, Declared)
		}
		bounds := collection.Map(r.Key.Within, func(bound *schema.Check) *schema.Expr { return bound.Expr })
		r.When = schema.NewCall("or", bounds...)
	}
}

// pruneReferences drops the guesses and the polymorphic targets that cannot be used.
func (s *selection) pruneReferences(t *Table) {
	for _, r := range t.References {
		r.Severed = s.remedies.Sever[r.ID()]
	}
	t.References = slices.DeleteFunc(t.References, func(r *Reference) bool {
		if r.Origin != Guessed && !r.Polymorphic() {
			return false
		}
		if s.inputs.Mode == plan.Prime && !r.Polymorphic() && s.run.HasNoParents(r) {
			t.Column(r.Key.Columns[0].Name).proposeNull() // an application would look for the row that a made-up id names
		}
		return s.run.HasNoParents(r) || s.hasUnknowableKey(r) || t.forbidsTypeName(r)
	})
}

func (c *Column) proposeNull() {
	if !c.NotNull() && !c.NullsConfigured {
		c.Rule.Nulls = new(1.0)
	}
}

func (s *selection) hasUnknowableKey(r *Reference) bool {
	parent := s.run.Table(r.Key.Parent)
	return parent != nil && parent.Column(r.Key.ParentColumns[0].Name).Unknowable()
}

func (t *Table) forbidsTypeName(r *Reference) bool {
	if !r.Polymorphic() {
		return false
	}
	admits, name := t.Column(r.TypeColumn.Name).Widest().MembershipTest(), value.OfText(r.TypeName)
	return !admits(&name)
}

// StandsFor reports whether a name in a rule stands for a reference: by one of its columns, or else by its parent.
func (t *Table) StandsFor(name string, r *Reference) bool {
	if r.Polymorphic() {
		return false
	}
	if c := t.Column(name); c != nil {
		return slices.Contains(r.Key.Columns, c.Def)
	}
	return r.Key.Parent.Label == name || r.Key.Parent.Name == name
}

// AmbiguousParent is the error for a rule that names a parent to which a table has several references, r among them.
func AmbiguousParent(at config.Position, name string, r *Reference) error {
	return at.Errorf("table %s refers to %s more than once; name the column, such as %s", r.Key.Table.Label, name, r.Key.Columns[0].Name)
}
