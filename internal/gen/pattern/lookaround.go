package pattern

import (
	"regexp/syntax"
	"slices"
)

// RE2 has no look-ahead or look-behind. A translation writes each as a group with
// one of these names, which RE2 can parse, and which only this package can match.
const (
	aheadGroup     = "_ahead"
	notAheadGroup  = "_not_ahead"
	behindGroup    = "_behind"
	notBehindGroup = "_not_behind"
)

func isLookaround(group string) bool {
	return slices.Contains([]string{aheadGroup, notAheadGroup, behindGroup, notBehindGroup}, group)
}

// lookaroundGroup reads what opens a look-around after its parenthesis, and returns the name for its group, or "".
func (t *translator) lookaroundGroup() string {
	switch {
	case t.skip("?="):
		return aheadGroup
	case t.skip("?!"):
		return notAheadGroup
	case t.skip("?<="):
		return behindGroup
	case t.skip("?<!"):
		return notBehindGroup
	}
	return ""
}

// lookaround is one look-ahead or look-behind of a program.
type lookaround struct {
	behind, negated bool
	// body is its first instruction, which the copies in a repetition share. after is the one that follows it.
	body, after uint32
}

// findLookarounds returns a program's look-arounds by the instruction that opens each. groups are the names of its groups.
func findLookarounds(code *syntax.Prog, groups []string) map[uint32]lookaround {
	found := map[uint32]lookaround{}
	opened, bodies := map[uint32]uint32{}, map[uint32]uint32{}
	for pc, inst := range code.Inst {
		group := inst.Arg / 2
		if inst.Op != syntax.InstCapture || !isLookaround(groups[group]) {
			continue
		}
		if opens := inst.Arg%2 == 0; opens {
			opened[group] = uint32(pc)
			continue
		}
		if _, known := bodies[group]; !known {
			bodies[group] = code.Inst[opened[group]].Out
		}
		name := groups[group]
		found[opened[group]] = lookaround{
			behind:  name == behindGroup || name == notBehindGroup,
			negated: name == notAheadGroup || name == notBehindGroup,
			body:    bodies[group], after: inst.Out,
		}
	}
	return found
}

// startsAnchored is Prog.StartCond without a ^ that stands inside a look-around.
func (p *program) startsAnchored() bool {
	for pc := uint32(p.Start); ; {
		inst := &p.Inst[pc]
		look, opens := p.lookarounds[pc]
		switch {
		case opens:
			pc = look.after
		case inst.Op == syntax.InstEmptyWidth && syntax.EmptyOp(inst.Arg)&syntax.EmptyBeginText != 0:
			return true
		case inst.Op == syntax.InstEmptyWidth, inst.Op == syntax.InstNop, inst.Op == syntax.InstCapture:
			pc = inst.Out
		default:
			return false
		}
	}
}
