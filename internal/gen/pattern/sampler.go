package pattern

import (
	"regexp/syntax"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/gen/random"
)

// sampler is a part of an expression's syntax tree, ready to draw from. It
// ignores assertions and the other expressions, so what it gives must be checked.
type sampler struct {
	literal    []byte
	characters []rune
	sequence   []*sampler
	choices    []*sampler
	// repeated is drawn from least to most times.
	repeated    *sampler
	least, most int
}

func (s *sampler) append(b []byte, r *random.Rand) []byte {
	budget := 2 * longestMember
	return s.appendWithin(b, r, &budget)
}

func (s *sampler) appendWithin(b []byte, r *random.Rand, budget *int) []byte {
	*budget -= 1 + len(s.literal)
	switch {
	case *budget < 0:
		return b
	case len(s.characters) > 0:
		return utf8.AppendRune(b, s.characters[r.IntN(len(s.characters))])
	case s.choices != nil:
		return s.choices[r.IntN(len(s.choices))].appendWithin(b, r, budget)
	case s.repeated != nil:
		for range s.least + r.IntN(s.most-s.least+1) {
			b = s.repeated.appendWithin(b, r, budget)
		}
	}
	for _, part := range s.sequence {
		b = part.appendWithin(b, r, budget)
	}
	return append(b, s.literal...)
}

// chooseSampler keeps the sampler of the expression whose draws most often fit all the rules.
func (l *Language) chooseSampler(trees []*syntax.Regexp) {
	const trials = 16
	var r random.Rand
	for _, tree := range trees {
		candidate := newSampler(tree, l.rules)
		var hits [][]byte
		for i := range int64(trials) {
			r.Reset(0, i)
			if text := candidate.append(nil, &r); l.acceptable(text) {
				hits = append(hits, text)
			}
		}
		if len(hits) <= len(l.knownMembers) {
			continue
		}
		l.knownMembers = hits
		if len(hits) >= trials/4 {
			l.sampler = candidate
		}
	}
}

func (s *sampler) shortest() int {
	length := utf8.RuneCount(s.literal) + min(len(s.characters), 1)
	for _, part := range s.sequence {
		length += part.shortest()
	}
	for i, choice := range s.choices {
		if own := choice.shortest(); i == 0 || own < length {
			length = own
		}
	}
	if s.repeated != nil {
		return s.least * s.repeated.shortest()
	}
	return length
}
