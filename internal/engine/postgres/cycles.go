package postgres

import (
	"slices"

	"github.com/seeder/seeder/internal/schema"
)

// A rowRange is some of the rows of a table.
type rowRange struct {
	*target
	from, to int64
}

// A group is a run of tables, in the plan's order, whose keys all hold once the last is loaded.
// Most are a single table.
type group struct {
	parts []rowRange
	// oneStatement means that a key in it cannot wait, so that all its rows must go in one statement.
	oneStatement bool
}

func (l *load) groups() []group {
	var loading []*target
	position := map[*relation]int{}
	for _, t := range l.targets {
		if t.Rows > 0 {
			position[t.rel] = len(loading)
			loading = append(loading, t)
		}
	}
	var groups []group
	reach := -1
	for i, t := range loading {
		if i > reach {
			groups = append(groups, group{})
			reach = i
		}
		for _, key := range t.Forward {
			reach = max(reach, position[l.catalog.find(key.Parent)])
		}
		last := &groups[len(groups)-1]
		last.parts = append(last.parts, rowRange{t, 0, t.Rows})
	}
	return groups
}

// forwardKeys are the keys of a group that would be checked before their parent is loaded.
func (l *load) forwardKeys(g group) []*foreignKey {
	var keys []*foreignKey
	for _, p := range g.parts {
		for _, key := range p.rel.keys {
			forward := slices.ContainsFunc(p.Forward, func(planned *schema.ForeignKey) bool {
				return l.catalog.find(planned.Parent) == key.parent.root
			})
			if forward && !key.deferrable {
				keys = append(keys, key)
			}
		}
	}
	return keys
}

// markOneStatementCycles finds the cycles whose keys the role may not make deferrable.
func (tx *transaction) markOneStatementCycles() {
	for i, g := range tx.groups {
		tx.groups[i].oneStatement = slices.ContainsFunc(tx.forwardKeys(g), func(key *foreignKey) bool { return !key.on.root.alterable() })
	}
}

// deferKeys makes a cycle's keys deferrable until the transaction ends. Unlike dropping
// them, that leaves the old rows unread.
func (tx *transaction) deferKeys(g group, rebuilt *rebuild) {
	for _, key := range tx.forwardKeys(g) {
		if g.oneStatement || rebuilt.dropped[key.oid] {
			continue
		}
		alter := "ALTER TABLE " + key.on.only() + " ALTER CONSTRAINT " + quoteName(key.name)
		tx.alterUntilRestore(
			statement("deferring "+key.name+" on "+key.on.label, alter+" DEFERRABLE", key.on),
			statement("restoring "+key.name+" on "+key.on.label, alter+" NOT DEFERRABLE", key.on),
		)
	}
}

// childrenFirst sorts tables so that none is referred to by a later one, by
// Tarjan's algorithm. Tables that refer to each other come as one set.
func childrenFirst(targets []*target) [][]*target {
	type node struct {
		*target
		// low is 0 until the node is visited, and then its least known depth on the stack.
		low  int
		done bool
	}
	nodes := map[*relation]*node{}
	for _, t := range targets {
		nodes[t.rel] = &node{target: t}
	}
	var sets [][]*target
	var stack []*target
	var visit func(*node)
	visit = func(n *node) {
		stack = append(stack, n.target)
		depth := len(stack)
		n.low = depth
		for _, key := range n.rel.referrers {
			child := nodes[key.on.root]
			if child != nil && child.low == 0 {
				visit(child)
			}
			if child != nil && !child.done {
				n.low = min(n.low, child.low)
			}
		}
		if n.low == depth {
			cycle := slices.Clone(stack[depth-1:])
			stack = stack[:depth-1]
			sets = append(sets, cycle)
			for _, t := range cycle {
				nodes[t.rel].done = true
			}
		}
	}
	for _, t := range targets {
		if nodes[t.rel].low == 0 {
			visit(nodes[t.rel])
		}
	}
	return sets
}
