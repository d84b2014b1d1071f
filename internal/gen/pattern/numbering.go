package pattern

import (
	"cmp"
	"slices"
	"unicode/utf8"
)

const (
	// Members are this long where the rules leave the choice.
	usualMinLength, usualMaxLength = 8, 14
	// wantedMembers is how many members to look for even if fewer are needed.
	wantedMembers = 10_000
	maxNodes      = 150_000
)

// characterStage is one step in widening the characters that members use.
type characterStage struct {
	// free is the last tier to use where more natural characters would do, and forced the last to use at all.
	free, forced tier
	// edgeSpaces allows a space at either end.
	edgeSpaces bool
}

func stages() []characterStage {
	return []characterStage{
		{digitTier, spaceTier, false},
		{digitTier, nonASCIITier, false},
		{upperTier, nonASCIITier, false},
		{joinerTier, nonASCIITier, false},
		{spaceTier, nonASCIITier, false},
		{nonASCIITier, nonASCIITier, false},
		{digitTier, nonASCIITier, true},
		{nonASCIITier, nonASCIITier, true},
		{digitTier, controlTier, true},
		{controlTier, controlTier, true},
	}
}

// number returns the members of the first stage that has enough, or else of the one that has most.
func (a *automaton) number(need uint64) members {
	var best members
	for _, stage := range stages() {
		mayCollide := a.rules.Folds && stage.forced == controlTier // collations may ignore control characters
		if best.count >= need || mayCollide && best.count > 0 {
			break
		}
		n := numbering{automaton: a, characterStage: stage, nodes: map[position]*node{}, transitions: map[*state][]transition{}}
		if found := n.collect(need); found.count > best.count {
			best = found
		}
	}
	return best
}

// numbering counts the members of one stage.
type numbering struct {
	*automaton
	characterStage
	nodes       map[position]*node
	transitions map[*state][]transition
}

// position is a state with so many characters to go.
type position struct {
	*state
	left int
}

// transition holds the characters that lead from one state to another.
type transition struct {
	characters []rune
	to         *state
}

// collect takes the usual lengths and then, while it needs more, shorter ones and longer ones. The empty text comes last.
func (n *numbering) collect(need uint64) members {
	const maxMisses, spareLengths = 8, 16
	var found members
	take := func(length int) bool {
		// Trailing spaces would make members of two lengths equal.
		if n.edgeSpaces && n.rules.Folds && found.count > 0 {
			return false
		}
		return found.add(n.node(position{n.start, length}))
	}

	var short []int
	next := 0
	for ; ; next++ {
		length, ok := n.nthLength(next)
		if !ok || length > usualMaxLength {
			break
		}
		if length < usualMinLength {
			short = append(short, length)
		} else {
			take(length)
		}
	}
	for _, length := range slices.Backward(short) {
		if length > 0 && found.count < max(need, wantedMembers) {
			take(length)
		}
	}
	for misses, longer := 0, 0; misses < maxMisses; longer++ {
		wantsVariety := found.count < wantedMembers && longer < spareLengths
		if found.count >= need && !wantsVariety {
			break
		}
		length, ok := n.nthLength(next + longer)
		if !ok {
			break
		}
		misses++
		if take(length) {
			misses = 0
		}
	}
	if slices.Contains(short, 0) && found.count < need && n.edgeSpaces {
		take(0)
	}
	return found
}

// node returns nil if no member goes through the place.
func (n *numbering) node(at position) *node {
	if at.left == 0 && !at.accepts {
		return nil
	}
	if known, ok := n.nodes[at]; ok {
		return known
	}
	if len(n.nodes) >= maxNodes {
		n.truncated = true
		return nil
	}
	made := &node{count: 1}
	if at.left > 0 {
		made = newNode(n.branches(at))
	}
	n.nodes[at] = made
	return made
}

func (n *numbering) branches(at position) []branch {
	var branches []branch
	for _, step := range n.transitionsFrom(at.state) {
		characters := step.characters
		atEdge := at.state == n.start || at.left == 1
		if atEdge && !n.edgeSpaces && slices.Contains(characters, ' ') {
			characters = slices.DeleteFunc(slices.Clone(characters), func(c rune) bool { return c == ' ' })
		}
		if len(characters) == 0 {
			continue
		}
		if next := n.node(position{step.to, at.left - 1}); next != nil {
			branches = append(branches, branch{characters, next})
		}
	}
	if n.rules.Folds && len(branches) > 1 {
		// Two members that fold alike would part at some node, so each node keeps one spelling: the one that leads to most.
		slices.SortStableFunc(branches, func(a, b branch) int { return cmp.Compare(b.next.count, a.next.count) })
		seen := map[rune]bool{}
		for i := range branches {
			branches[i].characters = distinctWhenFolded(branches[i].characters, seen)
		}
	}
	return branches
}

func (n *numbering) transitionsFrom(from *state) []transition {
	transitions, known := n.transitions[from]
	if known {
		return transitions
	}
	for class, to := range n.successors(from) {
		if to == nil {
			continue
		}
		at := slices.IndexFunc(transitions, func(e transition) bool { return e.to == to })
		if at < 0 {
			at = len(transitions)
			transitions = append(transitions, transition{to: to})
		}
		for _, c := range n.classes[class] {
			if (c < utf8.RuneSelf || n.forced >= nonASCIITier) && tierOf(c) <= n.forced {
				transitions[at].characters = append(transitions[at].characters, c)
			}
		}
	}
	for i := range transitions {
		transitions[i].characters = preferred(transitions[i].characters, n.free)
		if n.rules.Folds {
			slices.SortStableFunc(transitions[i].characters, func(a, b rune) int { return cmp.Compare(tierOf(a), tierOf(b)) })
			transitions[i].characters = distinctWhenFolded(transitions[i].characters, map[rune]bool{})
		}
	}
	n.transitions[from] = transitions
	return transitions
}

// distinctWhenFolded returns the characters that fold to nothing in seen, and adds them to it.
func distinctWhenFolded(characters []rune, seen map[rune]bool) []rune {
	kept := make([]rune, 0, len(characters))
	for _, c := range characters {
		if key := foldKey(c); !seen[key] {
			seen[key] = true
			kept = append(kept, c)
		}
	}
	return kept
}
