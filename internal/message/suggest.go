package message

import (
	"fmt"
	"strings"
)

// Nearest returns the known name closest to typed, or "" if none is close.
func Nearest(typed string, known []string) string {
	want := []rune(strings.ToLower(typed))
	best, limit := "", len(want)/3+2
	for _, name := range known {
		if d := distance(want, []rune(strings.ToLower(name))); d < limit || d == limit && best != "" && name < best {
			best, limit = name, d
		}
	}
	return best
}

// Hint returns `; did you mean "name"?` to end an error with, or "" if no name is close.
func Hint(typed string, known []string) string {
	if name := Nearest(typed, known); name != "" {
		return fmt.Sprintf("; did you mean %q?", name)
	}
	return ""
}

// distance counts insertions, deletions, replacements and swaps of neighbours.
func distance(a, b []rune) int {
	older, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range last {
		last[j] = j
	}
	for i := range a {
		row[0] = i + 1
		for j := range b {
			replace := last[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, last[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
		older, last, row = last, row, older
	}
	return last[len(b)]
}
