package pattern

import (
	"regexp/syntax"
	"slices"
	"unicode"
	"unicode/utf8"
)

// samplerBuilder collects the runs: the repeats of one character that have no near upper bound.
type samplerBuilder struct {
	runs         []*sampler
	wholeClasses bool
}

func newSampler(tree *syntax.Regexp, rules Rules) *sampler {
	builder := samplerBuilder{wholeClasses: rules.WholeClasses}
	whole := &sampler{sequence: []*sampler{builder.build(tree)}}
	padding := func() *sampler {
		return builder.run(&sampler{characters: []rune(lowerLetters)}, 0, longestMember)
	}
	if !anchored(tree, syntax.OpBeginText) {
		whole.sequence = slices.Insert(whole.sequence, 0, padding())
	}
	if !anchored(tree, syntax.OpEndText) {
		whole.sequence = append(whole.sequence, padding())
	}
	builder.fitRuns(whole.shortest(), rules)
	return whole
}

// fitRuns shares out among the runs the characters that a usual length leaves.
func (b *samplerBuilder) fitRuns(shortest int, rules Rules) {
	const usualLength, leastShare = 16, 4
	count := len(b.runs)
	if count == 0 {
		return
	}
	most := max((usualLength-shortest)/count, leastShare)
	required := (rules.MinLength - shortest + count - 1) / count
	least := max(most/2, required)
	most = max(most, least+2)
	if rules.MaxLength > 0 {
		spare := max(rules.MaxLength-shortest, 0)
		most = min(most, spare/count)
	}
	for _, run := range b.runs {
		run.most = min(run.least+most, run.most)
		run.least = min(run.least+least, run.most)
	}
}

func anchored(tree *syntax.Regexp, anchor syntax.Op) bool {
	switch {
	case isLookaround(tree.Name):
		return false
	case tree.Op == syntax.OpAlternate:
		return slices.ContainsFunc(tree.Sub, func(sub *syntax.Regexp) bool { return anchored(sub, anchor) })
	case tree.Op != syntax.OpConcat && tree.Op != syntax.OpCapture:
		return tree.Op == anchor
	case anchor == syntax.OpBeginText:
		return anchored(tree.Sub[0], anchor)
	}
	return anchored(tree.Sub[len(tree.Sub)-1], anchor)
}

func (b *samplerBuilder) build(tree *syntax.Regexp) *sampler {
	if isLookaround(tree.Name) {
		return &sampler{}
	}
	var parts []*sampler
	for _, sub := range tree.Sub {
		parts = append(parts, b.build(sub))
	}
	switch tree.Op {
	case syntax.OpLiteral:
		return &sampler{literal: literalText(tree)}
	case syntax.OpCharClass:
		return &sampler{characters: b.naturalIn(tree.Rune)}
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return &sampler{characters: b.naturalIn([]rune{'a', 'z'})}
	case syntax.OpAlternate:
		return &sampler{choices: parts}
	case syntax.OpCapture:
		return parts[0]
	case syntax.OpStar:
		return b.repeat(parts[0], 0, -1)
	case syntax.OpPlus:
		return b.repeat(parts[0], 1, -1)
	case syntax.OpQuest:
		return b.repeat(parts[0], 0, 1)
	case syntax.OpRepeat:
		return b.repeat(parts[0], tree.Min, tree.Max)
	default:
		return &sampler{sequence: parts}
	}
}

func literalText(tree *syntax.Regexp) (text []byte) {
	for _, c := range tree.Rune {
		if tree.Flags&syntax.FoldCase != 0 {
			c = unicode.ToLower(c)
		}
		text = utf8.AppendRune(text, c)
	}
	return text
}

func (b *samplerBuilder) repeat(part *sampler, least, most int) *sampler {
	const near = 16
	if most < 0 {
		most = longestMember
	}
	switch {
	case len(part.characters) > 0 && tierOf(part.characters[0]) == controlTier:
		most = least
	case slices.Equal(part.characters, []rune{' '}) || string(part.literal) == " ":
		most = max(least, min(most, 1))
	case most-least <= near:
	case len(part.characters) > 1:
		return b.run(part, least, most)
	default:
		most = least + 2
	}
	return &sampler{repeated: part, least: least, most: most}
}

func (b *samplerBuilder) run(part *sampler, least, most int) *sampler {
	run := &sampler{repeated: part, least: least, most: most}
	b.runs = append(b.runs, run)
	return run
}

// naturalIn returns the characters to draw for a class. A short class was
// spelled out, so all of it is meant; one that takes nearly anything gets letters.
func (b *samplerBuilder) naturalIn(ranges []rune) []rune {
	const short, nearlyAnything = 12, 80
	var candidates []rune
	ascii := 0
	for i := 0; i < len(ranges) && len(candidates) < manyNonASCII; i += 2 {
		first, last := max(ranges[i], 1), min(ranges[i+1], ranges[i]+manyNonASCII)
		for c := first; c <= last; c++ {
			if c >= utf8.RuneSelf && ascii > short {
				break
			}
			candidates = append(candidates, c)
			if c < utf8.RuneSelf && tierOf(c) < controlTier {
				ascii++
			}
		}
	}
	mostlyNonASCII := ascii <= short && len(candidates) > 2*short
	switch {
	case len(candidates) <= short:
		return preferred(candidates, nonASCIITier)
	case ascii >= nearlyAnything:
		return preferred(candidates, lowerTier)
	case b.wholeClasses || mostlyNonASCII:
		return preferred(candidates, nonASCIITier)
	}
	return preferred(candidates, digitTier)
}
