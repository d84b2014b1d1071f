package infer

import (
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
			stem = token // the digits of sha256 are part of the word
		}
		n.ordinal = token[len(stem):]
		if stem == "" {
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
	notSnakeCase := func(r rune) bool { return !isLowerASCII(r) && r != '_' }
	if !strings.ContainsFunc(identifier, notSnakeCase) {
		return strings.FieldsFunc(identifier, func(r rune) bool { return r == '_' })
	}
	var found []string
	runes := []rune(identifier)
	start := 0
	endWord := func(end int) {
		if end > start {
			found = append(found, strings.ToLower(string(runes[start:end])))
		}
	}
	for i, r := range runes {
		switch {
		case !unicode.IsLetter(r) && !unicode.IsDigit(r):
			endWord(i)
			start = i + 1
		case i > start && startsCamelWord(runes, i):
			endWord(i)
			start = i
		}
	}
	endWord(len(runes))
	return found
}

// startsCamelWord is true at the N of firstName and the S of HTTPServer, but not at the D of IDs.
func startsCamelWord(runes []rune, i int) bool {
	if !unicode.IsUpper(runes[i]) {
		return false
	}
	if !unicode.IsUpper(runes[i-1]) {
		return true
	}
	return i+2 < len(runes) && unicode.IsLower(runes[i+1]) && unicode.IsLower(runes[i+2])
}

func isLowerASCII(r rune) bool { return r >= 'a' && r <= 'z' }

// noun is the form in which whole names are compared.
func (n name) noun() string { return n.bare + n.ordinal }

// isRepeat is true of address2 and email3, but not of address1.
func (n name) isRepeat() bool { return n.ordinal != "" && n.ordinal != "1" }

func nounOf(words []string) string {
	last := len(words) - 1
	return strings.Join(words[:last], "") + singular(words[last])
}

func (n name) first() string { return n.words[0] }

func (n name) last() string { return n.words[len(n.words)-1] }

// hasWord reports whether any word of the name is in a list.
func (n name) hasWord(list string) bool { return anyInList(n.words, list) }
