package draw

import (
	"bytes"
	"strconv"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/value"
)

// tokenLength is the length from which a single word is taken for a hash or a token, whose length matters.
const tokenLength = 24

// addSuffix makes n+1 the last run of digits in a value, before any @, so that
// values of different n differ. It cuts the value to leave at most longest characters.
func (t *textSource) addSuffix(n uint64, longest int, r *random.Rand, out *value.Value) {
	var scratch [96]byte
	suffix := scratch[:0]
	base, host, isEmail := bytes.Cut(out.B, []byte("@"))
	switch {
	case isEmail:
		base = trimDigits(base)
	case bytes.IndexByte(base, ' ') >= 0:
		suffix = append(suffix, ' ')
	case len(base) >= tokenLength && !bytes.ContainsAny(base, "/.-"):
		suffix = append(suffix, 'a') // a hex digit too
		longest = min(longest, len(base))
	default:
		suffix = append(suffix, '-')
	}
	suffix = strconv.AppendUint(suffix, n+1, 10)
	room := min(longest, t.safeSize)
	if isEmail && len("x@")+len(suffix)+len(host) <= room {
		suffix = append(suffix, '@')
		suffix = append(suffix, host...)
	}
	if len(base)+len(suffix) > room {
		base = t.truncate(base, longest-len(suffix), t.Domain.MaxBytes-len(suffix))
	}
	if isEmail {
		base = trimDigits(base)
	} else if suffix[0] == '-' && !needsHyphen(base) {
		suffix = suffix[1:]
	}
	if t.Domain.MinLength > 0 {
		base = t.pad(base, r, t.Domain.MinLength-len(suffix))
	}
	out.SetB(t.kind, append(base, suffix...))
}

// needsHyphen is false where a number can follow directly: after a letter, in a value with no hyphens of its own.
func needsHyphen(base []byte) bool {
	return len(base) == 0 || isDigit(base[len(base)-1]) || bytes.IndexByte(base, '-') >= 0
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

// trimDigits drops the digits at the end of text.
func trimDigits(text []byte) []byte {
	for len(text) > 0 && isDigit(text[len(text)-1]) {
		text = text[:len(text)-1]
	}
	return text
}

// suffixOf is the number that stands where addSuffix would put one, or 0.
func suffixOf(text []byte) uint64 {
	base, _, _ := bytes.Cut(text, []byte("@"))
	digits := base[len(trimDigits(base)):]
	number, _ := strconv.ParseUint(string(digits), 10, 64)
	return number
}
