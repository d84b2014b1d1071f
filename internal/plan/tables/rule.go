package tables

import (
	"cmp"
	"reflect"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// newColumn starts from the proposal, and applies the user's rule across tables if there is one.
func (s *selection) newColumn(constrained *constraints.Column, proposal config.Rule) *Column {
	c := newColumn(constrained)
	c.Proposal, c.Rule, c.Referrers = proposal, proposal, s.referrers[c.Def]
	if c.Def.Generated != nil {
		c.Source = FromDatabase
		c.narrowToConstant()
	} else if shared := s.named.sharedRules[c.Def]; shared != nil {
		c.applyRule(*shared)
		// A rule across tables asks for NULLs only where they are allowed.
		c.NullsConfigured = c.NullsConfigured && !c.NotNull()
	}
	return c
}

// narrowToConstant notes that a generated column is always the same, so that the parent of a key on it gets that value.
func (c *Column) narrowToConstant() {
	if c.Def.Generated.Expr == nil {
		return
	}
	if v, constant := eval.Constant(c.Def.Generated.Expr); constant && !v.IsNull() {
		only := c.TypeDomain.Clone()
		only.Choices = []value.Value{v}
		c.Domains = []*solve.Domain{only}
	}
}

// applyRules applies the rules in the table's own section of the config.
func (t *Table) applyRules(section *config.Table) error {
	for _, entry := range section.Columns {
		c, rule := t.columnNamed(entry.Name), entry.Rule
		switch {
		case c == nil && strings.HasPrefix(entry.Name, "_") && rule.HasSource():
			c = NewHiddenColumn(t, entry.Name, &schema.Type{Kind: schema.Any})
			t.Columns = append(t.Columns, c)
		case c == nil:
			return t.noSuchColumn(rule.At, entry.Name)
		case c.Def.Generated != nil && (rule.Default || rule.Auto):
			continue
		case c.Def.Generated != nil:
			return rule.At.Errorf("%s is a generated column, which the database computes; remove its rule", c)
		}
		if c.Configured && !rule.HasSource() {
			rule = withModifiers(c.Rule, rule)
		}
		c.InTableSection = true
		c.applyRule(rule)
		if c.NullsConfigured && c.NotNull() && *c.Rule.Nulls > 0 {
			return rule.At.Errorf("%s cannot be NULL; remove nulls from its rule", c)
		}
	}
	return nil
}

// applyData gives each column that the section's data lists its place there.
func (t *Table) applyData(section *config.Table) {
	for position, name := range t.Data.Columns {
		c := t.Column(name)
		hasOwnRule := slices.ContainsFunc(section.Columns, func(entry config.Column) bool {
			return entry.Name == name && entry.Rule.HasSource()
		})
		// A rule beats the data, unless some records leave cells out: it then fills those.
		ruleWins := hasOwnRule && !t.Data.HasAbsent() && c.Source != FromGenerator
		if c.Def.Generated == nil && !ruleWins {
			c.DataColumn = position
		}
	}
}

// IsAbsent reports whether a record of the table's Data leaves a column out.
func (t *Table) IsAbsent(record int, c *Column) bool {
	return t.Data.IsAbsent(record, c.DataColumn)
}

// DataPosition is where a row's record stands in its file. Rows past the last record start again at the first.
func (t *Table) DataPosition(row int64) config.Position {
	if t.Data.Len() == 0 {
		return t.Data.At
	}
	return t.Data.Position(int(row % int64(t.Data.Len())))
}

// applyRule takes a rule of the user's. Whatever it repeats of the proposal counts as
// proposed, so that a file from `seeder init` changes nothing.
func (c *Column) applyRule(own config.Rule) {
	proposed := c.Proposal
	c.Configured, c.Source, c.Rule = true, FromGenerator, own
	c.NullsConfigured = own.Nulls != nil && (proposed.Nulls == nil || *own.Nulls != *proposed.Nulls)
	if own.Guess && own.Expr == "" {
		// The Proposer was told of the reference, so only the modifiers are left to apply.
		own.Ref, own.RefBy, own.Where, own.Guess = "", nil, nil, false
	}
	refers := own.Ref != "" || own.RefBy != nil
	repeatsGuess := repeatsReference(own, proposed)
	switch {
	case !own.HasSource() || repeatsGuess || own.Guess:
		c.Rule = proposed
		if own.HasSource() {
			c.Rule = proposed.WithoutFacts()
			c.Rule.Expr, c.Rule.Guess = own.Expr, own.Guess
		}
		c.Rule = c.Rule.WithFactsOf(own)
		c.Rule.At, c.Rule.Unique, c.Rule.Dist = own.At, own.Unique || proposed.Unique, own.Dist
		if own.After != nil {
			c.Rule.After = own.After
		}
	case repeatsGenerator(own, proposed), own.SameSource(&proposed):
	case own.Auto, own.Default && c.Def.Sequence != nil:
		// Counting up gives what a sequence would, and lets other rows refer to the ids.
		c.Rule.Default = false
		c.Rule.Gen, c.Rule.Options = proposed.Gen, proposed.Options
	case own.Default:
		c.Source = FromDatabase
	case !refers:
		c.Source, c.NullsConfigured = FromRule, own.Nulls != nil
	}
	c.Rule.Nulls, c.Rule.StoredAs = own.Nulls, cmp.Or(own.StoredAs, proposed.StoredAs)
	if own.Where != nil {
		c.Rule.Where = own.Where
	}
	bringsOwnValues := c.Source == FromRule || refers && !repeatsGuess
	if own.Nulls == nil && !bringsOwnValues {
		c.Rule.Nulls = proposed.Nulls
	}
}

func repeatsReference(own, proposed config.Rule) bool {
	sameRef := own.Ref != "" && own.Ref == proposed.Ref
	sameTargets := own.RefBy != nil && reflect.DeepEqual(own.RefBy, proposed.RefBy)
	return sameRef || sameTargets
}

func repeatsGenerator(own, proposed config.Rule) bool {
	if own.Gen == "" || own.Gen != proposed.Gen || len(own.Options) != len(proposed.Options) {
		return false
	}
	return collection.Every(own.Options, func(option config.Option) bool { return slices.Contains(proposed.Options, option) })
}

// withModifiers returns a rule with the modifiers of another.
func withModifiers(rule, from config.Rule) config.Rule {
	rule.Nulls = cmp.Or(from.Nulls, rule.Nulls)
	rule.Dist = cmp.Or(from.Dist, rule.Dist)
	rule.Unique = from.Unique || rule.Unique
	rule.StoredAs = cmp.Or(from.StoredAs, rule.StoredAs)
	if from.Where != nil {
		rule.Where = from.Where
	}
	if from.After != nil {
		rule.After = from.After
	}
	return rule.WithFactsOf(from)
}
