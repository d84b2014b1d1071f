package gen

import (
	"bytes"
	"errors"

	"github.com/seeder/seeder/internal/gen/locale"
	"github.com/seeder/seeder/internal/gen/random"
)

// buildWordCount writes sentences with low to high words in all. It cuts the last one short only if it has to.
func (p localeText) buildWordCount(args *Args, low, high int) (*Generator, error) {
	loc, err := openLocale(p.locales, args.Locale, args)
	if err != nil {
		return nil, err
	}
	limits := lengths{max: MaxLength}
	if args.Has("words") {
		if limits, err = lengthsOf(args); err != nil {
			return nil, err
		}
	}
	usual, usualErr := loc.Compile("{sentence}")
	brief, briefErr := loc.Compile("{brief_sentence}")
	of := subjectOf(args)
	return Texts(func(b []byte, r *random.Rand) []byte {
		b = appendSentences(b, usual, brief, of.draw(r), low, high)
		if limits.tooLong(b) {
			return limits.truncate(b)
		}
		return b
	}), errors.Join(usualErr, briefErr)
}

// appendSentences aims at a count of words from low to high. A sentence that does not suit the count
// is drawn again, from the usual and the brief ones in turn.
func appendSentences(b []byte, usual, brief locale.Phrase, id uint64, low, high int) []byte {
	const tries, fewestWords = 60, 4
	wanted := low + int(id%uint64(high-low+1))
	words, failed := 0, 0
	for n := uint64(0); words < wanted; n++ {
		start := len(b)
		sentence := usual
		if failed%2 == 1 {
			sentence = brief
		}
		b = sentence.Append(b, random.Mix(id, n), 0)
		b = append(b, ' ')
		total := words + bytes.Count(b[start:], []byte(" "))
		leavesRoom := total >= low || high-total >= fewestWords
		switch {
		case total <= high && (leavesRoom || failed >= tries/2):
			words = total
		case words >= max(low, 1):
			b = b[:start]
			wanted = words
		case failed < tries:
			b = b[:start]
			failed++
		default:
			b = endSentenceAfter(b, start, high-words)
			words = high
		}
	}
	return bytes.TrimSuffix(b, []byte(" "))
}

// endSentenceAfter cuts the sentence at start to so many words.
func endSentenceAfter(b []byte, start, words int) []byte {
	end := start
	for range words {
		end += bytes.IndexByte(b[end:], ' ') + 1
	}
	return append(bytes.TrimRight(b[:end], " ,"), ". "...)
}
