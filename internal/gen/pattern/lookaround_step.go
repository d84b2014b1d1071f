package pattern

import (
	"maps"
	"regexp/syntax"
	"slices"
)

// conditionalThread stands at an instruction, provided that the rest of the text meets a condition.
type conditionalThread struct {
	// body is that of its look-behind, in a thread that is kept from one character to the next.
	body, pc uint32
	provided condition
}

// lookaroundStep reads one character with a program that looks around. Where a plain
// program has a set of threads, this one has a condition on the text that is still to come.
type lookaroundStep struct {
	*stepper
	program *program
	from    progress
	context syntax.EmptyOp
	next    rune
	// These remember the results of succeeds, afterCharacter and lookBehind.
	succeeded map[uint32]condition
	advanced  map[condition]condition
	behind    map[uint32]closure
}

// closure is where threads get to by reading the character, and on what conditions.
type closure struct {
	// ended is for those that reach the end of their group before it.
	ended condition
	moved map[uint32]condition
}

func (s *stepper) advanceLookingAround(p *program, from progress, previous, next rune) progress {
	if s.conditions == nil {
		s.conditions = newConditions()
	}
	step := lookaroundStep{
		stepper: s, program: p, from: from, context: syntax.EmptyOpContext(previous, next), next: next,
		succeeded: map[uint32]condition{}, advanced: map[condition]condition{}, behind: map[uint32]closure{},
	}
	to := progress{pending: s.or(step.afterCharacter(from.pending), step.succeeds(uint32(p.Start)))}
	if to.pending == always {
		return progress{matched: true}
	}
	for _, body := range p.behindBodies {
		moved := step.lookBehind(body).moved
		for _, pc := range slices.Sorted(maps.Keys(moved)) {
			to.behind = append(to.behind, conditionalThread{body, pc, moved[pc]})
		}
	}
	return to
}

// afterCharacter restates a condition for the text that follows the character.
func (s *lookaroundStep) afterCharacter(c condition) condition {
	if c == never || c == always {
		return c
	}
	result, known := s.advanced[c]
	if !known {
		s.work++
		d := s.decisions[c]
		result = s.choose(s.succeeds(d.variable), s.afterCharacter(d.ifTrue), s.afterCharacter(d.ifFalse))
		s.advanced[c] = result
	}
	return result
}

// succeeds is the condition on which a thread that stands before the character ever reaches the end of its group.
func (s *lookaroundStep) succeeds(pc uint32) condition {
	result, known := s.succeeded[pc]
	if known {
		return result
	}
	reached := s.follow([]conditionalThread{{pc: pc, provided: always}})
	result = reached.ended
	for to, provided := range reached.moved {
		result = s.or(result, s.and(provided, s.variable(to)))
	}
	s.succeeded[pc] = result
	return result
}

// lookBehind follows the threads of one body, with a new one, as its match may start anywhere.
func (s *lookaroundStep) lookBehind(body uint32) closure {
	if known, ok := s.behind[body]; ok {
		return known
	}
	threads := []conditionalThread{{pc: body, provided: always}}
	for _, thread := range s.from.behind {
		if thread.body == body {
			threads = append(threads, conditionalThread{pc: thread.pc, provided: s.afterCharacter(thread.provided)})
		}
	}
	s.behind[body] = s.follow(threads)
	return s.behind[body]
}

func (s *lookaroundStep) holds(look lookaround) condition {
	var matches condition
	if look.behind {
		matches = s.lookBehind(look.body).ended
	} else {
		matches = s.succeeds(look.body)
	}
	if look.negated {
		return s.not(matches)
	}
	return matches
}

// follow visits an instruction again whenever it is reached on a wider condition.
func (s *lookaroundStep) follow(threads []conditionalThread) closure {
	result, reached := closure{moved: map[uint32]condition{}}, map[uint32]condition{}
	for len(threads) > 0 {
		pc, provided := threads[len(threads)-1].pc, threads[len(threads)-1].provided
		threads = threads[:len(threads)-1]
		if provided = s.or(provided, reached[pc]); provided == reached[pc] {
			continue
		}
		reached[pc] = provided
		s.work++
		goTo := func(pc uint32) { threads = append(threads, conditionalThread{pc: pc, provided: provided}) }
		look, opens := s.program.lookarounds[pc]
		switch inst := &s.program.Inst[pc]; {
		case opens:
			provided = s.and(provided, s.holds(look))
			goTo(look.after)
		case inst.Op == syntax.InstMatch, inst.Op == syntax.InstCapture && isLookaround(s.program.groups[inst.Arg/2]):
			result.ended = s.or(result.ended, provided)
		case inst.Op == syntax.InstAlt, inst.Op == syntax.InstAltMatch:
			goTo(inst.Out)
			goTo(inst.Arg)
		case inst.Op == syntax.InstCapture, inst.Op == syntax.InstNop:
			goTo(inst.Out)
		case inst.Op == syntax.InstEmptyWidth:
			if syntax.EmptyOp(inst.Arg)&^s.context == 0 {
				goTo(inst.Out)
			}
		case inst.Op != syntax.InstFail && s.next >= 0 && inst.MatchRune(s.next):
			result.moved[inst.Out] = s.or(result.moved[inst.Out], provided)
		}
	}
	return result
}
