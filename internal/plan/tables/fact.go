package tables

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/plan/rule"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Form is the key of seeder.yaml by which a fact is stated.
type Form uint8

// The forms. Derived is an expr that is a guess.
const (
	Same Form = iota
	Cover
	DistinctFrom
	Choose
	Derived
	Before
	When
)

// Fact is something that a table's rows keep, though no constraint asks for it.
type Fact struct {
	Form Form
	// Column has the fact in its rule. It is empty for Same, which has Names.
	Column string
	Names  []string
	// Statement says the fact in a line.
	Statement string

	// Guess means that it gives way to constraints. It then has a Kind and a Reason, unless the user wrote it.
	Guess  bool
	Kind   config.FactKind
	Reason string
	At     config.Position
	// Dropped says why a guess is not kept in any row.
	Dropped string

	table *schema.Table
}

// FactID names a fact in every pass of the planner.
type FactID struct {
	table     *schema.Table
	statement string
}

// ID returns the fact's FactID.
func (f *Fact) ID() FactID { return FactID{f.table, f.Statement} }

// infers reports whether a kind of fact is turned on for a table.
func (s *Selector) infers(def *schema.Table, kind config.FactKind) bool {
	for _, switches := range []config.FactSwitches{s.section(def).Facts, s.inputs.Rules.Facts} {
		if on, listed := switches[kind]; listed {
			return on
		}
	}
	return true
}

// proposedFacts are those of the kinds that are turned on.
func (s *Selector) proposedFacts(def *schema.Table) []config.Fact {
	if _, known := s.facts[def]; !known && s.inputs.Proposer != nil {
		s.facts[def] = collection.Filter(s.inputs.Proposer.ProposeFacts(def, s.LimitsOf), func(f config.Fact) bool { return s.infers(def, f.Kind) })
	}
	return s.facts[def]
}

func (s *Selector) proposalWithFacts(def *schema.Table, column string, facts []config.Fact) config.Rule {
	proposal := s.proposalFor(def).rules[column]
	if !s.infers(def, config.Times) {
		proposal.After = collection.Filter(proposal.After, func(name string) bool { return def.Column(name) != nil })
	}
	for _, fact := range facts {
		if fact.Column != column {
			continue
		}
		if proposal = proposal.WithFactsOf(fact.Rule); fact.Rule.Expr != "" {
			proposal.Expr, proposal.Guess = fact.Rule.Expr, true
		}
	}
	return proposal
}

// factsIn lists the facts that a column's rule states.
func factsIn(column string, r config.Rule) (facts []*Fact) {
	add := func(stated bool, form Form, format string, args ...any) {
		if stated {
			facts = append(facts, &Fact{Form: form, Column: column, Statement: column + fmt.Sprintf(format, args...), At: r.At})
		}
	}
	add(r.Covers(), Cover, " leaves no parent without a row")
	add(r.DistinctFrom != "", DistinctFrom, " differs from %s", r.DistinctFrom)
	add(r.Choose != "", Choose, " is the %s of the rows that it may refer to", r.Choose)
	add(r.Guess, Derived, " = %s", r.Expr)
	add(r.Before != "", Before, " does not go beyond %s", r.Before)
	if r.When != nil {
		add(true, When, " has a value only where %s", describeCondition(r.When))
	}
	return facts
}

func describeCondition(c *config.Condition) string {
	if c.Values == nil {
		return c.Column + " is set"
	}
	return c.Column + " is " + strings.Join(collection.Map(c.Values, func(v value.Value) string { return v.String() }), " or ")
}

func sameFact(names []string, at config.Position) *Fact {
	return &Fact{Form: Same, Names: names, Statement: strings.Join(names, " = "), At: at}
}

// listFacts gathers the facts of a table's rules and of its same. Whatever the user repeats of a proposal stays a guess.
func (s *selection) listFacts(t *Table) {
	for _, written := range s.section(t.Def).Same {
		t.Facts = append(t.Facts, sameFact(written.Names, written.At))
	}
	for _, c := range t.Columns {
		t.Facts = append(t.Facts, factsIn(c.Def.Name, c.Rule)...)
	}
	for _, proposed := range s.proposedFacts(t.Def) {
		t.markProposed(proposed)
	}
	for _, f := range t.Facts {
		f.table, f.Guess = t.Def, f.Guess || f.Form == Derived
		if f.Guess {
			f.Dropped = s.remedies.DropFacts[f.ID()]
		}
	}
	// A reference's place among the others depends on whether it covers its parents, and the user's facts beat guesses.
	slices.SortStableFunc(t.Facts, func(a, b *Fact) int {
		return cmp.Or(collection.TrueFirst(a.Form == Cover, b.Form == Cover), collection.TrueFirst(!a.Guess, !b.Guess), cmp.Compare(a.Form, b.Form))
	})
}

// markProposed finds a proposal among the table's facts, where no rule of the user's has replaced it. A same is added.
func (t *Table) markProposed(proposed config.Fact) {
	proposed.Rule.Guess = proposed.Rule.Expr != ""
	stated := factsIn(proposed.Column, proposed.Rule)
	if proposed.Same != nil {
		stated = []*Fact{sameFact(proposed.Same, config.Position{})}
	}
	for _, wanted := range stated {
		f := collection.Find(t.Facts, func(f *Fact) bool { return f.Statement == wanted.Statement })
		if f == nil && wanted.Form == Same {
			f, t.Facts = wanted, append(t.Facts, wanted)
		}
		if f != nil {
			f.Guess, f.Kind, f.Reason = true, proposed.Kind, proposed.Reason
		}
	}
}

// findOutsideTotals marks the references to parents outside the run that keep a total of the table's rows.
func (s *selection) findOutsideTotals(t *Table) {
	namesTable := func(call rule.Aggregate) bool {
		return slices.ContainsFunc(call.Paths, func(path []string) bool { return path[0] == t.Def.Name || path[0] == t.Def.Label })
	}
	for _, r := range t.References {
		def := r.Key.Parent
		if s.run.Table(def) != nil || s.run.Kept(def) == 0 {
			continue
		}
		parent, _ := s.tableWithRules(def, s.proposedFacts(def)) // a mistake in its rules does not stop the run
		for _, c := range parent.Columns {
			if c.Rule.Expr != "" && slices.ContainsFunc(rule.Aggregates(c.Rule.Expr), namesTable) {
				r.OutsideTotal = cmp.Or(r.OutsideTotal, c.String())
			}
		}
	}
}
