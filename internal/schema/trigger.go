package schema

import "slices"

// Trigger is an enabled trigger of the user's.
type Trigger struct {
	Name                                     string
	OnInsert, OnUpdate, OnDelete, OnTruncate bool
	// Function is the name, without its namespace, of the function that it runs, if its body is not its own.
	Function string
	// Inserts and Changes are the tables that its body is seen to add rows to, and to update
	// or delete from, through routines and views too. Deletes are those of Changes that it deletes from.
	Inserts, Changes, Deletes []*Table
	// Queries are the tables that it is seen to read.
	Queries []*Table
	// Lookups are the references that its queries follow from the new row to a unique column, and that no key declares.
	Lookups []*ForeignKey
	// Unseen names the routines and views on its way whose text the account may not read.
	Unseen []string
	// Strings are the literals of its body and of the routines that it calls. Its error messages are among them.
	Strings []string
	// NewRow is what it is seen to do with a row that is inserted.
	NewRow RowEffects
}

// RowEffects are what a trigger asks of a new row, and what it changes in it.
type RowEffects struct {
	// Checks are the conditions that a row must meet for the trigger not to raise an error or drop it.
	Checks []*Check
	// RejectsMore means that it also turns rows down on conditions that could not be read.
	RejectsMore bool
	Assignments []Assignment
	// Read are all the columns that it mentions, and Tested those that it uses for more than writing them to a table.
	Read, Tested []*Column
}

// Assignment is a trigger's write to a column of the new row.
type Assignment struct {
	Column *Column
	// Value is nil unless every row gets the same expression of its other columns.
	Value *Check
	// OnlyIfNull means that a value which the row comes with is kept.
	OnlyIfNull bool
}

// Overwrites reports whether the trigger may store another value in the column than the one that is written to it.
func (t *Trigger) Overwrites(column *Column) bool {
	for _, assignment := range t.NewRow.Assignments {
		if assignment.Column == column && (!assignment.OnlyIfNull || !column.NotNull) {
			return true
		}
	}
	return false
}

// InsertTriggers are the triggers that fire on the table's new rows. fires says whether any of a table's do.
func (t *Table) InsertTriggers(fires func(*Table) bool) []*Trigger {
	if len(t.Triggers) == 0 || !fires(t) {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(t.Triggers), func(trigger *Trigger) bool { return !trigger.OnInsert })
}
