package eval

import (
	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func makeSpan(v []value.Value) (value.Value, error) {
	span := convert.Span{Lower: v[0], Upper: v[1], LowerIn: true}
	if len(v) == 3 && len(v[2].B) == 2 {
		span.LowerIn, span.UpperIn = v[2].B[0] == '[', v[2].B[1] == ']'
	}
	if !v[0].IsNull() && !v[1].IsNull() {
		if order, err := Compare(&v[0], &v[1]); err != nil || order > 0 {
			return v[0], ErrRaised
		}
	}
	return value.Value{Kind: value.Text, B: span.Append(nil)}, nil
}

func spanFunction(name string, args []node) function {
	if len(args) != 1 || args[0].typ == nil || args[0].typ.Kind != schema.Range {
		return nil
	}
	return func(v []value.Value) (value.Value, error) {
		span, ok := convert.ParseSpan(v[0].B)
		result, known := map[string]value.Value{
			"lower": span.Lower, "upper": span.Upper,
			"lower_inf": value.OfBool(span.Lower.IsNull()), "upper_inf": value.OfBool(span.Upper.IsNull()),
			"lower_inc": value.OfBool(span.LowerIn), "upper_inc": value.OfBool(span.UpperIn),
			"isempty": value.OfBool(Precedes(&span, &span)),
		}[name]
		if !ok || !known {
			return result, ErrUnknown
		}
		return result, nil
	}
}

// Precedes reports whether all of a lies below all of b.
func Precedes(a, b *convert.Span) bool {
	if a.Upper.IsNull() || b.Lower.IsNull() {
		return false
	}
	order, _ := Compare(&a.Upper, &b.Lower)
	return order < 0 || order == 0 && (!a.UpperIn || !b.LowerIn)
}

func relateSpans(operator string, a, b value.Value) (value.Value, error) {
	outer, ok := convert.ParseSpan(a.B)
	inner, alsoOK := convert.Span{Lower: b, Upper: b, LowerIn: true, UpperIn: true}, true
	if b.Buffered() {
		inner, alsoOK = convert.ParseSpan(b.B)
	}
	switch {
	case !ok || !alsoOK || a.Kind != value.Text:
		return a, ErrUnknown
	case operator == "&&":
		return value.OfBool(!Precedes(&outer, &inner) && !Precedes(&inner, &outer)), nil
	}
	return value.OfBool(encloses(&outer.Lower, &inner.Lower, -1, outer.LowerIn || !inner.LowerIn) &&
		encloses(&outer.Upper, &inner.Upper, 1, outer.UpperIn || !inner.UpperIn)), nil
}

// encloses reports whether the outer bound lies to the given side of the inner one.
func encloses(outer, inner *value.Value, side int, mayTouch bool) bool {
	if outer.IsNull() || inner.IsNull() {
		return outer.IsNull()
	}
	order, _ := Compare(outer, inner)
	return order == side || order == 0 && mayTouch
}
