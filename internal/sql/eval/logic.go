package eval

import (
	"errors"

	"github.com/seeder/seeder/internal/value"
)

// logic holds the calls that need not evaluate every argument, and the tests of truth and NULL.
func logic(name string, args []node) Func {
	switch {
	case name == "and" || name == "or":
		return andOr(args, name == "or")
	case name == "case" && len(args)%2 == 1:
		return caseWhen(args)
	case name == "coalesce":
		return coalesce(args)
	case len(args) != 1:
		return nil
	case name == "not":
		return unaryPredicate(args[0], not)
	case name == "is null":
		return unaryPredicate(args[0], func(v *value.Value) value.Value { return value.OfBool(v.IsNull()) })
	case name == "is true", name == "is false":
		want := name == "is true"
		return unaryPredicate(args[0], func(v *value.Value) value.Value { return value.OfBool(!v.IsNull() && Truth(v) == want) })
	}
	return nil
}

func unaryPredicate(arg node, predicate func(*value.Value) value.Value) Func {
	return func(row Row) (value.Value, error) {
		v, err := arg.run(row)
		if err != nil {
			return v, err
		}
		return predicate(&v), nil
	}
}

func not(v *value.Value) value.Value {
	if v.IsNull() {
		return *v
	}
	return value.OfBool(!Truth(v))
}

// andOr is AND if false is decisive, and OR if true is. One decisive operand
// settles it, even beside one that we cannot evaluate.
func andOr(args []node, decisive bool) Func {
	return func(row Row) (value.Value, error) {
		result := value.OfBool(!decisive)
		var unknownOperand error
		for i := range args {
			v, err := args[i].run(row)
			switch {
			case errors.Is(err, ErrUnknown):
				unknownOperand = err
			case err != nil:
				return v, err
			case v.IsNull():
				result = v
			case Truth(&v) == decisive:
				return value.OfBool(decisive), nil
			}
		}
		return result, unknownOperand
	}
}

// caseWhen takes pairs of a condition and its result, and then the ELSE.
func caseWhen(args []node) Func {
	return func(row Row) (value.Value, error) {
		for i := 0; i+1 < len(args); i += 2 {
			condition, err := args[i].run(row)
			if err != nil {
				return condition, err
			}
			if Truth(&condition) {
				return args[i+1].run(row)
			}
		}
		return args[len(args)-1].run(row)
	}
}

func coalesce(args []node) Func {
	return func(row Row) (value.Value, error) {
		for i := range args {
			v, err := args[i].run(row)
			if err != nil || !v.IsNull() {
				return v, err
			}
		}
		return value.Value{}, nil
	}
}
