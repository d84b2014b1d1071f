package ddl

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// FindExact returns the table of a qualified name, or nil.
func (s *Script) FindExact(name Name) *Table { return s.tables[name] }

// Find returns nil if there is no such table. A file may count on a server that ignores case.
func (s *Script) Find(name Name) *Table {
	t := Lookup(s, name, s.FindExact)
	if t != nil || s.Dialect.CaseSensitiveNames {
		return t
	}
	for _, t := range s.Tables {
		if strings.EqualFold(t.Name.Name, name.Name) && t.Namespace == name.Namespace {
			return t
		}
	}
	return nil
}

// TakeTable reads the name of the table that a statement changes. It returns nil
// and no error for a view, and for a table in a namespace that the files know nothing of.
func (s *Script) TakeTable(c *sqltext.Cursor, optional bool) (*Table, error) {
	at, name := c.Peek(), TakeName(c)
	if t := s.Find(name); t != nil || optional || s.IgnoredTables[name.Name] {
		return t, nil
	}
	var known []string
	for _, t := range s.Tables {
		if t.Namespace == s.Qualify(name).Namespace {
			known = append(known, t.Name.Name)
		}
	}
	if len(known) == 0 && s.Qualify(name).Namespace != s.Path[0] {
		return nil, nil
	}
	return nil, Fail(at, "no earlier statement creates the table %q%s", name.Name, message.Hint(name.Name, known))
}

// Add puts a new table in the database.
func (s *Script) Add(t *Table) {
	t.Storage.Owned = true
	s.tables[t.Name] = t
	s.Tables = append(s.Tables, t)
}

// Children lists the partitions of a table and the tables that inherit from it, directly.
func (s *Script) Children(parent *Table) []*Table {
	var children []*Table
	for _, t := range s.Tables {
		if t.PartitionOf == parent || slices.Contains(t.Inherits, parent) {
			children = append(children, t)
		}
	}
	return children
}

// Family lists a table and all that descend from it.
func (s *Script) Family(t *Table) []*Table {
	family := []*Table{t}
	for i := 0; i < len(family); i++ {
		for _, child := range s.Children(family[i]) {
			if !slices.Contains(family, child) {
				family = append(family, child)
			}
		}
	}
	return family
}

// Drop removes a table. Keys that refer to it stay, as a MySQL dump goes on to make it again.
func (s *Script) Drop(t *Table) {
	delete(s.tables, t.Name)
	s.Tables = slices.DeleteFunc(s.Tables, func(other *Table) bool { return other == t })
}

// DropKeysTo removes the foreign keys to a table that match.
func (s *Script) DropKeysTo(parent *Table, match func(*ForeignKey) bool) {
	for _, t := range s.Tables {
		t.ForeignKeys = slices.DeleteFunc(t.ForeignKeys, func(key *ForeignKey) bool { return key.Parent == parent.Name && match(key) })
	}
}

func (s *Script) keysTo(parent *Table) []*ForeignKey {
	var keys []*ForeignKey
	for _, t := range s.Tables {
		for _, key := range t.ForeignKeys {
			if key.Parent == parent.Name {
				keys = append(keys, key)
			}
		}
	}
	return keys
}

// Rename gives a table another qualified name.
func (s *Script) Rename(t *Table, to Name) {
	for _, key := range s.keysTo(t) {
		key.Parent = to
	}
	delete(s.tables, t.Name)
	t.Name = to
	s.tables[to] = t
}

// ConstraintNames points to the name of every constraint and index of a table.
func ConstraintNames(t *Table) []*string {
	var names []*string
	for _, check := range t.Checks {
		names = append(names, &check.Name)
	}
	for _, index := range t.Indexes {
		names = append(names, &index.Name)
	}
	for _, key := range t.ForeignKeys {
		names = append(names, &key.Name)
	}
	return names
}

// CloneIndex returns a copy that shares nothing.
func CloneIndex(index *Index) *Index {
	clone := *index
	clone.Parts = slices.Clone(index.Parts)
	return &clone
}

// SetTrigger replaces any trigger of the same name. It does nothing if t is nil, as for a view.
func SetTrigger(t *Table, trigger *Trigger) {
	if t != nil {
		DropTrigger(t, trigger.Name)
		t.Triggers = append(t.Triggers, trigger)
	}
}

// DropTrigger does nothing if there is none of that name.
func DropTrigger(t *Table, name string) {
	t.Triggers = slices.DeleteFunc(t.Triggers, func(trigger *Trigger) bool { return trigger.Name == name })
}

// SortAlterActions puts those of one ALTER TABLE in the order that a server applies them:
// drops first, and new constraints last. atConstraint is asked about what follows ADD.
func SortAlterActions(actions []*sqltext.Cursor, atConstraint func(*sqltext.Cursor) bool) {
	const dropPhase, changePhase, constraintPhase = 0, 1, 2
	phase := func(action sqltext.Cursor) int {
		switch {
		case action.At("drop"):
			return dropPhase
		case action.Take("add") && atConstraint(&action):
			return constraintPhase
		}
		return changePhase
	}
	slices.SortStableFunc(actions, func(a, b *sqltext.Cursor) int { return phase(*a) - phase(*b) })
}
