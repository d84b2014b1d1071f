package infer

import (
	"slices"
	"strings"
	"sync"
)

// ruleSet is every table of rules, indexed by the names that they match.
type ruleSet struct {
	// words are those that a run-together name may be made of.
	words     map[string]bool
	topics    index[topic]
	texts     index[textRule]
	numbers   index[numberRule]
	dates     index[dateRule]
	flags     index[flagRule]
	documents index[jsonRule]
}

// textRules joins the tables of text rules, in the order in which they are tried.
func textRules() []textRule {
	return slices.Concat(labelRules(), personRules(), placeRules(), businessRules(), computingRules(), wordListRules())
}

// builtinRules is built once and never changes.
var builtinRules = sync.OnceValue(func() *ruleSet {
	words := map[string]bool{}
	for _, list := range []string{otherWords, knownEndings, trailingWords, neutralWords, tableSuffixWords, actorWords} {
		for word := range strings.FieldsSeq(list) {
			words[word] = true
		}
	}
	return &ruleSet{
		words:     words,
		topics:    newIndex(words, topics(), func(t *topic) string { return t.nouns }),
		texts:     newIndex(words, textRules(), func(r *textRule) string { return r.names }),
		numbers:   newIndex(words, numberRules(), func(r *numberRule) string { return r.names }),
		dates:     newIndex(words, dateRules(), func(r *dateRule) string { return r.names }),
		flags:     newIndex(words, flagRules(), func(r *flagRule) string { return r.names }),
		documents: newIndex(words, jsonRules(), func(r *jsonRule) string { return r.names }),
	}
})

// index finds rules by a name without separators. Of two with the same name, the earlier is tried first.
type index[R any] map[string][]*R

// newIndex reads names such as "first_name forename", and adds their words to known.
// A name that starts with = matches only a whole name, not its end.
func newIndex[R any](known map[string]bool, rules []R, names func(*R) string) index[R] {
	found := index[R]{}
	for i := range rules {
		for pattern := range strings.FieldsSeq(names(&rules[i])) {
			for word := range strings.SplitSeq(strings.TrimPrefix(pattern, "="), "_") {
				known[word] = true
			}
			key := strings.ReplaceAll(pattern, "_", "")
			found[key] = append(found[key], &rules[i])
		}
	}
	return found
}

// trailingWords say how a value is kept, not what it is: bio_raw is a bio.
const trailingWords = "raw lower lowercase upper normalized canonical html cooked rendered markdown plain text txt str string value val en old new in cache cached override list line"

// linkingWords end the part of a name that says what it is: units_in_stock are units.
const linkingWords = "of per in for to on by from with"

// match is a rule, and the words of a name before those that it matched.
type match[R any] struct {
	rule      *R
	qualifier []string
}

// find returns the first rule that accept takes, which may be nil to take any. If no
// ending of the words has one, it drops what follows a linking word, or a trailing word.
func (x index[R]) find(words []string, accept func(match[R]) bool) (match[R], bool) {
	for len(words) > 0 {
		if m, found := x.findEnding(words, accept); found {
			return m, true
		}
		last := len(words) - 1
		if link := indexInList(words[1:], linkingWords); link >= 0 {
			words = words[:link+1]
		} else if inList(words[last], trailingWords) {
			words = words[:last]
		} else {
			break
		}
	}
	return match[R]{}, false
}

// findEnding tries the longest ending of the words first, as it is and then in the singular.
func (x index[R]) findEnding(words []string, accept func(match[R]) bool) (match[R], bool) {
	const longestName = 4
	last := words[len(words)-1]
	forms := slices.Compact([]string{last, singular(last)})
	for start := max(len(words)-longestName, 0); start < len(words); start++ {
		stem := strings.Join(words[start:len(words)-1], "")
		for _, form := range forms {
			candidates := x[stem+form]
			if start == 0 {
				candidates = slices.Concat(x["="+stem+form], candidates)
			}
			for _, rule := range candidates {
				if m := (match[R]{rule, words[:start]}); accept == nil || accept(m) {
					return m, true
				}
			}
		}
	}
	return match[R]{}, false
}

// word returns the first rule for exactly that word, or nil.
func (x index[R]) word(word string) *R {
	if found := x[word]; found != nil {
		return found[0]
	}
	return nil
}
