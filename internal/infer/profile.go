package infer

import (
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/schema"
)

// applyProfile puts a profile's rule in place of the inferred one. Its expression and its other facts come with ProposeFacts.
func (c *column) applyProfile(p *proposal) {
	rule, found := c.table.profile.Rules[c.def]
	if polymorphic := c.table.polymorphicBy(c.def); polymorphic != nil && !rule.HasSource() {
		p.settle(enumSpec(collection.Map(polymorphic.Targets, func(target config.Target) string { return target.Type }), nil), "the table that a key refers to")
		p.settleNulls(neverNull)
		return
	}
	if !found {
		return
	}
	p.rule.StoredAs = rule.StoredAs
	switch {
	case rule.Default:
		if !c.useDefault(p, rule.Reason+" says") && c.isKind(schema.Text) && c.allowsLength(0) && c.def.Default == nil {
			p.settle("value:value=", rule.Reason)
		}
	case rule.Value != nil && rule.Value.IsNull():
		p.settleNulls(alwaysNull)
		p.reason = rule.Reason
	case rule.Value != nil && !c.isElement:
		p.settle(enumSpec([]string{rule.Value.RawText()}, nil), rule.Reason)
		p.rule.At = rule.At
		p.settleNulls(neverNull)
	case rule.Gen != "", rule.Each != nil, rule.Object != nil, rule.Array != nil:
		p.settle(rule.Gen, rule.Reason)
		p.rule.At, p.rule.Options, p.rule.Each, p.rule.Object, p.rule.Array = rule.At, rule.Options, rule.Each, rule.Object, rule.Array
		p.settleNulls(neverNull)
	case rule.Ref != "":
		p.rule.Ref, p.reason, p.guessedParent = rule.Ref, rule.Reason, c.in.parentIn(rule.Ref)
	case rule.RefBy != nil:
		p.rule.RefBy, p.reason = rule.RefBy, rule.Reason
		p.targets = collection.Map(rule.RefBy.Targets, func(target config.Target) *schema.Table { return c.in.parentIn(target.Ref) })
		p.settleNulls(neverNull)
	case rule.Nulls == nil && rule.Expr == "" && rule.When == nil && !rule.Auto:
		p.rule.Where, p.rule.Unique = rule.Where, rule.Unique
		return
	}
	p.doubt = noDoubt
	p.rule.Where, p.rule.Unique, p.rule.Dist, p.rule.After = rule.Where, rule.Unique, rule.Dist, rule.After
	if rule.Nulls != nil {
		p.settleNulls(*rule.Nulls)
	}
}

// parentIn returns the table of table.column, as a profile's rules spell it, or nil.
func (in *Inferrer) parentIn(ref string) *schema.Table {
	for _, t := range in.schema.Tables {
		if len(ref) > len(t.Label) && ref[:len(t.Label)+1] == t.Label+"." && t.Column(ref[len(t.Label)+1:]) != nil {
			return t
		}
	}
	return nil
}

// polymorphicBy returns the profile's polymorphic key whose table a column names, or nil.
func (t *table) polymorphicBy(typeColumn *schema.Column) *config.Polymorphic {
	for _, rule := range t.profile.Rules {
		if by := rule.RefBy; by != nil && by.Column == typeColumn.Name {
			return by
		}
	}
	return nil
}

// isSetByProfile reports whether a profile says where a column's values come from, which no other guess then changes.
func (t *table) isSetByProfile(def *schema.Column) bool {
	rule := t.profile.Rules[def]
	return rule.HasSource() || t.polymorphicBy(def) != nil
}

// withProfileFacts adds a profile's facts to the inferred ones, and drops those about the columns that it sets.
func (t *table) withProfileFacts(inferred []config.Fact) []config.Fact {
	facts := slices.DeleteFunc(inferred, func(f config.Fact) bool {
		def := t.def.Column(f.Column)
		rule := t.profile.Rules[def]
		if def == nil || rule.Ref != "" && rule.Nulls == nil {
			return false
		}
		return t.isSetByProfile(def) || rule.Nulls != nil && f.Rule.When != nil
	})
	for _, def := range t.def.Columns {
		if rule := t.profile.Rules[def]; rule.Expr != "" || rule.StatesFacts() {
			stated := config.Rule{Expr: rule.Expr}.WithFactsOf(rule)
			facts = append(facts, config.Fact{Kind: config.FromProfile, Reason: rule.Reason, Column: def.Name, Rule: stated})
		}
	}
	return append(facts, t.profile.Same...)
}
