package pattern

import (
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// How many characters beyond ASCII stand for each class of them.
const (
	fewNonASCII  = 64
	manyNonASCII = 4096
)

// tier ranks characters, from the most natural.
type tier uint8

const lowerLetters = "abcdefghijklmnopqrstuvwxyz"

const (
	lowerTier tier = iota
	digitTier
	upperTier
	joinerTier
	punctuationTier
	spaceTier
	nonASCIITier
	controlTier
)

func tierOf(c rune) tier {
	switch {
	case c >= 'a' && c <= 'z':
		return lowerTier
	case c >= '0' && c <= '9':
		return digitTier
	case c >= 'A' && c <= 'Z':
		return upperTier
	case c == '-' || c == '_' || c == '.':
		return joinerTier
	case c == ' ':
		return spaceTier
	case !unicode.IsPrint(c) || unicode.IsMark(c):
		return controlTier
	case c < utf8.RuneSelf:
		return punctuationTier
	}
	return nonASCIITier
}

// preferred returns the candidates up to the tier free, and at least the most natural ones.
// Capitals stand in for small letters where there are none.
func preferred(candidates []rune, free tier) []rune {
	best := controlTier
	for _, c := range candidates {
		best = min(best, tierOf(c))
	}
	if best != lowerTier {
		free = max(free, best, upperTier)
	}
	return slices.DeleteFunc(slices.Clone(candidates), func(c rune) bool { return tierOf(c) > free })
}

// foldKey is the same for characters that a collation may take as equal.
func foldKey(c rune) rune {
	if c >= utf8.RuneSelf {
		c, _ = utf8.DecodeRuneInString(norm.NFKD.String(string(c)))
		if at := slices.Index([]rune("ßæðøđħıłœ"), unicode.ToLower(c)); at >= 0 {
			return rune("sadodhilo"[at])
		}
	}
	return unicode.ToLower(unicode.ToUpper(c))
}

// classify splits the characters into classes that no program tells apart. NUL is in none, as databases refuse it.
func classify(programs []program, ascii bool, pool int) [][]rune {
	tests := runeTests(programs)
	var classes [][]rune
	index := map[string]int{}
	signature := make([]byte, 0, len(tests)+1)
	for _, span := range spans(tests, ascii) {
		signature = append(signature[:0], byte(contextOf(span[0])))
		for _, test := range tests {
			var matches byte
			if test.MatchRune(span[0]) {
				matches = 1
			}
			signature = append(signature, matches)
		}
		at, known := index[string(signature)]
		if !known {
			at = len(classes)
			index[string(signature)] = at
			classes = append(classes, nil)
		}
		classes[at] = appendSpan(classes[at], span, pool)
	}
	return classes
}

// appendSpan adds characters to a class until it has pool of them beyond ASCII.
func appendSpan(class []rune, span [2]rune, pool int) []rune {
	foreign := 0
	for i := len(class) - 1; i >= 0 && class[i] >= utf8.RuneSelf; i-- {
		foreign++
	}
	for c := span[0]; c <= min(span[1], span[0]+rune(2*pool)) && foreign < pool; c++ {
		if c < utf8.RuneSelf || len(class) == 0 || tierOf(c) == nonASCIITier {
			class = append(class, c)
			foreign++
		}
	}
	return class
}

// contextOf returns a character that assertions such as \b treat as they do c.
func contextOf(c rune) rune {
	switch {
	case c == '\n':
		return c
	case syntax.IsWordChar(c):
		return 'a'
	}
	return ' '
}

// runeTests returns one instruction for each distinct set of characters in the programs.
func runeTests(programs []program) []*syntax.Inst {
	var tests []*syntax.Inst
	shared := map[*rune]bool{}
	equal := map[string]bool{}
	for _, p := range programs {
		for i := range p.Inst {
			inst := &p.Inst[i]
			if len(inst.Rune) == 0 || shared[&inst.Rune[0]] {
				continue
			}
			shared[&inst.Rune[0]] = true
			key := strings.Repeat("i", int(inst.Arg)) + ":" + string(inst.Rune) // Arg holds the flag for folding case
			if !equal[key] {
				equal[key] = true
				tests = append(tests, inst)
			}
		}
	}
	return tests
}

// spans returns runs of characters that every test treats alike: ASCII one by one, and then the others, letters first.
func spans(tests []*syntax.Inst, ascii bool) [][2]rune {
	var result [][2]rune
	for c := rune(1); c < utf8.RuneSelf; c++ {
		result = append(result, [2]rune{c, c})
	}
	if ascii {
		return result
	}
	const firstLetter, surrogates, afterSurrogates = 'à', 0xd800, 0xe000
	cuts := []rune{utf8.RuneSelf, firstLetter, surrogates, afterSurrogates, unicode.MaxRune + 1}
	for _, test := range tests {
		if first := test.Rune[0]; len(test.Rune) == 1 {
			cuts = append(cuts, first, first+1)
			for c := unicode.SimpleFold(first); c != first; c = unicode.SimpleFold(c) {
				cuts = append(cuts, c, c+1)
			}
			continue
		}
		for i, c := range test.Rune {
			cuts = append(cuts, c+rune(i%2)) // the runes are pairs of a first and a last
		}
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	var symbols [][2]rune
	for i, c := range cuts[:len(cuts)-1] {
		switch span := [2]rune{c, cuts[i+1] - 1}; {
		case c < utf8.RuneSelf, utf16.IsSurrogate(c):
			continue
		case c < firstLetter:
			symbols = append(symbols, span)
		default:
			result = append(result, span)
		}
	}
	return append(result, symbols...)
}
