package recipes

import (
	"math"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/value"
)

// guessedFirstUntil is the attempt at which a guess about one of the first rows gives way.
const guessedFirstUntil = 16

func givesWayAt(cell *tables.FirstCell) int {
	if cell.Guess {
		return guessedFirstUntil
	}
	return math.MaxInt
}

// firstCells returns those that take the place of a column's own values. Only the user's do so in a key or a reference.
func (t *Table) firstCells(c *domains.Column) []*tables.FirstCell {
	if t.Keys.Column(c).Numbering == nil && c.Supplier == nil {
		return c.First
	}
	return collection.Map(c.First, func(cell *tables.FirstCell) *tables.FirstCell {
		if cell != nil && cell.Guess {
			return nil
		}
		return cell
	})
}

// withFirst gives the table's first rows the cells that are listed for them.
func (t *Table) withFirst(c *domains.Column, otherwise rows.Source) rows.Source {
	first := t.firstCells(c)
	switch {
	case !c.ListsFirst():
	case t.Keys.Column(c).Fixed:
		otherwise = t.avoidingFirst(c, first, otherwise)
	case !c.Predetermined() && slices.ContainsFunc(t.Keys.Searched, func(key *constraints.Key) bool { return key.Has(c.Def) }):
		otherwise = sparingLater(first, otherwise)
	}
	return func(cursor *rows.Cursor, attempt int, out *value.Value) bool {
		if row := cursor.Index(); row < int64(len(first)) && first[row] != nil && attempt < givesWayAt(first[row]) {
			out.Set(&first[row].Value)
			return true
		}
		return otherwise(cursor, attempt, out)
	}
}

// sparingLater has a row try other values than those listed for later rows, as the search gives a value to the row that draws it first.
func sparingLater(first []*tables.FirstCell, drawn rows.Source) rows.Source {
	const until = guessedFirstUntil - 1 // the key may have room for both after all
	lastRowOf := map[uint64]int64{}
	for row, cell := range first {
		if cell != nil && !cell.Guess && !cell.Value.IsNull() {
			lastRowOf[convert.Hash(0, &cell.Value, true)] = int64(row)
		}
	}
	return func(cursor *rows.Cursor, attempt int, out *value.Value) bool {
		found, row := drawn(cursor, attempt, out), cursor.Index()
		return found && (row >= int64(len(first)) || attempt >= until || lastRowOf[convert.Hash(0, out, true)] <= row)
	}
}

// avoidingFirst keeps a numbered column unique: a row whose value a listed row has takes the one which that row left unused.
func (t *Table) avoidingFirst(c *domains.Column, first []*tables.FirstCell, numbered rows.Source) rows.Source {
	planned := t.Keys.Column(c)
	// Taking two values for one only swaps a row more, so every key is safe if case is ignored.
	rowOf := map[uint64]int64{}
	for row, cell := range first[:min(int64(len(first)), t.Recipe.Rows)] {
		if cell != nil && !cell.Value.IsNull() {
			rowOf[convert.Hash(0, &cell.Value, true)] = int64(row)
		}
	}
	return func(cursor *rows.Cursor, attempt int, out *value.Value) bool {
		found := numbered(cursor, attempt, out)
		for range rowOf {
			row, isTaken := rowOf[convert.Hash(0, out, true)]
			if !isTaken || !found {
				break
			}
			planned.Numbering.Nth(planned.Position(row), cursor.Scratch(), out)
			found = c.Convert(out)
		}
		return found
	}
}

// findFirstParents settles the parents that the table's first rows name. The reference must be bound to its parent.
func (t *Table) findFirstParents(r *domains.Reference) error {
	picker := t.references[r]
	count := 0
	for _, c := range r.Supplied() {
		count = max(count, len(c.First))
	}
	picker.First = make([]*rows.FirstPick, min(int64(count), t.Recipe.Rows))
	for row := range picker.First {
		key, cell := firstKey(r, row)
		if cell == nil {
			continue
		}
		pick := picker.FindParent(key, t.Recipe, int64(row))
		switch {
		case pick != nil:
			pick.Until, picker.First[row] = givesWayAt(cell), pick
		case !cell.Guess && r.Origin != tables.Guessed:
			return cell.At.Errorf("first does not fit %s: %s finds no row with %s; change the value, or list that row in first too",
				t.Domains.Def.Label, r, domains.ShowValue(&cell.Value))
		}
	}
	return nil
}

// firstKey returns the parts of a reference's key that one of the first rows gives, in the parent's types, and the cell of one that it supplies.
func firstKey(r *domains.Reference, row int) (key []*value.Value, cell *tables.FirstCell) {
	key = make([]*value.Value, len(r.Columns))
	for part, c := range r.Columns {
		if row >= len(c.First) || c.First[row] == nil {
			continue
		}
		if c.Supplier == r {
			cell = c.First[row]
		} else if c.First[row].Guess || c.First[row].Value.IsNull() {
			continue
		}
		key[part] = new(c.First[row].Value.Clone())
		_ = convert.ToKind(r.Fields[part].Type, key[part]) // if it cannot be, no parent has it
	}
	return key, cell
}

// FailedFirstCell returns a cell of the user's in the row that could not be made, if the failed constraint reads one.
func (s *Shortfall) FailedFirstCell() (*domains.Column, *tables.FirstCell) {
	columns := s.Columns()
	at := slices.IndexFunc(columns, func(c *domains.Column) bool {
		return s.Rows < int64(len(c.First)) && c.First[s.Rows] != nil && !c.First[s.Rows].Guess
	})
	if at < 0 {
		return nil, nil
	}
	return columns[at], columns[at].First[s.Rows]
}
