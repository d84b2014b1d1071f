package message

import (
	"fmt"
	"strings"
)

// Nearest returns the known name closest to typed, or "" if none is close. Of two as close, it is the first in sorted order.
func Nearest(typed string, known []string) string {
	want := []rune(strings.ToLower(typed))
	tooFar := len(want)/3 + 2
	best, bestDistance := "", tooFar
	for _, name := range known {
		if len(want)-len(name) > tooFar { // spares a huge text the comparison
			continue
		}
		d := editDistance(want, []rune(strings.ToLower(name)))
		winsTie := d == bestDistance && name < best
		if d < bestDistance || winsTie {
			best, bestDistance = name, d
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

// editDistance counts insertions, deletions, replacements and swaps of neighbours.
func editDistance(a, b []rune) int {
	// These are three rows of the table of distances between the prefixes of a and of b.
	older := make([]int, len(b)+1)
	last := make([]int, len(b)+1)
	row := make([]int, len(b)+1)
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
			swapped := i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j]
			if swapped {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
		older, last, row = last, row, older
	}
	return last[len(b)]
}
