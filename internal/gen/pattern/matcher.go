package pattern

import (
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"
	"sync"
)

// Matcher tests text against a translated expression, which may look around. It is safe for concurrent use.
type Matcher interface {
	// Match reports whether the expression matches anywhere in the text.
	Match(text []byte) bool
}

// NewMatcher must be used in place of regexp.Compile for what FromPOSIX returns.
func NewMatcher(expression string) (Matcher, error) {
	compiled, err := regexp.Compile(expression)
	if err != nil {
		return nil, fmt.Errorf("bad pattern: %w", err)
	}
	if !slices.ContainsFunc(compiled.SubexpNames(), isLookaround) {
		return compiled, nil
	}
	_, p, err := compileProgram(expression)
	if err != nil {
		return nil, err
	}
	return &lookaroundMatcher{program: p, runs: sync.Pool{New: func() any { return &matcherRun{} }}}, nil
}

func compileProgram(expression string) (*syntax.Regexp, program, error) {
	tree, err := syntax.Parse(expression, syntax.Perl)
	if err != nil {
		return nil, program{}, fmt.Errorf("bad pattern: %w", err)
	}
	code, err := syntax.Compile(tree.Simplify())
	if err != nil {
		return nil, program{}, fmt.Errorf("bad pattern: %w", err)
	}
	if len(code.Inst) > maxInstructions {
		return nil, program{}, ErrTooComplex
	}
	return tree, newProgram(code, tree.CapNames()), nil
}

type lookaroundMatcher struct {
	program program
	runs    sync.Pool
}

// matcherRun keeps the steps that earlier texts took, as working one out costs far more than looking it up.
type matcherRun struct {
	stepper
	start  *matcherState
	states map[string]*matcherState
}

type matcherState struct {
	progress
	previous rune
	next     map[rune]*matcherState
}

func (m *lookaroundMatcher) Match(text []byte) bool {
	const mostStates = 5000
	run, _ := m.runs.Get().(*matcherRun)
	defer m.runs.Put(run)
	if run.start == nil || len(run.states) > mostStates {
		*run = matcherRun{start: &matcherState{previous: textEdge, next: map[rune]*matcherState{}}, states: map[string]*matcherState{}}
	}
	at := run.start
	for _, c := range string(text) {
		at = run.follow(&m.program, at, c)
	}
	return run.follow(&m.program, at, textEdge).matched
}

func (r *matcherRun) follow(p *program, from *matcherState, c rune) *matcherState {
	if known := from.next[c]; known != nil {
		return known
	}
	to := r.advance(p, from.progress, from.previous, c)
	key := string(stateKey([]progress{to}, contextOf(c)))
	if r.states[key] == nil {
		r.states[key] = &matcherState{progress: to, previous: contextOf(c), next: map[rune]*matcherState{}}
	}
	from.next[c] = r.states[key]
	return from.next[c]
}
