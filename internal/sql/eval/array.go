package eval

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/value"
)

func arrayFunction(name string, args []node) function {
	switch count := len(args); {
	case name == "cardinality" && count == 1:
		return onArray(func(list, _ []value.Value) (value.Value, error) { return value.OfInt(int64(len(list))), nil })
	case name == "array_ndims" && count == 1, (name == "array_length" || name == "array_upper" || name == "array_lower") && count == 2:
		return onArray(func(list, rest []value.Value) (value.Value, error) {
			switch {
			case len(list) == 0 || len(rest) == 1 && rest[0].N != 1:
				return value.Value{}, nil
			case name == "array_ndims" || name == "array_lower":
				return value.OfInt(1), nil
			}
			return value.OfInt(int64(len(list))), nil
		})
	case name == "subscript" && count == 2:
		return onArray(func(list, rest []value.Value) (value.Value, error) {
			if position := rest[0].N; position >= 1 && position <= int64(len(list)) {
				return list[position-1], nil
			}
			return value.Value{}, nil
		})
	case name == "array_to_string" && count == 2:
		return onArray(func(list, rest []value.Value) (value.Value, error) {
			return concat(true)(append(slices.Clone(rest), list...))
		})
	case (name == "@>" || name == "<@" || name == "&&") && count == 2:
		return func(v []value.Value) (value.Value, error) { return relate(name, v[0], v[1]) }
	}
	return nil
}

func onArray(f func(list, rest []value.Value) (value.Value, error)) function {
	return func(v []value.Value) (value.Value, error) {
		list, ok := value.ParseArray(v[0].B)
		if !ok {
			return v[0], ErrUnknown
		}
		return f(list, v[1:])
	}
}

// relate is containment and overlap, of arrays, JSON documents or ranges.
func relate(operator string, a, b value.Value) (value.Value, error) {
	if operator == "<@" {
		operator, a, b = "@>", b, a
	}
	switch {
	case a.Kind == value.JSON && operator == "@>":
		return value.OfBool(containsJSON(a.B, b.B)), nil
	case a.Kind != value.Array && b.Kind != value.Array:
		return relateSpans(operator, a, b)
	}
	whole, ok := value.ParseArray(a.B)
	part, alsoOK := value.ParseArray(b.B)
	if !ok || !alsoOK {
		return a, ErrUnknown
	}
	shared := 0
	for i := range part {
		if position(whole, &part[i]) > 0 {
			shared++
		}
	}
	return value.OfBool(operator == "&&" && shared > 0 || operator == "@>" && shared == len(part)), nil
}

func position(list []value.Value, wanted *value.Value) int {
	return 1 + slices.IndexFunc(list, func(element value.Value) bool {
		same, _ := Equal(&element, wanted, false)
		return same || element.IsNull() && wanted.IsNull()
	})
}

func arrayPosition(v []value.Value) (value.Value, error) {
	list, _ := value.ParseArray(v[0].B)
	if found := position(list, &v[1]); found > 0 && !v[0].IsNull() {
		return value.OfInt(int64(found)), nil
	}
	return value.Value{}, nil
}

// quantified compares a value with any or all of an array's elements.
func quantified(anyOne bool, holds func(a, b value.Value) (bool, error)) function {
	return func(v []value.Value) (value.Value, error) {
		list, ok := value.ParseArray(v[1].B)
		switch {
		case v[1].IsNull(), v[0].IsNull() && len(list) > 0:
			return value.Value{}, nil
		case !ok || slices.ContainsFunc(list, isNull):
			return v[1], ErrUnknown
		}
		for _, element := range list {
			if result, err := holds(v[0], element); err != nil || result == anyOne {
				return value.OfBool(anyOne), err
			}
		}
		return value.OfBool(!anyOne), nil
	}
}

// IsSpanConstructor reports whether a function makes a built-in range from its bounds.
func IsSpanConstructor(name string) bool {
	subtype, isRange := strings.CutSuffix(name, "range")
	return isRange && slices.Contains([]string{"int4", "int8", "num", "ts", "tstz", "date"}, subtype)
}
