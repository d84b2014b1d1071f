package infer

import (
	"slices"
	"strings"
)

// inList reports whether a word is in a list of words separated by spaces, which is how all the rules spell their lists.
func inList(word, list string) bool {
	if word == "" {
		return false
	}
	for from := 0; ; {
		at := strings.Index(list[from:], word)
		if at < 0 {
			return false
		}
		start := from + at
		end := from + at + len(word)
		startsWord := start == 0 || list[start-1] == ' '
		endsWord := end == len(list) || list[end] == ' '
		if startsWord && endsWord {
			return true
		}
		from = start + 1
	}
}

// indexInList returns the index of the first of the words that is in a list, or -1.
func indexInList(words []string, list string) int {
	return slices.IndexFunc(words, func(word string) bool { return inList(word, list) })
}

func anyInList(words []string, list string) bool { return indexInList(words, list) >= 0 }

// withoutListed returns a copy of the words that lacks those in a list.
func withoutListed(words []string, list string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(word string) bool { return inList(word, list) })
}
