package pattern

import (
	"math/bits"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/gen/random"
)

// members is a numbered set of strings, as a graph with one root for each length.
type members struct {
	roots []*node
	count uint64
}

// node stands for the count ways to end a string. One with no branches is the end.
type node struct {
	branches []branch
	count    uint64
	// saturated counts the characters after which there are still MaxCount ways.
	saturated int
}

type branch struct {
	characters []rune
	next       *node
}

func (b branch) count() uint64 {
	high, low := bits.Mul64(uint64(len(b.characters)), b.next.count)
	if high > 0 {
		return MaxCount
	}
	return min(low, MaxCount)
}

func newNode(branches []branch) *node {
	n := &node{branches: branches}
	for _, b := range branches {
		n.count = min(n.count+b.count(), MaxCount)
		if b.next.count == MaxCount {
			n.saturated += len(b.characters)
		}
	}
	if n.count == 0 {
		return nil
	}
	return n
}

func (m *members) add(root *node) bool {
	if root != nil {
		m.roots = append(m.roots, root)
		m.count = min(m.count+root.count, MaxCount)
	}
	return root != nil
}

func (m *members) appendRandom(b []byte, r *random.Rand) []byte {
	root := m.roots[r.IntN(len(m.roots))]
	return root.appendNth(b, r.Below(root.count), r)
}

func (m *members) appendNth(b []byte, n uint64) []byte {
	const key = 0x5eed5eed5eed5eed
	var r random.Rand
	r.Reset(key, int64(n))
	n = random.Permute(key, n%m.count, m.count)
	if root := m.roots[r.IntN(len(m.roots))]; root.count == MaxCount {
		return root.appendNth(b, n, &r)
	}
	for _, root := range m.roots {
		// A saturated root always takes n whole, or two numbers could meet in it.
		if root.count == MaxCount {
			return root.appendNth(b, n, &r)
		}
	}
	at := 0
	for ; n >= m.roots[at].count; at++ {
		n -= m.roots[at].count
	}
	return m.roots[at].appendNth(b, n, &r)
}

// appendNth spells n. While the rest of the string has room for any n, r chooses the character.
func (at *node) appendNth(b []byte, n uint64, r *random.Rand) []byte {
	for len(at.branches) > 0 {
		var c rune
		if at.saturated > 0 {
			c, at = at.saturatedBranch(r.IntN(at.saturated))
		} else {
			c, at, n = at.branchOf(n)
		}
		b = utf8.AppendRune(b, c)
	}
	return b
}

func (at *node) saturatedBranch(i int) (rune, *node) {
	for branches := at.branches; ; branches = branches[1:] {
		if b := branches[0]; b.next.count == MaxCount {
			if i < len(b.characters) {
				return b.characters[i], b.next
			}
			i -= len(b.characters)
		}
	}
}

func (at *node) branchOf(n uint64) (c rune, next *node, rest uint64) {
	branches := at.branches
	for ; n >= branches[0].count(); branches = branches[1:] {
		n -= branches[0].count()
	}
	size := uint64(len(branches[0].characters))
	return branches[0].characters[n%size], branches[0].next, n / size
}
