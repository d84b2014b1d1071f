package infer

import (
	"slices"
	"strings"
	"unicode"
)

// name is an identifier taken apart.
type name struct {
	// words are in lower case. There is at least one.
	words []string
	// ordinal is the number at the end, as in address2.
	ordinal string
	// bare is the words without separators, the last in the singular.
	bare string
}

func (in *Inferrer) split(identifier string) name {
	n, seen := in.splits[identifier]
	if seen {
		return n
	}
	all := tokens(identifier)
	n.words = make([]string, 0, len(all))
	for _, token := range all {
		stem := strings.TrimRight(token, digits)
		if stem != token && in.rules.words[token] {
			stem = token
		}
		if n.ordinal = token[len(stem):]; stem == "" {
			continue
		}
		if in.segments[stem] == nil {
			in.segments[stem] = in.rules.segment(stem)
		}
		n.words = append(n.words, in.segments[stem]...)
	}
	if len(n.words) == 0 {
		n.words = []string{""}
	}
	n.bare = nounOf(n.words)
	in.splits[identifier] = n
	return n
}

// tokens splits snake_case, camelCase, HTTPServer and words with spaces or hyphens.
func tokens(identifier string) []string {
	if !strings.ContainsFunc(identifier, func(r rune) bool { return (r < 'a' || r > 'z') && r != '_' }) {
		return slices.DeleteFunc(strings.Split(identifier, "_"), func(token string) bool { return token == "" })
	}
	var found []string
	runes, start := []rune(identifier), 0
	flush := func(end, next int) {
		if end > start {
			found = append(found, strings.ToLower(string(runes[start:end])))
		}
		start = next
	}
	for i, r := range runes {
		switch {
		case !unicode.IsLetter(r) && !unicode.IsDigit(r):
			flush(i, i+1)
		case i == start || !unicode.IsUpper(r):
		case !unicode.IsUpper(runes[i-1]), i+2 < len(runes) && unicode.IsLower(runes[i+1]) && unicode.IsLower(runes[i+2]):
			flush(i, i)
		}
	}
	flush(len(runes), 0)
	return found
}

// clearEndings are the words that are still recognized at the end of an unknown one.
const clearEndings = "name date time timestamp code type number count url flag price cost amount email phone address status description title path size qty hash token hours month level reason"

// segment splits a word that is several known ones run together, such as modifieddate.
func (b *rulebook) segment(word string) []string {
	if len(word) < 5 || len(word) > 40 || b.knows(word) {
		return []string{word}
	}
	// best[i] is the split of word[i:] into the fewest words.
	best := make([][]string, len(word)+1)
	best[len(word)] = []string{}
	for start := len(word) - 2; start >= 0; start-- {
		for end := len(word); end >= start+2; end-- {
			if rest := best[end]; rest != nil && (best[start] == nil || len(rest)+1 < len(best[start])) && b.joins(word, start, end) {
				best[start] = append([]string{word[start:end]}, rest...)
			}
		}
	}
	if best[0] != nil {
		return best[0]
	}
	for ending := range strings.FieldsSeq(clearEndings) {
		if stem, found := strings.CutSuffix(word, ending); found && len(stem) >= 3 {
			return []string{stem, ending}
		}
	}
	return []string{word}
}

func (b *rulebook) knows(word string) bool { return b.words[word] || b.words[singular(word)] }

// joins reports whether a stretch of a word may be a word itself. Few short ones may, or anything could be split.
func (b *rulebook) joins(word string, start, end int) bool {
	part := word[start:end]
	switch {
	case len(part) > 2:
		return b.knows(part)
	case start == 0:
		return part == "is" || part == "ip"
	case end == len(word):
		return among(part, "id at on by no ts ms")
	}
	return among(part, "id of to")
}

func (n name) noun() string { return n.bare + n.ordinal }

func nounOf(words []string) string {
	last := len(words) - 1
	return strings.Join(words[:last], "") + singular(words[last])
}

func (n name) first() string { return n.words[0] }

func (n name) last() string { return n.words[len(n.words)-1] }

// has reports whether any word of the name is in a list.
func (n name) has(list string) bool { return anyAmong(n.words, list) }

func anyAmong(words []string, list string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return among(word, list) })
}

// among reports whether a word is in a list of words separated by spaces.
func among(word, list string) bool {
	for from := 0; word != ""; {
		at := strings.Index(list[from:], word)
		if at < 0 {
			break
		}
		start, end := from+at, from+at+len(word)
		if (start == 0 || list[start-1] == ' ') && (end == len(list) || list[end] == ' ') {
			return true
		}
		from = start + 1
	}
	return false
}
