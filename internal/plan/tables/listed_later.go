package tables

import (
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// LaterParents says that listed rows may refer to later rows of their own table.
type LaterParents struct {
	// Names has an entry for each listed row, which is set if the row gives its parent's key.
	Names []bool
	// MayLoop means that following the parents may lead back to a row.
	MayLoop bool
}

// findLaterParents marks the references by which a listed row may come before its parent.
func (t *Table) findLaterParents() {
	for _, r := range t.References {
		if r.Key.Parent != t.Def || r.Polymorphic() {
			continue
		}
		if r.Later = t.laterParents(r.Key); r.Later != nil && t.Data != nil {
			// A row that names no parent is a root, which the others lead to.
			for _, column := range r.Key.Columns {
				t.Column(column.Name).proposeNull()
			}
		}
	}
}

// laterParents is nil if each parent that a listed row names is known to come no later.
func (t *Table) laterParents(key *schema.ForeignKey) *LaterParents {
	count := t.FirstRows
	if t.Data != nil {
		count = t.Data.Len()
	}
	records, recordOf, hasUnlistedKeys := make([]int, count), map[uint64]int{}, false
	for record := range records {
		records[record] = record
		hash, isListed := t.listedKey(record, key.ParentColumns, key)
		if isListed {
			recordOf[hash] = record
		}
		hasUnlistedKeys = hasUnlistedKeys || !isListed
	}
	later, pointsAhead := &LaterParents{Names: make([]bool, count)}, false
	parents := make([][]int, count)
	for record := range records {
		var hash uint64
		hash, later.Names[record] = t.listedKey(record, key.Columns, key)
		switch parent, isListed := recordOf[hash]; {
		case !later.Names[record]:
			later.MayLoop = later.MayLoop || !t.hasNoParent(record, key)
		case isListed:
			parents[record], pointsAhead = []int{parent}, pointsAhead || parent > record
		case hasUnlistedKeys, t.Data == nil:
			// The parent's key is yet to be made.
			pointsAhead, later.MayLoop = true, true
		}
	}
	if !pointsAhead {
		return nil
	}
	later.MayLoop = later.MayLoop || len(collection.Components(records, func(record int) []int { return parents[record] })) < count
	return later
}

// hasNoParent reports whether a listed row that names no parent is sure not to be given one.
func (t *Table) hasNoParent(record int, key *schema.ForeignKey) bool {
	return slices.ContainsFunc(key.Columns, func(def *schema.Column) bool {
		c := t.Column(def.Name)
		cell := t.listedCell(record, c)
		isListed := c.HasData() && !t.IsAbsent(record, c) || record < len(c.First) && c.First[record] != nil && !c.First[record].Guess
		return cell.IsNull() && (isListed || c.HasData() && !c.NotNull() && !c.Configured)
	})
}

// listedKey hashes the cells that a listed row has in some columns, in the types of a key's parent. It reports whether it has all, and no NULL.
func (t *Table) listedKey(record int, columns []*schema.Column, key *schema.ForeignKey) (hash uint64, isListed bool) {
	for i, column := range columns {
		cell := t.listedCell(record, t.Column(column.Name))
		if cell.IsNull() || convert.ToKind(key.ParentColumns[i].Type, &cell) != nil {
			return 0, false
		}
		hash = convert.Hash(hash, &cell, false)
	}
	return hash, true
}

// listedCell returns a copy of the user's value for a column, or NULL.
func (t *Table) listedCell(record int, c *Column) value.Value {
	switch {
	case c.HasData() && !t.IsAbsent(record, c):
		cell := t.Data.Cell(record, c.DataColumn)
		return cell.Clone()
	case record < len(c.First) && c.First[record] != nil && !c.First[record].Guess:
		return c.First[record].Value.Clone()
	}
	return value.Value{}
}
