package solve

import (
	"math"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/gen/pattern"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// MembershipTest returns a test of a value that is not NULL against the domain's
// bounds, lists, lengths and patterns. It is safe for concurrent use.
func (d *Domain) MembershipTest() func(*value.Value) bool {
	match, reject := compileAll(d.Match), compileAll(d.Reject)
	axis, ordered := AxisOf(d.Type)
	return func(v *value.Value) bool {
		switch {
		case d.Empty, d.Choices != nil && !Has(d.Choices, v, false), Has(d.Avoid, v, d.Type.Folds):
			return false
		case ordered:
			ordinal, exact, ok := axis.Floor(v)
			return ok && d.admitsOrdinal(ordinal, exact)
		case !v.Buffered():
			return true
		case d.Network != nil:
			network, ok := convert.ParseNetwork(string(v.B))
			return ok && d.Network.Admits(network)
		}
		return d.admitsLength(v) && matchesAll(match, v.B, true) && matchesAll(reject, v.B, false)
	}
}

// admitsOrdinal takes a value that lies at an ordinal or, if it is not exact, just above it.
func (d *Domain) admitsOrdinal(ordinal int64, exact bool) bool {
	switch {
	case ordinal < d.Low || ordinal > d.High:
		return false
	case exact:
		return d.Step == 1 || ordinal%d.Step == 0
	}
	// A number too large for the axis is inside a domain that is open on that side.
	return d.Step == 1 && (ordinal < d.High || ordinal >= maxOrdinal)
}

func (d *Domain) admitsLength(v *value.Value) bool {
	if v.Kind == value.Array || d.JSON != "" {
		return true // their lengths count elements
	}
	length := len(v.B)
	nearLimit := length > d.MaxLength || length < utf8.UTFMax*d.MinLength
	if v.Kind != value.Bytes && nearLimit {
		length = utf8.RuneCount(v.B)
	}
	return length >= d.MinLength && length <= d.MaxLength && len(v.B) <= d.MaxBytes
}

func compileAll(expressions []string) []pattern.Matcher {
	var compiled []pattern.Matcher
	for _, expression := range expressions {
		if re, err := pattern.NewMatcher(expression); err == nil { // narrowing keeps only those that compile
			compiled = append(compiled, re)
		}
	}
	return compiled
}

func matchesAll(matchers []pattern.Matcher, text []byte, want bool) bool {
	for _, matcher := range matchers {
		if matcher.Match(text) != want {
			return false
		}
	}
	return true
}

// Size is a rough count of the domain's values, good for telling a narrow alternative from a wide one.
func (d *Domain) Size() float64 {
	const mostBits, mostCharacters, bitsPerCharacter = 64, 12, 5
	switch _, ordered := AxisOf(d.Type); {
	case d.Empty:
		return 0
	case d.Choices != nil:
		return float64(len(d.Choices))
	case ordered:
		return (float64(d.High)-float64(d.Low))/float64(d.Step) + 1
	case d.Network != nil:
		return d.Network.size(d.Type.Name == "cidr")
	case d.Type.Kind == schema.Bit:
		return math.Ldexp(1, min(d.MaxLength, mostBits))
	}
	// Each pattern is taken to halve the count.
	bits := bitsPerCharacter*min(d.MaxLength, mostCharacters) - len(d.Match)
	return math.Ldexp(1, bits)
}

// Has reports whether a list holds a value. With folds, case and accents do not count.
func Has(list []value.Value, v *value.Value, folds bool) bool {
	for i := range list {
		if same, _ := eval.Equal(&list[i], v, folds); same {
			return true
		}
	}
	return false
}
