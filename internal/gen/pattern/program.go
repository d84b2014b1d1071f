package pattern

import (
	"regexp/syntax"
	"slices"
)

const maxInstructions = 300_000

// program is one expression as a nondeterministic automaton.
type program struct {
	*syntax.Prog
	avoid    bool
	anchored bool
	// asserts are the kinds of empty-width assertion that it makes.
	asserts syntax.EmptyOp
	// groups are the names of its groups, by number.
	groups       []string
	lookarounds  map[uint32]lookaround
	behindBodies []uint32
}

func newProgram(code *syntax.Prog, groups []string) program {
	p := program{Prog: code, groups: groups, lookarounds: findLookarounds(code, groups)}
	p.anchored = p.startsAnchored()
	for _, look := range p.lookarounds {
		if look.behind && !slices.Contains(p.behindBodies, look.body) {
			p.behindBodies = append(p.behindBodies, look.body)
		}
	}
	slices.Sort(p.behindBodies)
	for i := range code.Inst {
		if code.Inst[i].Op == syntax.InstEmptyWidth {
			p.asserts |= syntax.EmptyOp(code.Inst[i].Arg)
		}
	}
	return p
}

// progress is how far one program has got in a text.
type progress struct {
	matched bool
	threads []uint32
	// A program that looks around has these instead of threads. It has matched if the rest of the text meets pending.
	pending condition
	behind  []conditionalThread
}

// rulesOut reports whether no text that has come so far can be a member.
func (p *program) rulesOut(at progress) bool {
	if p.avoid {
		return at.matched
	}
	return p.anchored && !at.matched && len(at.threads) == 0 && at.pending == never
}

// textEdge stands for the character before the first, or after the last.
const textEdge = -1

// stepper advances programs. It holds the scratch space for that.
type stepper struct {
	*conditions
	visited []int
	round   int
	stack   []uint32
	// work counts the instructions visited.
	work int
}

// advance reads the character next, after previous. Either may be textEdge.
func (s *stepper) advance(p *program, from progress, previous, next rune) progress {
	if from.matched {
		return from
	}
	if len(p.lookarounds) > 0 {
		return s.advanceLookingAround(p, from, previous, next)
	}
	if len(s.visited) < len(p.Inst) {
		s.visited = make([]int, len(p.Inst))
	}
	s.round++
	context := syntax.EmptyOpContext(previous, next)
	s.stack = append(append(s.stack[:0], from.threads...), uint32(p.Start))
	var threads []uint32
	for len(s.stack) > 0 {
		pc := s.stack[len(s.stack)-1]
		s.stack = s.stack[:len(s.stack)-1]
		if s.visited[pc] == s.round {
			continue
		}
		s.visited[pc] = s.round
		s.work++
		switch inst := &p.Inst[pc]; inst.Op {
		case syntax.InstMatch:
			return progress{matched: true}
		case syntax.InstAlt, syntax.InstAltMatch:
			s.stack = append(s.stack, inst.Out, inst.Arg)
		case syntax.InstCapture, syntax.InstNop:
			s.stack = append(s.stack, inst.Out)
		case syntax.InstEmptyWidth:
			if syntax.EmptyOp(inst.Arg)&^context == 0 {
				s.stack = append(s.stack, inst.Out)
			}
		case syntax.InstRune, syntax.InstRune1, syntax.InstRuneAny, syntax.InstRuneAnyNotNL:
			if next >= 0 && inst.MatchRune(next) {
				threads = append(threads, inst.Out)
			}
		case syntax.InstFail:
		}
	}
	slices.Sort(threads)
	return progress{threads: slices.Compact(threads)}
}
