package pattern

import (
	"cmp"
	"fmt"
	"strconv"
)

// repetition translates {m,n}, whose opening brace has been read. A brace that starts no count is plain text.
func (t *translator) repetition() error {
	const digits, longestCount = "0123456789", 6
	start := t.at
	low := t.readWhile(digits, longestCount)
	high := low
	if t.skip(",") {
		high = t.readWhile(digits, longestCount)
	}
	if low == "" || !t.skip("}") || t.atom == noAtom {
		t.at = start
		t.atom = len(t.out)
		t.write(`\{`)
		return nil
	}
	t.skip("?") // a lazy count allows the same texts

	unbounded := high == ""
	least, _ := strconv.Atoi(low)
	most, _ := strconv.Atoi(cmp.Or(high, low))
	if most < least {
		return fmt.Errorf("the count {%s,%s} is reversed", low, high)
	}
	atom := string(t.out[t.atom:])
	t.out = t.out[:t.atom]
	if unbounded && least <= repeatLimit(atom, least) {
		t.out = fmt.Appendf(t.out, "%s{%d,}", atom, least)
		return nil
	}
	t.writeRepeated(atom, least, most)
	t.atom = noAtom
	if unbounded {
		t.write(atom + "*")
	}
	return nil
}

// writeRepeated splits a great count into several, as RE2 lets nested counts multiply to 1000 at most.
func (t *translator) writeRepeated(atom string, least, most int) {
	limit := repeatLimit(atom, most)
	for most > 0 && len(t.out) <= maxTranslation {
		t.out = fmt.Appendf(t.out, "%s{%d,%d}", atom, min(least, limit), min(most, limit))
		least = max(least-limit, 0)
		most -= limit
	}
}

// repeatLimit returns a count, up to want, that RE2 accepts on the atom.
func repeatLimit(atom string, want int) int {
	limit := min(max(want, 1), 1000)
	for ; limit > 1; limit /= 2 {
		if _, err := validated(atom + "{" + strconv.Itoa(limit) + "}"); err == nil {
			break
		}
	}
	return limit
}
