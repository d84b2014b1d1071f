package recipes

import (
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/draw"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// fromNumbering is the source of a column that a key settles for good.
func (t *Table) fromNumbering(c *domains.Column) rows.Source {
	planned := t.Keys.Column(c)
	numbering, position, converts := planned.Numbering, planned.Position, c.Source == tables.FromRule
	return func(cursor *rows.Cursor, _ int, out *value.Value) bool {
		numbering.Nth(position(cursor.Index()), cursor.Scratch(), out)
		return !converts || c.Convert(out)
	}
}

// fromGenerator is the source of a column whose values are ours to choose.
func (t *Table) fromGenerator(c *domains.Column, values *draw.ValueSource, branch int) rows.Source {
	drawn := t.drawInRow(c, values, branch)
	if c.Derived != nil {
		if equal, _ := t.compileBounds(c, branch); equal == nil {
			return t.derivedFirst(c, values, drawn)
		}
	}
	if numbering := t.Keys.Column(c).Numbering; numbering != nil && numbering.Size > 0 {
		return t.numberedFirst(c, values, drawn)
	}
	if c.HasRequests() {
		return requestedFirst(c, values, drawn)
	}
	return drawn
}

// numberedFirst tries the row's numbered value. Later attempts mix drawn values with numbered ones from ever further on.
func (t *Table) numberedFirst(c *domains.Column, values *draw.ValueSource, drawn rows.Source) rows.Source {
	const attemptsPerDoubling, mostDoublings = 4, 20
	planned, stream := t.Keys.Column(c), t.Keys.ColumnStream(c)
	numbering, position := planned.Numbering, planned.Position
	// A drawn value is unlikely to be one that other tables share, so it is seldom tried there.
	drawEvery := 2
	if c.Shared != nil {
		drawEvery = 8
	}
	return func(cursor *rows.Cursor, attempt int, out *value.Value) bool {
		if attempt%drawEvery == drawEvery-1 {
			return drawn(cursor, attempt, out)
		}
		n := position(cursor.Index())
		if attempt > 0 || n >= numbering.Size {
			reach := (n + 2) << min(attempt/attemptsPerDoubling, mostDoublings)
			n = cursor.Rand(stream, attempt).Below(min(numbering.Size, reach))
		}
		numbering.Nth(n, cursor.Scratch(), out)
		return values.Fit(out) || drawn(cursor, attempt, out)
	}
}

// requestedFirst tries the values that children need to find in the column.
func requestedFirst(c *domains.Column, values *draw.ValueSource, drawn rows.Source) rows.Source {
	const mostAttempts = 4
	requested := c.RequestedValues()
	if len(requested) == 0 {
		return drawn
	}
	// A key, or a column with a list of its own, has them only in its first rows.
	inEveryRow := values.Domain.Choices == nil && !c.UniqueAlone()
	return func(cursor *rows.Cursor, attempt int, out *value.Value) bool {
		row := int(cursor.Index())
		if attempt < mostAttempts && (inEveryRow || row < len(requested)) {
			out.Set(&requested[row%len(requested)])
			if values.Fit(out) {
				return true
			}
		}
		return drawn(cursor, attempt, out)
	}
}

// compiledBound is a bound that can be evaluated on a row.
type compiledBound struct {
	operator string
	other    eval.Func
}

// drawInRow draws a value that keeps to what the rest of the row says of it in one branch.
func (t *Table) drawInRow(c *domains.Column, values *draw.ValueSource, branch int) rows.Source {
	stream := t.Keys.ColumnStream(c)
	equal, bounds := t.compileBounds(c, branch)
	hasWindow := values.Ordered() && (len(bounds)+len(c.After) > 0 || c.Before != nil)
	if equal == nil && len(bounds) > 0 && solve.IsContainment(bounds[0].operator) {
		return drawContained(stream, values, bounds)
	}
	if !hasWindow && equal == nil {
		return func(cursor *rows.Cursor, attempt int, out *value.Value) bool {
			return values.Draw(cursor.Rand(stream, attempt), attempt, out)
		}
	}
	return func(cursor *rows.Cursor, attempt int, out *value.Value) bool {
		if equal != nil {
			if v, err := equal(cursor); err == nil && !v.IsNull() {
				out.Set(&v)
				draw.FillAnyText(cursor.Rand(stream, attempt), attempt, out)
				return values.Fit(out)
			}
		}
		var window draw.RowBounds
		if hasWindow {
			window = rowBoundsFor(c, cursor, attempt, values, bounds)
		}
		return values.DrawIn(cursor.Rand(stream, attempt), attempt, &window, out)
	}
}

// drawContained draws a network or a path that lies within others of the row, or around them.
func drawContained(stream uint64, values *draw.ValueSource, bounds []compiledBound) rows.Source {
	return func(cursor *rows.Cursor, attempt int, out *value.Value) bool {
		var known []draw.Containment
		for _, b := range bounds {
			if v, err := b.other(cursor); err == nil && !v.IsNull() {
				known = append(known, draw.Containment{Operator: b.operator, Other: v})
			}
		}
		return values.DrawContained(cursor.Rand(stream, attempt), attempt, known, out)
	}
}

// compileBounds returns what the column must equal in a branch, or nil, and its other bounds.
func (t *Table) compileBounds(c *domains.Column, branch int) (equal eval.Func, others []compiledBound) {
	if c.BranchSet == nil || c.Predetermined() {
		return nil, nil
	}
	for _, b := range t.branches[c.BranchSet].bounds[branch][c] {
		other := eval.Compile(b.other, t.Domains.Scope)
		if b.operator == "=" {
			equal = other
		} else {
			others = append(others, compiledBound{b.operator, other})
		}
	}
	return equal, others
}

// rowBoundsFor gathers where the cursor's row lets a column's value lie.
func rowBoundsFor(c *domains.Column, cursor *rows.Cursor, attempt int, values *draw.ValueSource, bounds []compiledBound) (window draw.RowBounds) {
	for _, earlier := range c.After {
		values.After(&window, cursor.Cell(earlier.Slot))
	}
	for _, b := range bounds {
		if v, err := b.other(cursor); err == nil {
			values.Bound(&window, b.operator, &v)
		}
	}
	if c.Before != nil && attempt < beforeUntil {
		values.Before(&window, cursor.Cell(c.Before.Slot), attempt == 0)
	}
	return window
}
