package pattern

import (
	"slices"
	"strings"
)

// translator reads a database's regular expression, and writes RE2.
type translator struct {
	in     []rune
	at     int
	flavor Flavor
	out    []byte
	// atom is where in out the last thing that can be repeated starts, and groups where the open groups do.
	atom   int
	groups []int
	// expanded ignores white space and comments.
	expanded bool
}

// noAtom means that nothing comes before a count for it to repeat.
const noAtom = -1

// skip reads a prefix, if it comes next.
func (t *translator) skip(prefix string) bool {
	want := []rune(prefix)
	found := len(t.in)-t.at >= len(want) && slices.Equal(t.in[t.at:t.at+len(want)], want)
	if found {
		t.at += len(want)
	}
	return found
}

// readWhile reads up to limit characters that are among those given.
func (t *translator) readWhile(characters string, limit int) string {
	start := t.at
	for t.at < len(t.in) && t.at-start < limit && strings.ContainsRune(characters, t.in[t.at]) {
		t.at++
	}
	return string(t.in[start:t.at])
}

// readThrough reads past the next end, and returns what came before it.
func (t *translator) readThrough(end string) string {
	for start := t.at; t.at < len(t.in); t.at++ {
		if stop := t.at; t.skip(end) {
			return string(t.in[start:stop])
		}
	}
	return ""
}

func (t *translator) write(text string) { t.out = append(t.out, text...) }

func (t *translator) openGroup(text string) {
	t.groups = append(t.groups, len(t.out))
	t.write(text)
}
