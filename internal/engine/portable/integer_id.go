package portable

import "github.com/seeder/seeder/internal/schema"

// IntegerID returns a table's primary key if that is one column of whole numbers, and otherwise nil.
func IntegerID(table *schema.Table) *schema.Column {
	primary := table.PrimaryKey()
	if primary == nil || len(primary.Parts) != 1 {
		return nil
	}
	if id := primary.Parts[0].Column; id != nil && id.Type.Kind == schema.Int {
		return id
	}
	return nil
}

// SuitsRangeCheck reports whether a key is better verified by the range of its parent's ids than by a join.
// It is one column of whole numbers in a large table, and the parent is locked and not much larger.
func (t *Tracker) SuitsRangeCheck(key *schema.ForeignKey) bool {
	child, loaded := t.Entry(key.Table)
	parent, locked := t.Entry(key.Parent)
	if !loaded || !locked || !child.Large() || parent.Kept > child.Rows {
		return false
	}
	return len(key.Columns) == 1 && key.Columns[0].Type.Kind == schema.Int && IntegerID(key.Parent) == key.ParentColumns[0]
}
