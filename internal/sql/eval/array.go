package eval

import (
	"slices"

	"github.com/seeder/seeder/internal/value"
)

func arrayFunction(name string, args []node) function {
	switch {
	case name == "cardinality" && len(args) == 1:
		return onArray(func(list, _ []value.Value) (value.Value, error) { return value.OfInt(int64(len(list))), nil })
	case (name == "array_ndims" || name == "array_dims") && len(args) == 1:
		return measureArray(name)
	case name == "subscript" && len(args) > 1:
		return subscript
	case len(args) != 2:
		return nil
	}
	switch name {
	case "array_length", "array_upper", "array_lower":
		return measureArray(name)
	case "array_to_string":
		return onArray(func(list, separator []value.Value) (value.Value, error) {
			return concat(true)(slices.Concat(separator, list))
		})
	case "@>", "&&":
		return func(v []value.Value) (value.Value, error) { return containment(name, v[0], v[1]) }
	case "<@":
		return func(v []value.Value) (value.Value, error) { return containment("@>", v[1], v[0]) }
	}
	return nil
}

func makeArray(elements []value.Value) (value.Value, error) {
	return value.Value{Kind: value.Array, B: value.AppendArray(nil, elements)}, nil
}

func onArray(f func(list, rest []value.Value) (value.Value, error)) function {
	return func(v []value.Value) (value.Value, error) {
		list, ok := flatten(&v[0])
		if !ok {
			return v[0], ErrUnknown
		}
		return f(list, v[1:])
	}
}

// containment is a @> b or a && b, of arrays, JSON documents or ranges.
func containment(operator string, a, b value.Value) (value.Value, error) {
	switch {
	case a.Kind == value.JSON && operator == "@>":
		return value.OfBool(containsJSON(a.B, b.B)), nil
	case a.Kind != value.Array && b.Kind != value.Array:
		return rangeContainment(operator, a, b)
	}
	whole, wholeOK := flatten(&a)
	part, partOK := flatten(&b)
	if !wholeOK || !partOK {
		return a, ErrUnknown
	}
	shared := 0
	for i := range part {
		if position(whole, &part[i]) > 0 {
			shared++
		}
	}
	if operator == "&&" {
		return value.OfBool(shared > 0), nil
	}
	return value.OfBool(shared == len(part)), nil
}

// position counts from 1, and is 0 for an element that is not there.
func position(list []value.Value, wanted *value.Value) int {
	return 1 + slices.IndexFunc(list, func(element value.Value) bool {
		if wanted.IsNull() {
			return element.IsNull()
		}
		same, _ := Equal(&element, wanted, false)
		return same
	})
}

func arrayPosition(v []value.Value) (value.Value, error) {
	list, ok := value.ParseArray(v[0].B)
	if !ok && !v[0].IsNull() {
		return v[0], ErrUnknown
	}
	if found := position(list, &v[1]); found > 0 && !v[0].IsNull() {
		return value.OfInt(int64(found)), nil
	}
	return value.Value{}, nil
}

// anyOrAll compares a value with an array's elements, until a comparison gives the decisive result: true for ANY, false for ALL.
func anyOrAll(decisive bool, holds func(a, b value.Value) (bool, error)) function {
	return func(v []value.Value) (value.Value, error) {
		list, ok := flatten(&v[1])
		switch {
		case v[1].IsNull(), v[0].IsNull() && len(list) > 0:
			return value.Value{}, nil
		case !ok || slices.ContainsFunc(list, isNull):
			return v[1], ErrUnknown
		}
		for _, element := range list {
			result, err := holds(v[0], element)
			if err != nil || result == decisive {
				return value.OfBool(decisive), err
			}
		}
		return value.OfBool(!decisive), nil
	}
}
