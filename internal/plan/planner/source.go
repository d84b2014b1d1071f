package planner

import (
	"slices"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/draw"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// addSources gives a column's slot the function that computes it in each branch.
func (p *pass) addSources(c *column) {
	slot := c.table.recipe.Slots[c.slot]
	domains := c.domains()
	if c.stable() || c.given() {
		domains = []*solve.Domain{c.domain()}
	} else if c.choice != nil {
		slot.Choice = c.choice.picker
	}
	if c.role == ruled && c.choice != nil && c.rule.Nulls != nil && *c.rule.Nulls > 0 {
		domains, slot.Choice = c.domains(), c.choice.picker
	}
	for branch, domain := range domains {
		var source rows.Source
		switch {
		case c.targets != nil:
			source = c.polymorphic(domain)
		case c.link != nil:
			source = c.fromParent(domain)
		case c.role == computed:
			source = p.fromExpression(c)
		case c.role == ruled && c.numbering == nil:
			source = p.orNull(c, domain, p.fromRule(c))
		default:
			source = p.orNull(c, domain, p.fromDomain(c, domain, branch))
		}
		if c.dataColumn >= 0 {
			source = c.fromData(source)
		}
		slot.Sources = append(slot.Sources, source)
	}
}

// nulls says how often a column is NULL. An inferred share leaves at least one value, and gives way to keys.
func (p *pass) nulls(c *column) rows.Nulls {
	nulls := rows.Nulls{Key: random.Key(p.keyOf(c), "nulls"), Filled: -1, Escape: !c.ownNulls && c.role != ruled && (!c.filled || !c.fixed)}
	if c.rule.Nulls != nil && (c.ownNulls || !c.filled && len(p.referrers[c.def]) == 0) {
		nulls.Share = *c.rule.Nulls
	}
	if first := min(c.table.recipe.Rows, 30); !c.ownNulls && first > 0 {
		// Not the first row, if there is another: the first user should not be the deleted one.
		nulls.Filled = first - 1 - int64(nulls.Key%uint64(max(first-1, 1)))
	}
	return nulls
}

func (p *pass) orNull(c *column, domain *solve.Domain, source rows.Source) rows.Source {
	nulls := p.nulls(c)
	switch {
	case domain.NotNull:
		return source
	case domain.Empty:
		nulls = rows.Nulls{Share: 1, Filled: -1}
	}
	return func(cursor *rows.Cursor, attempt int, out *value.Value) bool {
		if nulls.Blank(cursor, attempt) {
			out.SetNull()
			return true
		}
		return source(cursor, attempt, out)
	}
}

// fromParent copies a field of the parent that the column's link picks.
func (c *column) fromParent(domain *solve.Domain) rows.Source {
	picker, field := c.link.picker, c.field
	own, parent := c.def.Type, c.link.fields[field].Type
	converts := c.role == supplied && own.Kind != parent.Kind
	return func(cursor *rows.Cursor, _ int, out *value.Value) bool {
		if c.role == inherited && !picker.Precedes(cursor) || !domain.NotNull && picker.Blank(cursor) {
			out.SetNull()
			return true
		}
		picker.Read(cursor, field, out)
		return !converts || c.takeKey(out)
	}
}

// takeKey gives a parent's value the column's kind.
func (c *column) takeKey(v *value.Value) bool { return convert.Kind(c.def.Type, v) == nil }

// polymorphic refers to a row of the table that another column names.
func (c *column) polymorphic(domain *solve.Domain) rows.Source {
	return func(cursor *rows.Cursor, _ int, out *value.Value) bool {
		name := cursor.Cell(c.named.slot)
		if out.SetNull(); domain.Empty || name.IsNull() && !domain.NotNull {
			return true
		}
		target := slices.IndexFunc(c.targets, func(l *link) bool { return name.IsNull() || l.key.Name == string(name.B) })
		if target < 0 {
			return false
		}
		c.targets[target].picker.Read(cursor, 0, out)
		return !out.IsNull() && c.takeKey(out)
	}
}

// fromExpression works out what the database will, for the constraints and rules that read the column.
func (p *pass) fromExpression(c *column) rows.Source {
	run := eval.Func(func(eval.Row) (value.Value, error) { return value.Value{}, nil })
	if c.knowable() {
		run = eval.Compile(atTime(c.expression(), p.Clock), c.table.scope)
	}
	return func(cursor *rows.Cursor, _ int, out *value.Value) bool {
		// An expression that fails is a constraint's business.
		v, err := run(cursor)
		if out.Set(&v); err != nil || convert.Kind(c.def.Type, out) != nil {
			out.SetNull()
		}
		return true
	}
}

// fromData takes the cell from the table's data, unless the record leaves it out.
func (c *column) fromData(otherwise rows.Source) rows.Source {
	t := c.table
	if c.role == drawn && t.isID(c) {
		highest := int64(0)
		for _, row := range t.data.Rows {
			highest = max(highest, row[c.dataColumn].N)
		}
		otherwise = func(cursor *rows.Cursor, attempt int, out *value.Value) bool {
			out.SetN(value.Int, highest+cursor.Number()+1+int64(attempt))
			return c.takeKey(out)
		}
	}
	return func(cursor *rows.Cursor, attempt int, out *value.Value) bool {
		row := int(cursor.Index() % int64(len(t.data.Rows)))
		if t.absent(row, c) {
			return otherwise(cursor, attempt, out)
		}
		out.Set(&t.data.Rows[row][c.dataColumn])
		return convert.Kind(c.def.Type, out) == nil
	}
}

// fromRule takes the value as the user's rule gives it, or not at all.
func (p *pass) fromRule(c *column) rows.Source {
	key, judge, slot := p.keyOf(c), c.judge(), c.table.recipe.Slots[c.slot]
	columns := c.table.columns
	var later *draw.ValueSource
	if c.after != nil || c.rising {
		later = p.drawer(c, c.domain())
	}
	return func(cursor *rows.Cursor, attempt int, out *value.Value) bool {
		for _, input := range c.inputs {
			cursor.Cell(input.slot)
		}
		if later != nil && later.Ordered() && later.Gen != nil {
			window := c.window(cursor, later, nil)
			return later.DrawIn(cursor.Rand(key, attempt), 0, &window, out)
		}
		input := func(position int) *value.Value { return cursor.Cell(columns[position].slot) }
		if err := c.source.Eval(cursor.Rand(key, attempt), input, out); err != nil {
			cursor.Abort(err)
			out.SetNull()
			return true
		}
		if err := judge(out); err != nil {
			cursor.Refuse(slot, err)
			return false
		}
		return true
	}
}
