package eval

import (
	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// IsRangeConstructor reports whether a function makes a built-in range from its bounds.
func IsRangeConstructor(name string) bool {
	switch name {
	case "int4range", "int8range", "numrange", "tsrange", "tstzrange", "daterange":
		return true
	}
	return false
}

// makeRange takes two bounds, and perhaps brackets such as "[]".
func makeRange(v []value.Value) (value.Value, error) {
	span := convert.Range{Lower: v[0], Upper: v[1], LowerIn: true}
	if len(v) == 3 && len(v[2].B) == 2 {
		span.LowerIn = v[2].B[0] == '['
		span.UpperIn = v[2].B[1] == ']'
	}
	if !v[0].IsNull() && !v[1].IsNull() {
		if order, err := Compare(&v[0], &v[1]); err != nil || order > 0 {
			return v[0], ErrRaised
		}
	}
	return value.Value{Kind: value.Text, B: span.Append(nil)}, nil
}

func rangeFunction(name string, args []node) function {
	if len(args) != 1 || !args[0].isKind(schema.Range) {
		return nil
	}
	return func(v []value.Value) (value.Value, error) {
		span, ok := convert.ParseRange(v[0].B)
		if !ok {
			return value.Value{}, ErrUnknown
		}
		switch name {
		case "lower":
			return span.Lower, nil
		case "upper":
			return span.Upper, nil
		case "lower_inf":
			return value.OfBool(span.Lower.IsNull()), nil
		case "upper_inf":
			return value.OfBool(span.Upper.IsNull()), nil
		case "lower_inc":
			return value.OfBool(span.LowerIn), nil
		case "upper_inc":
			return value.OfBool(span.UpperIn), nil
		case "isempty":
			return value.OfBool(Precedes(&span, &span)), nil
		}
		return value.Value{}, ErrUnknown
	}
}

// Precedes reports whether all of a lies below all of b.
func Precedes(a, b *convert.Range) bool {
	if a.Upper.IsNull() || b.Lower.IsNull() {
		return false
	}
	order, _ := Compare(&a.Upper, &b.Lower)
	if order == 0 {
		return !a.UpperIn || !b.LowerIn
	}
	return order < 0
}

// rangeContainment is a @> b or a && b, where b may be a single value.
func rangeContainment(operator string, a, b value.Value) (value.Value, error) {
	outer, outerOK := convert.ParseRange(a.B)
	inner, innerOK := asRange(b)
	if !outerOK || !innerOK || a.Kind != value.Text {
		return a, ErrUnknown
	}
	if operator == "&&" {
		apart := Precedes(&outer, &inner) || Precedes(&inner, &outer)
		return value.OfBool(!apart), nil
	}
	const below, above = -1, 1
	coversLower := encloses(&outer.Lower, &inner.Lower, below, outer.LowerIn || !inner.LowerIn)
	coversUpper := encloses(&outer.Upper, &inner.Upper, above, outer.UpperIn || !inner.UpperIn)
	return value.OfBool(coversLower && coversUpper), nil
}

func asRange(v value.Value) (convert.Range, bool) {
	if v.Buffered() {
		return convert.ParseRange(v.B)
	}
	return convert.Range{Lower: v, Upper: v, LowerIn: true, UpperIn: true}, true
}

// encloses reports whether the outer bound lies to the given side of the inner one.
func encloses(outer, inner *value.Value, side int, mayTouch bool) bool {
	if outer.IsNull() || inner.IsNull() {
		return outer.IsNull()
	}
	order, _ := Compare(outer, inner)
	if order == 0 {
		return mayTouch
	}
	return order == side
}
