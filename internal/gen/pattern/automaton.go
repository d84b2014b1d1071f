package pattern

import (
	"encoding/binary"
	"regexp/syntax"
	"slices"
)

// Bounds on one search. Past them, what is not yet known counts as no member, so every answer stays right.
const (
	maxStates     = 20_000
	maxWork       = 30_000_000
	longestMember = 1 << 16
)

// automaton runs all the programs of a language side by side.
type automaton struct {
	stepper
	rules    Rules
	programs []program
	asserts  syntax.EmptyOp
	classes  [][]rune
	states   map[string]*state
	start    *state
	// truncated is set once a bound has hidden something.
	truncated bool

	// lengths are the lengths found to have members. layer holds the states after depth characters.
	lengths []int
	layer   []*state
	depth   int
}

type state struct {
	progress []progress
	previous rune
	accepts  bool
	// next is by class, with nil where no member continues that way. It is filled in on demand.
	next     []*state
	expanded bool
	// inLayer is the last depth at which the state was in the layer, plus one.
	inLayer int
}

func (l *Language) newAutomaton(pool int) *automaton {
	a := &automaton{
		rules:    l.rules,
		programs: l.programs,
		classes:  classify(l.programs, l.rules.ASCII, pool),
		states:   map[string]*state{},
	}
	for _, p := range l.programs {
		a.asserts |= p.asserts
	}
	a.start = a.intern(make([]progress, len(l.programs)), textEdge)
	a.layer = []*state{a.start}
	a.start.inLayer = 1
	for _, member := range l.knownMembers {
		at := a.start
		for _, c := range string(member) {
			at = a.follow(at, c)
			if at == nil {
				break
			}
		}
	}
	return a
}

// intern returns the one state for so much progress, or nil once there are too many.
func (a *automaton) intern(progresses []progress, previous rune) *state {
	key := stateKey(progresses, previous)
	if known := a.states[string(key)]; known != nil {
		return known
	}
	if len(a.states) == maxStates {
		a.truncated = true
		return nil
	}
	s := &state{progress: progresses, previous: previous, next: make([]*state, len(a.classes))}
	s.accepts = a.acceptsAtEnd(s)
	a.states[string(key)] = s
	return s
}

func stateKey(progresses []progress, previous rune) []byte {
	key := []byte{byte(previous)}
	for _, p := range progresses {
		if p.matched { // and so has no threads
			key = append(key, 1)
			continue
		}
		key = binary.AppendUvarint(key, uint64(len(p.threads))<<1)
		for _, pc := range p.threads {
			key = binary.AppendUvarint(key, uint64(pc))
		}
		key = binary.AppendUvarint(key, uint64(p.pending))
		key = binary.AppendUvarint(key, uint64(len(p.behind)))
		for _, thread := range p.behind {
			key = binary.AppendUvarint(key, uint64(thread.pc))
			key = binary.AppendUvarint(key, uint64(thread.provided))
		}
	}
	return key
}

// acceptsAtEnd reports whether a text that ends in the state is a member.
func (a *automaton) acceptsAtEnd(s *state) bool {
	for i := range a.programs {
		p := &a.programs[i]
		if a.advance(p, s.progress[i], s.previous, textEdge).matched == p.avoid {
			return false
		}
	}
	return true
}

// follow returns the state after one more character, or nil if no member continues that way.
func (a *automaton) follow(from *state, c rune) *state {
	const workPerProgram = 4
	if a.work > maxWork {
		a.truncated = true
		return nil
	}
	progresses := make([]progress, len(a.programs))
	for i := range a.programs {
		p := &a.programs[i]
		progresses[i] = a.advance(p, from.progress[i], from.previous, c)
		if p.rulesOut(progresses[i]) {
			return nil
		}
	}
	a.work += workPerProgram * len(a.programs)
	return a.intern(progresses, a.assertedContext(c))
}

// assertedContext is contextOf without the differences that no program asks about, which keeps the states few.
func (a *automaton) assertedContext(c rune) rune {
	switch context := contextOf(c); {
	case context == 'a' && a.asserts&(syntax.EmptyWordBoundary|syntax.EmptyNoWordBoundary) != 0:
		return context
	case context == '\n' && a.asserts&syntax.EmptyBeginLine != 0:
		return context
	}
	return ' '
}

func (a *automaton) successors(s *state) []*state {
	if !s.expanded {
		s.expanded = true
		for i, class := range a.classes {
			s.next[i] = a.follow(s, class[0])
		}
	}
	return s.next
}

// nthLength returns the ith of the lengths that have members, from the shortest.
func (a *automaton) nthLength(i int) (int, bool) {
	since := max(a.depth, a.rules.MinLength)
	for len(a.lengths) <= i && len(a.layer) > 0 {
		if a.depth >= a.rules.MinLength && slices.ContainsFunc(a.layer, func(s *state) bool { return s.accepts }) {
			a.lengths = append(a.lengths, a.depth)
			since = a.depth + 1
		}
		// Once a layer holds only states that were seen since the last member, no later one has a member.
		fresh := a.nextLayer(since)
		if !fresh || a.rules.tooLong(a.depth) {
			a.layer = nil
		} else if a.depth > longestMember || a.work > 2*maxWork {
			a.layer, a.truncated = nil, true
		}
	}
	if i < len(a.lengths) {
		return a.lengths[i], true
	}
	return 0, false
}

// nextLayer moves to the next layer, and reports whether it has a state that no layer from the depth since had.
func (a *automaton) nextLayer(since int) (fresh bool) {
	var layer []*state
	a.depth++
	for _, from := range a.layer {
		for _, s := range a.successors(from) {
			if s != nil && s.inLayer <= a.depth {
				fresh = fresh || s.inLayer <= since
				s.inLayer = a.depth + 1
				layer = append(layer, s)
			}
		}
		a.work += len(a.classes)
	}
	a.layer = layer
	return fresh
}
