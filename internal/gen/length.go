package gen

import (
	"bytes"
	"math"
	"unicode/utf8"
)

// lengths bound the characters of a text.
type lengths struct{ min, max int }

func lengthOptions() []Option {
	return []Option{
		{Name: "length_max", Aliases: []string{"max_length", "length", "max"}, Type: IntOption, Summary: "the most characters"},
		{Name: "length_min", Aliases: []string{"min_length", "min"}, Type: IntOption, Summary: "the fewest characters"},
	}
}

func lengthsOf(args *Args) (l lengths, err error) {
	l.max = math.MaxInt32
	if args.Has("length_max") {
		if l.max, err = args.Int("length_max", 1, math.MaxInt32); err != nil {
			return l, err
		}
	}
	if l.min, err = args.Int("length_min", 0, MaxLength); err != nil {
		return l, err
	}
	if l.min > l.max {
		return l, args.errReversed("length_min", "length_max")
	}
	return l, nil
}

func countCharacters(b []byte) int {
	count := 0
	for _, c := range b {
		if utf8.RuneStart(c) {
			count++
		}
	}
	return count
}

func (l lengths) tooLong(b []byte) bool { return len(b) > l.max && countCharacters(b) > l.max }

func (l lengths) tooShort(b []byte) bool { return l.min > 0 && l.missing(b) > 0 }

func (l lengths) missing(b []byte) int { return l.min - countCharacters(b) }

// endOffset returns the offset of the first character too many, in a text that is too long.
func (l lengths) endOffset(b []byte) int {
	at := 0
	for range l.max {
		_, size := utf8.DecodeRune(b[at:])
		at += size
	}
	return at
}

// sentenceEnd returns the end of the last whole sentence that fits, or 0.
func (l lengths) sentenceEnd(b []byte) int {
	const shortestSentence = 8 // anything less is an abbreviation
	for end := l.endOffset(b); end >= shortestSentence; end-- {
		stop := b[end-1] == '.' || b[end-1] == '?' || b[end-1] == '!'
		if stop && b[end] == ' ' {
			return end
		}
	}
	return 0
}

// truncate ends a long text on a sentence, or else on a word, or else wherever it must.
func (l lengths) truncate(b []byte) []byte {
	if end := l.sentenceEnd(b); end > 0 && !l.tooShort(b[:end]) {
		return b[:end]
	}
	limit := l.endOffset(b)
	if end := bytes.LastIndexAny(b[:limit+1], " -_"); end > 0 {
		if words := withoutDanglingEnd(b[:end]); len(words) > 0 && !l.tooShort(words) {
			return words
		}
	}
	if b[limit-1] == ' ' {
		b[limit-1] = '.'
	}
	return b[:limit]
}

// withoutDanglingEnd drops the punctuation and the small words that cannot end a phrase.
func withoutDanglingEnd(b []byte) []byte {
	for {
		b = bytes.TrimRight(b, " ,;:&-_")
		last := bytes.LastIndexAny(b, " -_")
		switch string(b[last+1:]) {
		case "a", "an", "the", "and", "or", "of", "for", "to", "in", "on", "with", "by", "at", "from", "is", "about":
			if last > 0 {
				b = b[:last]
				continue
			}
		}
		return b
	}
}
