package recipes

import (
	"slices"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/rule"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/value"
)

// fromHelper works out an expression that a fact reads.
func (t *Table) fromHelper(c *domains.Column) rows.Source {
	evaluate := t.evaluator(c, c.Compiled)
	return func(cursor *rows.Cursor, attempt int, out *value.Value) bool {
		if err := evaluate(cursor, attempt, out); err != nil {
			cursor.Abort(err)
			out.SetNull()
		}
		return true
	}
}

// readOtherRows gives its source to a column that follows from other rows. That can be done only once those are settled.
func (b *Builder) readOtherRows(c *domains.Column) (err error) {
	t := b.built[c.Table]
	var source rows.Source
	switch {
	case c.Aggregate != nil:
		source, err = b.fromChildren(c)
	case c.Window != nil:
		source, err = t.fromSiblings(c)
	default:
		return nil
	}
	if c.First != nil {
		source = t.withFirst(c, source)
	}
	t.Recipe.Slots[c.Slot].Sources = []rows.Source{source}
	return err
}

func (b *Builder) fromChildren(c *domains.Column) (rows.Source, error) {
	t, r := b.built[c.Table], c.Aggregate.Reference
	if r == nil {
		return withNoChildren(c.Aggregate.Function), nil
	}
	child := b.built[r.Table]
	child.ReliedOn = max(child.ReliedOn, child.Recipe.Rows)
	aggregate := rows.Aggregate{Function: c.Aggregate.Function, Child: child.Recipe, Reference: child.references[r], Slot: slotOrNone(c.Aggregate.Of)}
	if !aggregate.ReadsRuns() {
		t.hold("a number for " + c.ShownName())
	}
	return aggregate.Source(t.Recipe.Rows)
}

func withNoChildren(function string) rows.Source {
	var result value.Value
	if function == "count" || function == "sum" {
		result = value.OfInt(0)
	}
	return func(_ *rows.Cursor, _ int, out *value.Value) bool {
		out.Set(&result)
		return true
	}
}

func (t *Table) fromSiblings(c *domains.Column) (rows.Source, error) {
	window := c.Window
	siblings := rows.Siblings{Table: t.Recipe, Reference: t.references[window.Reference], Order: slotOrNone(window.Order)}
	countsRows := window.Function == rule.RowNumber || window.Function == rule.SiblingCount
	if !countsRows || !siblings.ReadsRuns() {
		if t.Recipe.Rows > rows.MostSearched {
			return nil, t.tooLargeFor(c.ShownName())
		}
		t.ReliedOn = max(t.ReliedOn, t.Recipe.Rows)
		t.hold("a number for " + c.ShownName())
	}
	switch window.Function {
	case rule.RowNumber:
		return siblings.RowNumber()
	case rule.SiblingCount:
		return siblings.Count()
	case rule.Lead:
		return siblings.Lead()
	}
	return t.Recipe.NestedSet(siblings.Reference, window.Function == rule.TreeRight)
}

func (t *Table) tooLargeFor(what string) error {
	return message.Usage("table %s: %s needs memory for each row, so it allows %d rows at most", t.Domains.Def.Label, what, rows.MostSearched)
}

func slotOrNone(c *domains.Column) int {
	if c == nil {
		return -1
	}
	return c.Slot
}

func (t *Table) hold(what string) {
	if !slices.Contains(t.held, what) {
		t.held = append(t.held, what)
	}
}

// HeldByFacts says what the table's facts keep in memory for each row.
func (t *Table) HeldByFacts() []string {
	held := slices.Clone(t.held)
	for _, c := range t.Domains.Columns {
		if what := "an index of " + c.ShownName(); t.Recipe.Slots[c.Slot].Indexed() && !slices.Contains(held, what) {
			held = append(held, what)
		}
	}
	return held
}
