package infer

import (
	"slices"
	"strings"
	"sync"
)

// rulebook is every table of rules, indexed by the names that they match.
type rulebook struct {
	// words are those that a run-together name may be made of.
	words   map[string]bool
	topics  index[topic]
	texts   index[textRule]
	numbers index[numberRule]
	moments index[momentRule]
	flags   index[flagRule]
	shapes  index[shapeRule]
}

// rules is built once and never changes.
var rules = sync.OnceValue(func() *rulebook {
	b := &rulebook{words: map[string]bool{}}
	b.topics = newIndex(b, topics(), func(t *topic) string { return t.nouns })
	b.texts = newIndex(b, slices.Concat(labelRules(), personRules(), placeRules(), businessRules(), computingRules(), vocabularyRules()), func(r *textRule) string { return r.names })
	b.numbers = newIndex(b, numberRules(), func(r *numberRule) string { return r.names })
	b.moments = newIndex(b, momentRules(), func(r *momentRule) string { return r.names })
	b.flags = newIndex(b, flagRules(), func(r *flagRule) string { return r.names })
	b.shapes = newIndex(b, shapeRules(), func(r *shapeRule) string { return r.names })
	for word := range strings.FieldsSeq(strings.Join([]string{otherWords, clearEndings, trailingWords, ownWords, satelliteWords, actorWords}, " ")) {
		b.words[word] = true
	}
	return b
})

// otherWords have no rule, but occur in run-together names or must not be split.
const otherWords = "actual average base billing bill business change current default entity from has large line list main max min new num old online original parent " +
	"per planned preferred previous row sale sell ship shipping small special standard sub target bool ytd exp scrap vacation safety shopping candidate validate mandate runtime downtime uptime " +
	"overtime realtime prototype archetype discount account passport transport import export report support format valid paid void hybrid android " +
	"island mileage storage package average coverage postage percentage manage stage usage damage footprint headline deadline pipeline timeline catalog backlog"

// index finds rules by a name without separators. Of two with the same name, the earlier is tried first.
type index[R any] map[string][]*R

// newIndex reads names such as "first_name forename". One that starts with = matches only a whole name, not its end.
func newIndex[R any](b *rulebook, all []R, names func(*R) string) index[R] {
	found := index[R]{}
	for i := range all {
		for pattern := range strings.FieldsSeq(names(&all[i])) {
			for word := range strings.SplitSeq(strings.TrimPrefix(pattern, "="), "_") {
				b.words[word] = true
			}
			key := strings.ReplaceAll(pattern, "_", "")
			found[key] = append(found[key], &all[i])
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

// find returns the first rule that accept takes, trying the longest ending of the words first.
func (x index[R]) find(words []string, accept func(match[R]) bool) (match[R], bool) {
	for len(words) > 0 {
		if m, found := x.findEnding(words, accept); found {
			return m, true
		}
		last := len(words) - 1
		if link := slices.IndexFunc(words[1:], func(word string) bool { return among(word, linkingWords) }); link >= 0 {
			words = words[:link+1]
		} else if among(words[last], trailingWords) {
			words = words[:last]
		} else {
			break
		}
	}
	return match[R]{}, false
}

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
