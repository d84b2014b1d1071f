package recipes

import (
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// Exceptions counts the rows in which a fact gives way, among at most limit. For a cover, it counts all the parents that have no row.
func (t *Table) Exceptions(f *domains.Fact, limit int64) (failed, tried int64) {
	if f.Form != tables.Cover {
		return t.Recipe.Exceptions(t.testOf(f), limit)
	}
	picker := t.references[f.Of.Supplier]
	if picker.Parent == nil {
		return 0, 0
	}
	return t.Recipe.Childless(picker), picker.Parent.Rows
}

func (t *Table) testOf(f *domains.Fact) func(*rows.Cursor) bool {
	switch c := f.Of; f.Form {
	case tables.Same:
		return func(cursor *rows.Cursor) bool { return t.agrees(f, cursor) }
	case tables.DistinctFrom:
		return func(cursor *rows.Cursor) bool {
			return t.references[f.Restricts[0]].DiffersFrom(cursor, t.references[f.Other])
		}
	case tables.Derived:
		return t.isDerived(c)
	case tables.When:
		return func(cursor *rows.Cursor) bool {
			holds, isSet := conditionHolds(c.When, cursor), !cursor.Cell(c.Slot).IsNull()
			// A key may find no parent, and a share of the user's makes more rows NULL.
			return holds == isSet || holds && (c.NullsConfigured || c.Supplier != nil)
		}
	case tables.Before:
		values := t.Keys.ValueSource(c, c.Widest())
		return func(cursor *rows.Cursor) bool {
			own, limit := cursor.Cell(c.Slot), cursor.Cell(c.Before.Slot)
			return limit.IsNull() || values.Ordered() && (!own.IsNull() || c.When != nil) && !values.IsAbove(own, limit)
		}
	}
	return func(*rows.Cursor) bool { return true } // a choice among parents holds wherever its same does
}

func (t *Table) agrees(f *domains.Fact, cursor *rows.Cursor) bool {
	for _, r := range f.Restricts {
		for i, agreement := range r.Agreements {
			if agreement.Fact == f && !t.references[r].Agrees(cursor, i) {
				return false
			}
		}
	}
	return true
}

// isDerived tests a cell against its expression, as the column would store that. Where a when makes it NULL, there is nothing to test.
func (t *Table) isDerived(c *domains.Column) func(*rows.Cursor) bool {
	derive := t.evaluator(c, c.Derived)
	var derived value.Value
	return func(cursor *rows.Cursor) bool {
		if err := derive(cursor, cursor.Attempt(c.Slot), &derived); err != nil || !c.Convert(&derived) {
			return false
		}
		cell := cursor.Cell(c.Slot)
		if cell.IsNull() || derived.IsNull() {
			nothingToCopy := derived.IsNull() && c.NotNull() && c.Derived.Verbatim
			return nothingToCopy || derived.IsNull() == cell.IsNull() || cell.IsNull() && (c.When != nil || c.NullsConfigured)
		}
		same, _ := eval.Equal(cell, &derived, false)
		return same
	}
}
