package eval

import (
	"strings"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/value"
)

// Engines disagree about positions below 1 and negative lengths, so the functions here give up on those.

func isIntFrom(v *value.Value, least int64) bool { return v.Kind == value.Int && v.N >= least }

func substring(v []value.Value) (value.Value, error) {
	hasLength := len(v) == 3
	badLength := hasLength && !isIntFrom(&v[2], 0)
	if v[0].Kind == value.Bytes || !isIntFrom(&v[1], 1) || badLength {
		return v[0], ErrUnknown
	}
	s := afterRunes(text(&v[0]), int(v[1].N)-1)
	if hasLength {
		s = firstRunes(s, int(v[2].N))
	}
	return value.OfText(s), nil
}

func leftOrRight(left bool) function {
	return func(v []value.Value) (value.Value, error) {
		if !isIntFrom(&v[1], 0) {
			return v[0], ErrUnknown
		}
		s, count := text(&v[0]), int(v[1].N)
		if left {
			return value.OfText(firstRunes(s, count)), nil
		}
		return value.OfText(afterRunes(s, utf8.RuneCountInString(s)-count)), nil
	}
}

func splitPart(v []value.Value) (value.Value, error) {
	parts := strings.Split(text(&v[0]), text(&v[1]))
	switch position := v[2].N; {
	case position < 1:
		return v[0], ErrUnknown
	case position > int64(len(parts)):
		return value.OfText(""), nil
	default:
		return value.OfText(parts[position-1]), nil
	}
}

func strpos(v []value.Value) (value.Value, error) {
	before, _, found := strings.Cut(text(&v[0]), text(&v[1]))
	if !found {
		return value.OfInt(0), nil
	}
	return value.OfInt(int64(utf8.RuneCountInString(before)) + 1), nil
}

func firstRunes(s string, count int) string {
	for i := range s {
		if count <= 0 {
			return s[:i]
		}
		count--
	}
	return s
}

func afterRunes(s string, count int) string { return s[len(firstRunes(s, count)):] }
