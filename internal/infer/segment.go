package infer

import "strings"

// knownEndings are the words that are still recognized at the end of an unknown one.
const knownEndings = "name date time timestamp code type number count url flag price cost amount email phone address status description title path size qty hash token hours month level reason"

// otherWords have no rule, but occur in run-together names or must not be split.
const otherWords = "actual average base billing bill business change current default each entity from has large line list main max min new num old online original parent " +
	"per planned preferred previous row sale sell ship shipping small special standard sub target bool ytd exp scrap vacation safety shopping candidate validate mandate runtime downtime uptime " +
	"overtime realtime prototype archetype discount account passport transport import export report support format valid paid void hybrid android " +
	"island mileage storage package average coverage postage percentage manage stage usage damage footprint headline deadline pipeline timeline catalog backlog"

// segment splits a word that is several known ones run together, such as modifieddate.
func (s *ruleSet) segment(word string) []string {
	const shortest, longest, shortestStem = 5, 40, 3
	if len(word) < shortest || len(word) > longest || s.knows(word) {
		return []string{word}
	}
	if parts := s.fewestKnownWords(word); parts != nil {
		return parts
	}
	for ending := range strings.FieldsSeq(knownEndings) {
		if stem, found := strings.CutSuffix(word, ending); found && len(stem) >= shortestStem {
			return []string{stem, ending}
		}
	}
	return []string{word}
}

// fewestKnownWords returns nil unless all of the word is made of known ones.
func (s *ruleSet) fewestKnownWords(word string) []string {
	// best[i] is the split of word[i:].
	best := make([][]string, len(word)+1)
	best[len(word)] = []string{}
	for start := len(word) - 2; start >= 0; start-- {
		for end := len(word); end >= start+2; end-- {
			rest := best[end]
			if rest == nil {
				continue
			}
			better := best[start] == nil || len(rest)+1 < len(best[start])
			if better && s.isWordPart(word, start, end) {
				best[start] = append([]string{word[start:end]}, rest...)
			}
		}
	}
	return best[0]
}

func (s *ruleSet) knows(word string) bool { return s.words[word] || s.words[singular(word)] }

// isWordPart reports whether a stretch of a word may be a word itself. Few short ones may, or anything could be split.
func (s *ruleSet) isWordPart(word string, start, end int) bool {
	part := word[start:end]
	switch {
	case len(part) > 2:
		return s.knows(part)
	case start == 0:
		return inList(part, "is ip")
	case end == len(word):
		return inList(part, "id at on by no ts ms")
	}
	return inList(part, "id of to")
}
