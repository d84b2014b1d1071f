package tables

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
)

// strength is how much it matters that a parent is loaded first.
type strength int

const (
	guessedParent strength = iota
	optionalParent
	requiredParent
	// requiredOutsideCycle is a required parent that does not require the table in turn, so it can always come first.
	requiredOutsideCycle
)

// parentsByStrength lists the tables that one table waits for.
type parentsByStrength [requiredParent + 1][]*Table

// orderTables puts parents first. In a cycle, as few references as possible point forward, and the weakest.
func (s *selection) orderTables() {
	run := s.run
	fillers := s.findTriggerFillers()
	slices.SortFunc(run.Tables, byLabel)
	parents := map[*Table]parentsByStrength{}
	for _, t := range run.Tables {
		parents[t] = s.parentsOf(t, fillers[t])
	}
	allParents := func(t *Table) []*Table {
		lists := parents[t]
		return slices.Concat(lists[:]...)
	}
	var ordered []*Table
	for _, cycle := range collection.Components(run.Tables, allParents) {
		ordered = append(ordered, orderCycle(cycle, parents)...)
	}
	run.Tables = ordered
	for position, t := range ordered {
		t.Position = position
	}
	for _, t := range ordered {
		s.shareWithTriggers(t, fillers[t])
		for _, r := range t.References {
			parent := run.Table(r.Key.Parent)
			pointsForward := parent != nil && parent.Position > t.Position
			r.MatchOnly = pointsForward || r.Later != nil || s.remedies.MatchOnly[r.ID()]
		}
	}
}

func byLabel(a, b *Table) int { return strings.Compare(a.Def.Label, b.Def.Label) }

func (s *selection) parentsOf(t *Table, fillers []*Table) (parents parentsByStrength) {
	parents[requiredParent] = slices.Clone(fillers)
	parents[guessedParent] = s.queriedBy(t)
	for _, r := range t.References {
		if parent := s.run.Table(r.Key.Parent); parent != nil && parent != t {
			strength := t.strengthOf(r)
			parents[strength] = append(parents[strength], parent)
		}
	}
	return parents
}

func (t *Table) strengthOf(r *Reference) strength {
	switch {
	case r.Origin == Guessed && !t.isDatedAfterParent(r):
		return guessedParent
	case r.Origin != Guessed && r.Required:
		return requiredParent
	}
	return optionalParent
}

// isDatedAfterParent reports whether a date of the table is proposed to come after one of the reference's parent.
func (t *Table) isDatedAfterParent(r *Reference) bool {
	readsParent := func(after string) bool { return strings.HasPrefix(after, r.Key.Columns[0].Name+".") }
	return slices.ContainsFunc(t.Columns, func(c *Column) bool { return slices.ContainsFunc(c.Proposal.After, readsParent) })
}

// orderCycle orders tables that all depend on each other, by taking the one that waits for least, again and again.
func orderCycle(cycle []*Table, parents map[*Table]parentsByStrength) []*Table {
	if len(cycle) == 1 {
		return cycle
	}
	slices.SortFunc(cycle, byLabel)
	requiredCycle, waiting := map[*Table]int{}, map[*Table]bool{}
	for i, members := range collection.Components(cycle, func(t *Table) []*Table { return parents[t][requiredParent] }) {
		for _, t := range members {
			requiredCycle[t], waiting[t] = i, true
		}
	}
	// One parent outweighs thousands of the next lower strength.
	const bitsPerStrength = 12
	cost := func(t *Table) (total int64) {
		for listed, list := range parents[t] {
			for _, parent := range list {
				weight := strength(listed)
				if weight == requiredParent && requiredCycle[parent] != requiredCycle[t] {
					weight = requiredOutsideCycle
				}
				if waiting[parent] {
					total += 1 << (bitsPerStrength * weight)
				}
			}
		}
		return total
	}
	var ordered []*Table
	for len(cycle) > 0 {
		costs := collection.Map(cycle, cost)
		cheapest := slices.Index(costs, slices.Min(costs))
		ordered = append(ordered, cycle[cheapest])
		waiting[cycle[cheapest]] = false
		cycle = slices.Delete(cycle, cheapest, cheapest+1)
	}
	return ordered
}
