package recipes

import (
	"cmp"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/tables"
)

// Cycle is groups each of which needs the next solved first, told by the mildest way to break it. One of its pointers is set.
type Cycle struct {
	// Fact is a guess to do without.
	Fact *domains.Fact
	// FixInputs is a table whose rules must leave their inputs as they are.
	FixInputs *domains.Table
	// Reference must do without new parents if Sever is set. Otherwise it is enough that it only matches.
	Reference *domains.Reference
	Sever     bool
	// Err means that the user's rules depend on each other.
	Err error
}

func (b *Builder) describeCycle(cycle []*Group) Cycle {
	if f := b.guessInCycle(cycle); f != nil {
		return Cycle{Fact: f}
	}
	for i, g := range cycle {
		if slices.Contains(b.needsInEveryRow(g), cycle[(i+1)%len(cycle)]) {
			return describeRulesCycle(cycle)
		}
	}
	return b.describeKeysCycle(cycle)
}

// guessInCycle prefers a guess that reads the next group to one that may only have joined others.
func (b *Builder) guessInCycle(cycle []*Group) (found *domains.Fact) {
	for i, g := range cycle {
		next := cycle[(i+1)%len(cycle)]
		for _, f := range g.Guesses() {
			readsNext := f.Of != nil && slices.ContainsFunc(f.Of.Reads, func(c *domains.Column) bool { return b.groupOf(c) == next && c.IsInternal() })
			if readsNext || slices.Contains(b.comparedBy(f), next) {
				return f
			}
			if f.Form != tables.Cover {
				found = cmp.Or(found, f)
			}
		}
	}
	return found
}

// describeRulesCycle is for a cycle through a rule of the user's that reads other rows.
func describeRulesCycle(cycle []*Group) Cycle {
	var ruled []*domains.Column
	for _, g := range cycle {
		ruled = append(ruled, collection.Filter(g.Columns, func(c *domains.Column) bool { return c.Inputs != nil || c.Before != nil })...)
	}
	if c := collection.Find(ruled, func(c *domains.Column) bool { return !c.Table.FixedInputs }); c != nil {
		return Cycle{FixInputs: c.Table}
	}
	if c := collection.Find(ruled, func(c *domains.Column) bool { return c.Configured }); c != nil {
		return Cycle{Err: c.Rule.At.Errorf("the rule of %s depends on itself, through other rows or a constraint on them; break the loop", c)}
	}
	for _, g := range cycle {
		if facts := g.facts(); len(facts) > 0 {
			return Cycle{Err: facts[0].At.Errorf("table %s cannot keep %q, which depends on itself through other rows; break the loop",
				g.table.Domains.Def.Label, facts[0].Statement)}
		}
	}
	return Cycle{Err: message.Usage("the rules of table %s depend on themselves through other rows; break the loop", cycle[0].table.Domains.Def.Label)}
}

// describeKeysCycle parts a reference from its matched columns if it can, and otherwise gives up the weakest that points forward.
func (b *Builder) describeKeysCycle(cycle []*Group) Cycle {
	var forward []*domains.Reference
	for i, g := range cycle {
		next := cycle[(i+1)%len(cycle)]
		for _, r := range g.References {
			if !r.MatchOnly && len(r.Matched()) > 0 && slices.Contains(b.parentKeyGroups(r), next) {
				return Cycle{Reference: r}
			}
		}
		forward = append(forward, collection.Filter(g.References, (*domains.Reference).Forward)...)
		for _, c := range g.Columns {
			if c.Source == tables.FromParentColumn && c.Supplier.Forward() {
				forward = append(forward, c.Supplier)
			}
		}
	}
	weakest := slices.MinFunc(forward, func(a, b *domains.Reference) int { return collection.TrueFirst(!a.Required, !b.Required) })
	return Cycle{Reference: weakest, Sever: true}
}
