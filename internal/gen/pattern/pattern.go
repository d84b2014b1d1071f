// Package pattern makes strings that match some regular expressions and avoid others.
//
// The expressions are run side by side as one automaton, whose states are made
// only when a search reaches them. Counting its paths numbers the members, which
// gives distinct strings with no set to remember them in. Random members come
// from an expression's syntax tree where that works, as those look more natural.
//
// Start at [Compile]. It takes RE2 expressions, into which sql.go and posix.go
// translate the patterns of databases, and which lookaround.go extends. Then sampler.go draws from a syntax
// tree, and automaton.go, numbering.go and members.go find, count and spell the members.
package pattern

import (
	"errors"
	"regexp/syntax"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/gen/random"
)

// Errors of Compile, besides those of syntax.
var (
	ErrEmpty      = errors.New("no text fits the patterns and the length")
	ErrTooComplex = errors.New("the patterns are too complex to find a text that fits them")
)

// MaxCount is where counts saturate.
const MaxCount = 1 << 62

// Rules describe a set of strings.
type Rules struct {
	// Match and Avoid are RE2 expressions. As in SQL, they match anywhere unless anchored.
	Match, Avoid []string
	// MinLength and MaxLength count characters. A MaxLength of 0 is no limit.
	MinLength, MaxLength int
	// Folds keeps numbered members distinct even if case, accents and trailing spaces are ignored.
	Folds bool
	// ASCII forbids all other characters.
	ASCII bool
	// WholeClasses makes random members use all of a class such as [A-Za-z_], and not only its most natural part.
	WholeClasses bool
}

func (r *Rules) tooLong(length int) bool { return r.MaxLength > 0 && length > r.MaxLength }

// Language is the set of strings that some Rules allow. It is safe for concurrent use.
type Language struct {
	rules        Rules
	match, avoid []Matcher
	programs     []program
	sampler      *sampler
	// knownMembers are members that the automaton visits first, so that it has some even if it meets its bound.
	knownMembers [][]byte
	// natural is what Append falls back on, and numbered is what AppendNth gives.
	natural, numbered members
}

// Compile returns the language of the rules, or ErrEmpty if it has no member.
func Compile(rules Rules) (*Language, error) {
	l := &Language{rules: rules}
	var trees []*syntax.Regexp
	for _, expression := range rules.Match {
		tree, err := l.add(expression, false)
		if err != nil {
			return nil, err
		}
		trees = append(trees, tree)
	}
	for _, expression := range rules.Avoid {
		if _, err := l.add(expression, true); err != nil {
			return nil, err
		}
	}
	if rules.tooLong(rules.MinLength) {
		return nil, ErrEmpty
	}
	if rules.MinLength > longestMember {
		return nil, ErrTooComplex
	}
	l.chooseSampler(trees)
	machine := l.newAutomaton(fewNonASCII)
	l.natural = machine.number(1)
	l.numbered = l.natural
	switch {
	case l.natural.count > 0:
		return l, nil
	case machine.truncated:
		return nil, ErrTooComplex
	}
	return nil, ErrEmpty
}

func (l *Language) add(expression string, avoid bool) (*syntax.Regexp, error) {
	tree, p, err := compileProgram(expression)
	if err != nil {
		return nil, err
	}
	compiled, err := NewMatcher(expression)
	if err != nil {
		return nil, err
	}
	if avoid {
		l.avoid = append(l.avoid, compiled)
	} else {
		l.match = append(l.match, compiled)
	}
	p.avoid = avoid
	l.programs = append(l.programs, p)
	return tree, nil
}

// Contains reports whether text is a member.
func (l *Language) Contains(text []byte) bool {
	length := utf8.RuneCount(text)
	if length < l.rules.MinLength || l.rules.tooLong(length) {
		return false
	}
	if l.rules.ASCII && length != len(text) {
		return false
	}
	for _, expression := range l.match {
		if !expression.Match(text) {
			return false
		}
	}
	for _, expression := range l.avoid {
		if expression.Match(text) {
			return false
		}
	}
	return true
}

// Append appends a random member that looks as natural as the rules allow.
func (l *Language) Append(b []byte, r *random.Rand) []byte {
	const attempts = 6
	start := len(b)
	for i := 0; l.sampler != nil && i < attempts; i++ {
		b = l.sampler.append(b[:start], r)
		if l.acceptable(b[start:]) {
			return b
		}
	}
	return l.natural.appendRandom(b[:start], r)
}

// acceptable is true of a member that looks natural: not empty, and with no space at either end.
func (l *Language) acceptable(text []byte) bool {
	return len(text) > 0 && text[0] != ' ' && text[len(text)-1] != ' ' && l.Contains(text)
}

// Count returns how many members AppendNth can give, up to MaxCount. They are only the most natural ones, until Widen is called.
func (l *Language) Count() uint64 { return l.numbered.count }

// AppendNth appends member n, which must be below Count. Neighbouring numbers give unrelated members.
func (l *Language) AppendNth(b []byte, n uint64) []byte { return l.numbered.appendNth(b, n) }

// Widen returns the language with at least need numbered members, or with as many
// as it can find. It takes in more lengths first, and only then more characters.
func (l *Language) Widen(need uint64) *Language {
	wider := *l
	need = min(need, MaxCount)
	for _, pool := range []int{fewNonASCII, manyNonASCII} {
		addsNothing := pool == manyNonASCII && l.rules.ASCII
		if wider.numbered.count >= need || addsNothing {
			break
		}
		if found := l.newAutomaton(pool).number(need); found.count > wider.numbered.count {
			wider.numbered = found
		}
	}
	return &wider
}
