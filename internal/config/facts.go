package config

import (
	"cmp"

	"github.com/seeder/seeder/internal/config/datafile"
	"github.com/seeder/seeder/internal/config/document"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/value"
)

// FactKind is a family of facts that inference proposes, and that `facts:` can turn off.
type FactKind string

// The kinds, as seeder.yaml spells them.
const (
	Paths      FactKind = "paths"
	OwnChild   FactKind = "own_child"
	Arithmetic FactKind = "arithmetic"
	Totals     FactKind = "totals"
	Copies     FactKind = "copies"
	Siblings   FactKind = "siblings"
	Times      FactKind = "times"
	States     FactKind = "states"
	Pairs      FactKind = "pairs"
	Trees      FactKind = "trees"
)

// FromProfile is the kind of the facts that a profile states. It goes off with the profile.
const FromProfile FactKind = "profile"

// FactKinds lists every kind that can be turned off.
func FactKinds() []FactKind {
	return []FactKind{Paths, OwnChild, Arithmetic, Totals, Copies, Siblings, Times, States, Pairs, Trees}
}

// FactSwitches turn kinds of fact on or off. A kind that is not listed is left as it is.
type FactSwitches map[FactKind]bool

// Fact is something that no constraint says of a table's rows, as a Proposer gives it.
// It is either Same, or the Expr and modifiers in Rule, which go on top of Column's proposed rule.
type Fact struct {
	Kind   FactKind
	Reason string
	Column string
	Rule   Rule
	Same   []string
}

// Check is a condition in SQL that every row of a table must meet.
type Check struct {
	At  Position
	SQL string
}

// Names is one entry of a table's unique or same: columns, or paths such as board_id.account_id.
type Names struct {
	At    Position
	Names []string
}

// Condition holds where Column has one of Values. With none listed, it holds where Column is neither NULL nor false.
type Condition struct {
	Column string
	Values []value.Value
}

// The values of Rule.Choose.
const (
	ChooseFirst = "first"
	ChooseLast  = "last"
)

// WithFactsOf returns the rule with the modifiers that state facts taken from another, where that has them.
func (r Rule) WithFactsOf(other Rule) Rule {
	r.When = cmp.Or(other.When, r.When)
	r.Before = cmp.Or(other.Before, r.Before)
	r.Cover = cmp.Or(other.Cover, r.Cover)
	r.Choose = cmp.Or(other.Choose, r.Choose)
	r.DistinctFrom = cmp.Or(other.DistinctFrom, r.DistinctFrom)
	return r
}

// WithoutFacts returns the rule without the modifiers that state facts.
func (r Rule) WithoutFacts() Rule {
	r.When, r.Before, r.Cover, r.Choose, r.DistinctFrom = nil, "", nil, "", ""
	return r
}

// StatesFacts reports whether the rule has any of those modifiers.
func (r *Rule) StatesFacts() bool {
	return r.When != nil || r.Before != "" || r.Cover != nil || r.Choose != "" || r.DistinctFrom != ""
}

// Covers reports whether every parent is to have a row.
func (r *Rule) Covers() bool { return r.Cover != nil && *r.Cover }

func (r *reader) factSwitches(e document.Entry) FactSwitches {
	switches := FactSwitches{}
	if e.Value.IsScalar() {
		for _, kind := range FactKinds() {
			switches[kind] = r.truth(e)
		}
		return switches
	}
	var fields []field
	for _, kind := range FactKinds() {
		fields = append(fields, field{string(kind), func(e document.Entry) { switches[kind] = r.truth(e) }})
	}
	r.only(r.entries(e, "false, or a map such as {totals: false}"), "in facts", fields)
	return switches
}

func (r *reader) checks(e document.Entry) (checks []Check) {
	const form = `a list of conditions in SQL, such as ["starts_at < ends_at"]`
	if e.Value.Kind != document.List {
		return []Check{{At: r.at(e.Line), SQL: r.text(e, form)}}
	}
	for _, item := range e.Value.Items {
		sql := r.text(document.Entry{Key: "an item of checks", Line: item.Line, Value: item}, "a condition in SQL, in quotes")
		checks = append(checks, Check{At: r.at(item.Line), SQL: sql})
	}
	return checks
}

// nameLists reads a list of lists, each of so many names at least. A flat list is refused, as it could mean one list or several.
func (r *reader) nameLists(e document.Entry, fewest int, example string) (lists []Names) {
	if e.Value.Kind != document.List {
		r.expect(e, "a list of lists, such as "+example)
	}
	for _, item := range e.Value.Items {
		if item.Kind != document.List || len(item.Items) < fewest {
			r.fail(item.Line, "each item of %s must be a list of at least %s, as in %s", e.Key, message.Count(fewest, "name"), example)
			continue
		}
		names := r.texts(document.Entry{Key: e.Key, Line: item.Line, Value: item}, "a list of names")
		lists = append(lists, Names{At: r.at(item.Line), Names: names})
	}
	return lists
}

func (r *reader) condition(e document.Entry) *Condition {
	const form = "a column, or one with its values, such as {status: [shipped, delivered]}"
	if e.Value.Kind != document.Map {
		return &Condition{Column: r.text(e, form)}
	}
	if len(e.Value.Entries) != 1 {
		r.expect(e, form)
		return nil
	}
	return &r.conditions(e)[0]
}

// conditions reads a map from columns to a value, or a list of them.
func (r *reader) conditions(e document.Entry) (conditions []Condition) {
	if len(e.Value.Entries) == 0 {
		r.expect(e, "a map from columns to their values, such as {kind: [a, b]}")
	}
	for _, listed := range e.Value.Entries {
		values := []value.Value{datafile.FromNode(listed.Value).Value()}
		if !listed.Value.IsScalar() {
			values = r.each(listed)
		}
		conditions = append(conditions, Condition{Column: listed.Key, Values: values})
	}
	return conditions
}

// YAML spells the condition as Parse reads it.
func (c *Condition) YAML() string {
	if c.Values == nil {
		return Quote(c.Column)
	}
	return conditionsYAML([]Condition{*c})
}

func conditionsYAML(conditions []Condition) string {
	var w ruleWriter
	for _, c := range conditions {
		w.add(c.Column, listYAML(c.Values, valueYAML))
	}
	return w.braces()
}
