package planner

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
)

// How much it matters that a parent is loaded first.
const (
	guessedParent = iota
	optionalParent
	requiredParent
)

// arrange orders the tables, parents first. In a cycle, as few keys as possible point forward, and the weakest.
func (p *pass) arrange() error {
	p.findFillers()
	slices.SortFunc(p.order, func(a, b *table) int { return strings.Compare(a.def.Label, b.def.Label) })
	parents := map[*table][requiredParent + 1][]*table{}
	for _, t := range p.order {
		parents[t] = t.parents()
	}
	var order []*table
	for _, cycle := range collection.Components(p.order, func(t *table) []*table { all := parents[t]; return slices.Concat(all[:]...) }) {
		order = append(order, unravel(cycle, parents)...)
	}
	p.order = order
	for position, t := range order {
		t.position = position
	}
	for _, t := range order {
		p.shareWithTriggers(t)
	}
	return nil
}

func (t *table) parents() (byStrength [requiredParent + 1][]*table) {
	byStrength[requiredParent] = slices.Clone(t.fillers)
	for _, l := range t.links {
		strength := optionalParent
		switch {
		case l.parent == nil || l.self():
			continue
		case l.origin == guessed && t.follows(l):
		case l.origin == guessed:
			strength = guessedParent
		case l.required:
			strength = requiredParent
		}
		byStrength[strength] = append(byStrength[strength], l.parent)
	}
	return byStrength
}

// follows reports whether inference wants a date of the table to come after one of a link's parent.
func (t *table) follows(l *link) bool {
	through := func(after string) bool { return strings.HasPrefix(after, l.columns[0].def.Name+".") }
	return slices.ContainsFunc(t.columns, func(c *column) bool { return slices.ContainsFunc(c.proposal.After, through) })
}

// unravel orders tables that all depend on each other, by taking the one that waits for least, again and again.
func unravel(cycle []*table, parents map[*table][requiredParent + 1][]*table) []*table {
	if len(cycle) == 1 {
		return cycle
	}
	slices.SortFunc(cycle, func(a, b *table) int { return strings.Compare(a.def.Label, b.def.Label) })
	knot, waiting := map[*table]int{}, map[*table]bool{}
	for i, members := range collection.Components(cycle, func(t *table) []*table { return parents[t][requiredParent] }) {
		for _, t := range members {
			knot[t], waiting[t] = i, true
		}
	}
	cost := func(t *table) (total int64) {
		for strength, list := range parents[t] {
			for _, parent := range list {
				weight := strength
				if strength == requiredParent && knot[parent] != knot[t] {
					weight++
				}
				if waiting[parent] {
					total += 1 << (12 * weight)
				}
			}
		}
		return total
	}
	var order []*table
	for len(cycle) > 0 {
		costs := collect(cycle, cost)
		next := slices.Index(costs, slices.Min(costs))
		order, waiting[cycle[next]] = append(order, cycle[next]), false
		cycle = slices.Delete(cycle, next, next+1)
	}
	return order
}

// findFillers notes which tables get rows from the triggers of others.
func (p *pass) findFillers() {
	for _, t := range p.order {
		if p.Fires == nil || len(t.def.Triggers) == 0 || t.size.rows == 0 || !p.Fires(t.def) {
			continue
		}
		for _, trigger := range t.def.Triggers {
			for _, def := range trigger.Inserts {
				if filled := p.tables[def]; trigger.OnInsert && filled != nil && filled != t && !slices.Contains(filled.fillers, t) {
					filled.fillers = append(filled.fillers, t)
				}
			}
		}
	}
}

// shareWithTriggers keeps a table from being filled twice.
func (p *pass) shareWithTriggers(t *table) {
	if len(t.fillers) == 0 || slices.ContainsFunc(t.fillers, func(filler *table) bool { return filler.position > t.position }) {
		return
	}
	referred := slices.ContainsFunc(p.order, func(child *table) bool {
		return child != t && slices.ContainsFunc(child.links, func(l *link) bool { return l.parent == t })
	})
	if referred && p.kept(t.def) == 0 {
		t.triggered = plan.ReplaceTriggered
		t.note("gets planned rows in place of those that a trigger on %s adds, as other tables refer to them", t.fillers[0].def.Label)
	} else {
		t.triggered = plan.KeepTriggered
		t.note("is filled by a trigger on %s, and gets the planned rows only if that adds none", t.fillers[0].def.Label)
	}
}
