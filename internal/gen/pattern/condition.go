package pattern

import "math"

// condition says what the rest of a text must be like. It is a boolean function of
// variables, each of which means that the rest leads from one instruction to the end
// of its group. As it is a node of a binary decision diagram, equal functions are equal numbers.
type condition uint32

const (
	never condition = iota
	always
)

// decision is a condition that depends on a variable, and then only on greater ones.
type decision struct {
	variable        uint32
	ifTrue, ifFalse condition
}

// conditions holds the diagram.
type conditions struct {
	decisions []decision
	numbers   map[decision]condition
	chosen    map[[3]condition]condition
}

func newConditions() *conditions {
	constant := decision{variable: math.MaxUint32}
	return &conditions{
		decisions: []decision{never: constant, always: constant},
		numbers:   map[decision]condition{},
		chosen:    map[[3]condition]condition{},
	}
}

func (c *conditions) variable(pc uint32) condition { return c.number(decision{pc, always, never}) }
func (c *conditions) and(a, b condition) condition { return c.choose(a, b, never) }
func (c *conditions) or(a, b condition) condition  { return c.choose(a, always, b) }
func (c *conditions) not(a condition) condition    { return c.choose(a, never, always) }

func (c *conditions) number(d decision) condition {
	if d.ifTrue == d.ifFalse {
		return d.ifTrue
	}
	n, known := c.numbers[d]
	if !known {
		n = condition(len(c.decisions))
		c.decisions, c.numbers[d] = append(c.decisions, d), n
	}
	return n
}

// choose is "if test then yes else no".
func (c *conditions) choose(test, yes, no condition) condition {
	switch {
	case test == always, yes == no:
		return yes
	case test == never:
		return no
	case yes == always && no == never:
		return test
	}
	operands := [3]condition{test, yes, no}
	if result, known := c.chosen[operands]; known {
		return result
	}
	first := min(c.decisions[test].variable, c.decisions[yes].variable, c.decisions[no].variable)
	ifTrue, ifFalse := operands, operands
	for i, operand := range operands {
		if d := c.decisions[operand]; d.variable == first {
			ifTrue[i], ifFalse[i] = d.ifTrue, d.ifFalse
		}
	}
	result := c.number(decision{first, c.choose(ifTrue[0], ifTrue[1], ifTrue[2]), c.choose(ifFalse[0], ifFalse[1], ifFalse[2])})
	c.chosen[operands] = result
	return result
}
