package recipes

import (
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/draw"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// addSources gives a column's slot the function that computes it in each branch, or one for all.
func (t *Table) addSources(c *domains.Column) {
	slot := t.Recipe.Slots[c.Slot]
	byBranch := []*solve.Domain{c.Widest()}
	if t.followsBranch(c) {
		byBranch, slot.BranchPicker = c.BranchDomains(), t.branches[c.BranchSet].picker
	}
	// Branches often leave a column the same domain, and a value source can be costly to set up.
	valueSources := map[*solve.Domain]*draw.ValueSource{}
	valuesIn := func(domain *solve.Domain) *draw.ValueSource {
		if valueSources[domain] == nil {
			valueSources[domain] = t.Keys.ValueSource(c, domain)
		}
		return valueSources[domain]
	}
	for branch, domain := range byBranch {
		var source rows.Source
		switch {
		case c.Targets != nil:
			source = t.fromTargets(c, domain)
		case c.Supplier != nil:
			source = t.fromParent(c, domain)
		case c.Source == tables.FromOtherRows:
			return // readOtherRows gives it one
		case c.Source == tables.FromHelper:
			source = t.fromHelper(c)
		case c.Source == tables.FromDatabase:
			source = t.fromDatabaseExpr(c)
		case t.Keys.Column(c).Fixed:
			source = t.orNull(c, domain, t.fromNumbering(c))
		case c.Source == tables.FromRule:
			source = t.orNull(c, domain, t.fromRule(c))
		default:
			source = t.orNull(c, domain, t.fromGenerator(c, valuesIn(domain), branch))
		}
		if c.Supplier == nil {
			source = t.inSuitableBranch(c, domain, source)
		}
		if c.HasData() {
			source = fromData(c, source)
		}
		if c.First != nil {
			source = t.withFirst(c, source)
		}
		slot.Sources = append(slot.Sources, source)
	}
}

// followsBranch reports whether a column's values depend on the row's branch. Of a user's rule, only the NULLs can.
func (t *Table) followsBranch(c *domains.Column) bool {
	if c.BranchSet == nil {
		return false
	}
	ruleHasNulls := c.Source == tables.FromRule && (c.Rule.Nulls != nil && *c.Rule.Nulls > 0 || c.When != nil)
	return ruleHasNulls || !t.isStable(c) && !c.Predetermined()
}

// nulls says how often a column is NULL. A proposed share leaves at least one value, and gives way to keys.
func (t *Table) nulls(c *domains.Column) rows.Nulls {
	planned := t.Keys.Column(c)
	nulls := rows.Nulls{Stream: rows.NullStream(t.Keys.ColumnStream(c)), NeverInRow: -1}
	keysNeedValues := planned.NoNulls || len(c.Referrers) > 0
	followsFromOthers := c.Derived != nil || c.Supplier != nil && c.Supplier.Choice != ""
	if c.Rule.Nulls != nil && (c.NullsConfigured || !keysNeedValues && !followsFromOthers) {
		nulls.Share = *c.Rule.Nulls
	}
	if !planned.NoNulls {
		nulls.Decide = t.nullsByFacts(c)
	}
	if c.NullsConfigured {
		return nulls
	}
	keyForbidsNull := planned.NoNulls && planned.Fixed
	nulls.AsLastResort = c.Source != tables.FromRule && !keyForbidsNull
	const firstRows = 30
	if among := min(t.Recipe.Rows, firstRows); among > 0 && nulls.Share < 1 {
		// Not the first row, if there is another: the first user should not be the deleted one.
		nulls.NeverInRow = among - 1 - int64(nulls.Stream%uint64(max(among-1, 1)))
	}
	return nulls
}

func (t *Table) orNull(c *domains.Column, domain *solve.Domain, source rows.Source) rows.Source {
	if domain.NotNull {
		return source
	}
	nulls := t.nulls(c)
	if domain.Empty {
		nulls = rows.Nulls{Share: 1, NeverInRow: -1}
	}
	return func(cursor *rows.Cursor, attempt int, out *value.Value) bool {
		if nulls.Applies(cursor, attempt) {
			out.SetNull()
			return true
		}
		return source(cursor, attempt, out)
	}
}

// fromParent copies a field of the parent that the column's supplier picks.
func (t *Table) fromParent(c *domains.Column, domain *solve.Domain) rows.Source {
	picker, field, nullable := t.references[c.Supplier], c.Field, !domain.NotNull
	isKey := c.Source == tables.FromParentKey
	converts := isKey && c.Def.Type.Kind != c.Supplier.Fields[field].Type.Kind
	return func(cursor *rows.Cursor, _ int, out *value.Value) bool {
		// A key is known for any parent, but its other columns only if they do not wait for the row.
		unreadable := !isKey && !picker.HasReadableParent(cursor)
		if unreadable || nullable && picker.IsNull(cursor) {
			out.SetNull()
			return true
		}
		picker.Read(cursor, field, out)
		return !converts || c.Convert(out)
	}
}

// fromTargets refers to a row of the table that the column's type column names.
func (t *Table) fromTargets(c *domains.Column, domain *solve.Domain) rows.Source {
	pickers := collection.Map(c.Targets, func(r *domains.Reference) *rows.Reference { return t.references[r] })
	return func(cursor *rows.Cursor, _ int, out *value.Value) bool {
		name := cursor.Cell(c.TypeColumn.Slot)
		out.SetNull()
		if domain.Empty || name.IsNull() && !domain.NotNull {
			return true
		}
		target := slices.IndexFunc(c.Targets, func(r *domains.Reference) bool { return name.IsNull() || r.TypeName == string(name.B) })
		if target < 0 {
			return false
		}
		pickers[target].Read(cursor, 0, out)
		return !out.IsNull() && c.Convert(out)
	}
}

// fromDatabaseExpr works out what the database will, for the constraints and rules that read the column.
func (t *Table) fromDatabaseExpr(c *domains.Column) rows.Source {
	expr := schema.NewLiteral(value.Value{})
	if c.Predictable() {
		expr = constraints.AtTime(c.DatabaseExpr(), t.inputs.Clock)
	}
	run := eval.Compile(expr, t.Domains.Scope)
	return func(cursor *rows.Cursor, _ int, out *value.Value) bool {
		v, err := run(cursor)
		out.Set(&v)
		if err != nil || !c.Convert(out) {
			out.SetNull() // an expression that fails is a check's business
		}
		return true
	}
}

// fromData takes the cell from the table's data, unless the record leaves it out.
func fromData(c *domains.Column, otherwise rows.Source) rows.Source {
	t := c.Table
	if c.Source == tables.FromGenerator && c.IsID() && t.Data.HasAbsent() {
		otherwise = idsPastData(c)
	}
	return func(cursor *rows.Cursor, attempt int, out *value.Value) bool {
		record := int(cursor.Index() % int64(t.Data.Len()))
		if t.IsAbsent(record, &c.Column) {
			return otherwise(cursor, attempt, out)
		}
		cell := t.Data.Cell(record, c.DataColumn)
		out.Set(&cell)
		return c.Convert(out)
	}
}

// idsPastData counts up from beyond every id that the data lists.
func idsPastData(c *domains.Column) rows.Source {
	highest := int64(0)
	for record := range c.Table.Data.Len() {
		highest = max(highest, c.Table.Data.Cell(record, c.DataColumn).N)
	}
	return func(cursor *rows.Cursor, attempt int, out *value.Value) bool {
		out.SetN(value.Int, highest+cursor.Number()+1+int64(attempt))
		return c.Convert(out)
	}
}

// fromRule takes the value as the user's rule gives it, or not at all.
func (t *Table) fromRule(c *domains.Column) rows.Source {
	stream, validate, slot := t.Keys.ColumnStream(c), c.Validator(), t.Recipe.Slots[c.Slot]
	evaluate, inOrder := t.evaluator(c, c.Compiled), t.orderedValues(c)
	return func(cursor *rows.Cursor, attempt int, out *value.Value) bool {
		if inOrder != nil {
			window := rowBoundsFor(c, cursor, attempt, inOrder, nil)
			return inOrder.DrawIn(cursor.Rand(stream, attempt), 0, &window, out)
		}
		if err := evaluate(cursor, attempt, out); err != nil {
			cursor.Abort(err)
			out.SetNull()
			return true
		}
		if err := validate(out); err != nil {
			cursor.Reject(slot, err)
			return false
		}
		return true
	}
}

// orderedValues returns the source for a rule whose values must rise or follow others, or nil if they need not or cannot.
func (t *Table) orderedValues(c *domains.Column) *draw.ValueSource {
	if c.After == nil && c.Before == nil && !c.Rising {
		return nil
	}
	if values := t.Keys.ValueSource(c, c.Widest()); values.Ordered() && values.Gen != nil {
		return values
	}
	return nil
}
