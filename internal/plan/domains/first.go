package domains

import (
	"slices"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/plan/tables"
)

// checkFirst converts the cells of the table's first rows. One that does not fit is an error, unless it is a guess, which is dropped.
func (t *Table) checkFirst() error {
	for _, c := range t.Columns {
		if c.First == nil {
			continue
		}
		if c.ListsFirst() && c.Supplier != nil && c.Supplier.SetsSize() {
			return t.Size.At.Errorf("first cannot give %s, as the table gets rows for each of its parents; remove one of the two", c)
		}
		// A guess would go against what the rest of the row says.
		takesGuess := c.When == nil && c.Derived == nil && c.Targets == nil && (c.Supplier == nil || !c.Supplier.Restricted() && !c.Supplier.SetsSize())
		validate, seen := c.Validator(), map[uint64]bool{}
		c.First = slices.Clone(c.First)
		for row, written := range c.First {
			if written == nil {
				continue
			}
			cell := &tables.FirstCell{Value: written.Value.Clone(), At: written.At, Guess: written.Guess}
			c.First[row] = cell
			err := validate(&cell.Value)
			hash := convert.Hash(0, &cell.Value, c.Def.Type.Folds)
			switch {
			case cell.Guess && (err != nil || !takesGuess):
				c.First[row] = nil
			case err != nil:
				return cell.At.Errorf("first does not fit %s: %v", c, err)
			case seen[hash] && !cell.Value.IsNull() && c.UniqueAlone():
				return cell.At.Errorf("first gives %s the value %s twice, and it must be unique; change one", c, ShowValue(&cell.Value))
			}
			seen[hash] = true
		}
	}
	return nil
}

// NamesParents reports whether any of the first rows says which parent it has.
func (r *Reference) NamesParents() bool {
	namesParent := func(cell *tables.FirstCell) bool { return cell != nil && !cell.Value.IsNull() }
	return slices.ContainsFunc(r.Supplied(), func(c *Column) bool { return slices.ContainsFunc(c.First, namesParent) })
}
