package recipes

import (
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/draw"
	"github.com/seeder/seeder/internal/plan/rule"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/value"
)

// The attempts at which facts give way.
const (
	// These two come before generators leave their usual ranges. A derived value that a check or a key
	// tests gives way in every other attempt from derivedUntil. One that does not fit has its inputs drawn again until adjustUntil.
	derivedUntil, adjustUntil = 3, 7
	// A row tries other branches of its CHECKs until branchesUntil, for one that lets a column be NULL or not as a fact says.
	branchesUntil = 7
	beforeUntil   = 16
	// Restrictions on a reference hold out longer if they are the user's.
	guessedRestrictionsUntil, restrictionsUntil = 64, 900
)

// restrict passes a reference's agreements on to its recipe. All the table's references must be added.
func (t *Table) restrict(r *domains.Reference) {
	if !r.Restricted() {
		return
	}
	picker := t.references[r]
	picker.GiveWayAt = guessedRestrictionsUntil
	if slices.ContainsFunc(t.Domains.InForce(), func(f *domains.Fact) bool { return !f.Guess && slices.Contains(f.Restricts, r) }) {
		picker.GiveWayAt = restrictionsUntil
	}
	picker.Choice = map[string]rows.Choice{config.ChooseFirst: rows.FirstParent, config.ChooseLast: rows.LastParent}[r.Choice]
	picker.DistinctFrom = collection.Map(r.DistinctFrom, func(other *domains.Reference) *rows.Reference { return t.references[other] })
	for _, agreement := range r.Agreements {
		sources := collection.Map(agreement.Sources, func(m domains.Member) rows.AgreementSource {
			switch {
			case m.Reference == nil:
				return rows.AgreementSource{Field: m.Column.Slot}
			case m.Field < len(m.Reference.Columns):
				// The row has the parent's key itself, which saves an index.
				return rows.AgreementSource{Field: m.Reference.Columns[m.Field].Slot}
			}
			return rows.AgreementSource{Reference: t.references[m.Reference], Field: m.Field}
		})
		picker.Agreements = append(picker.Agreements, rows.Agreement{Field: agreement.Field, Sources: sources})
	}
}

// evaluator runs a compiled rule on a cursor's row, with a column's random stream.
func (t *Table) evaluator(c *domains.Column, source *rule.Source) func(*rows.Cursor, int, *value.Value) error {
	stream, columns := t.Keys.ColumnStream(c), t.Domains.Columns
	if source.Verbatim {
		slot := columns[source.Inputs[0]].Slot
		return func(cursor *rows.Cursor, _ int, out *value.Value) error {
			out.Set(cursor.Cell(slot))
			return nil
		}
	}
	return func(cursor *rows.Cursor, attempt int, out *value.Value) error {
		// The inputs use the cursor's random stream too, so they come first.
		for _, position := range source.Inputs {
			cursor.Cell(columns[position].Slot)
		}
		input := func(position int) *value.Value { return cursor.Cell(columns[position].Slot) }
		return source.Eval(cursor.Rand(stream, attempt), input, out)
	}
}

// derivedFirst gives a column its derived value where that fits, and otherwise the generator's.
func (t *Table) derivedFirst(c *domains.Column, values *draw.ValueSource, drawn rows.Source) rows.Source {
	derive, adjusts := t.evaluator(c, c.Derived), len(c.Adjustable()) > 0
	mayBeNull := !values.Domain.NotNull && !t.Keys.Column(c).NoNulls
	mayFailLater := t.isTested(c)
	return func(cursor *rows.Cursor, attempt int, out *value.Value) bool {
		if mayFailLater && attempt >= derivedUntil && attempt%2 == 1 {
			return drawn(cursor, attempt, out)
		}
		switch err := derive(cursor, attempt, out); {
		case err != nil:
		case out.IsNull():
			if mayBeNull {
				return true
			}
		case values.Fit(out):
			return true
		case adjusts && attempt < adjustUntil:
			return false
		}
		return drawn(cursor, attempt, out)
	}
}

// isTested reports whether a value within the column's domain may still fail a check or a key.
func (t *Table) isTested(c *domains.Column) bool {
	isRead := func(g *Group) bool {
		inCheck := func(check *rows.Check) bool {
			return slices.Contains(t.checks[check].Expr.Refs(), c.Def.Name) && !slices.Contains(c.Checks, t.checks[check])
		}
		inKey := func(key *rows.Key) bool { return slices.Contains(key.Slots, c.Slot) }
		return slices.ContainsFunc(g.Recipe.Checks, inCheck) || slices.ContainsFunc(g.Recipe.Keys, inKey)
	}
	mayRaise := len(constraints.Conditions(c.Checks)) < len(c.Checks)
	return !c.Solved || mayRaise || slices.ContainsFunc(t.Groups, isRead)
}

// nullsByFacts returns the rows.Nulls.Decide of a column, or nil if no fact says where it is NULL.
func (t *Table) nullsByFacts(c *domains.Column) func(*rows.Cursor) (isNull, decided bool) {
	when, before := c.When, c.Before
	if when == nil && before == nil {
		return nil
	}
	return func(cursor *rows.Cursor) (isNull, decided bool) {
		if when != nil {
			isNull = !conditionHolds(when, cursor)
			// A share of the user's applies to the rows that are left.
			return isNull, isNull || !c.NullsConfigured
		}
		return false, !cursor.Cell(before.Slot).IsNull()
	}
}

func conditionHolds(when *domains.Condition, cursor *rows.Cursor) bool {
	cell := cursor.Cell(when.Column.Slot)
	if when.Values == nil || cell.IsNull() {
		return rows.IsSet(cell)
	}
	return solve.Has(when.Values, cell, false)
}

// inSuitableBranch has a row try another branch where this one makes a column NULL, or not, against what a fact says.
func (t *Table) inSuitableBranch(c *domains.Column, domain *solve.Domain, source rows.Source) rows.Source {
	decide := t.nullsByFacts(c)
	if decide == nil || c.BranchSet == nil || c.NotNull() || !domain.Empty && !domain.NotNull {
		return source
	}
	return func(cursor *rows.Cursor, attempt int, out *value.Value) bool {
		if isNull, decided := decide(cursor); decided && isNull != domain.Empty && attempt < branchesUntil {
			return false
		}
		return source(cursor, attempt, out)
	}
}

// facts lists the facts in force that bear on the group's columns or references.
func (g *Group) facts() []*domains.Fact {
	return collection.Filter(g.table.Domains.InForce(), func(f *domains.Fact) bool {
		restrictsOwn := slices.ContainsFunc(f.Restricts, func(r *domains.Reference) bool { return slices.Contains(g.References, r) })
		return restrictsOwn || slices.Contains(g.Columns, f.Of) || g.keepsParentsEarlier(f)
	})
}

// Guesses lists those of the group's facts that may be dropped.
func (g *Group) Guesses() []*domains.Fact {
	return collection.Filter(g.facts(), func(f *domains.Fact) bool { return f.Guess })
}
