package eval

import (
	"errors"
	"slices"

	"github.com/seeder/seeder/internal/value"
)

// logic holds the calls that need not evaluate every argument.
func logic(name string, args []node) Func {
	switch {
	case name == "and" || name == "or":
		return connective(args, name == "or")
	case name == "case" && len(args)%2 == 1:
		return choose(args)
	case name == "coalesce":
		return func(row Row) (value.Value, error) {
			for i := range args {
				if v, err := args[i].run(row); err != nil || !v.IsNull() {
					return v, err
				}
			}
			return value.Value{}, nil
		}
	case len(args) != 1:
		return nil
	case name == "not":
		return test(args[0], func(v *value.Value) value.Value {
			if v.IsNull() {
				return *v
			}
			return value.OfBool(!Truth(v))
		})
	case name == "is null":
		return test(args[0], func(v *value.Value) value.Value { return value.OfBool(v.IsNull()) })
	case name == "is true", name == "is false":
		want := name == "is true"
		return test(args[0], func(v *value.Value) value.Value { return value.OfBool(!v.IsNull() && Truth(v) == want) })
	}
	return nil
}

func test(arg node, judge func(*value.Value) value.Value) Func {
	return func(row Row) (value.Value, error) {
		v, err := arg.run(row)
		if err != nil {
			return v, err
		}
		return judge(&v), nil
	}
}

// connective is AND or OR. One decisive operand settles it, even beside one that we cannot evaluate.
func connective(args []node, decisive bool) Func {
	return func(row Row) (value.Value, error) {
		result := value.OfBool(!decisive)
		var doubt error
		for i := range args {
			switch v, err := args[i].run(row); {
			case errors.Is(err, ErrUnknown):
				doubt = err
			case err != nil:
				return v, err
			case v.IsNull():
				result = v
			case Truth(&v) == decisive:
				return value.OfBool(decisive), nil
			}
		}
		return result, doubt
	}
}

func choose(args []node) Func {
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

// withNulls holds the functions that can give a value for a NULL argument.
func withNulls(name string, count int) function {
	switch {
	case name == "num_nulls" || name == "num_nonnulls":
		return func(args []value.Value) (value.Value, error) {
			present := len(slices.DeleteFunc(args, isNull))
			if name == "num_nulls" {
				present = count - present
			}
			return value.OfInt(int64(present)), nil
		}
	case name == "greatest" || name == "least":
		return extreme(name == "greatest")
	case name == "nullif" && count == 2:
		return func(args []value.Value) (value.Value, error) {
			if same, err := Equal(&args[0], &args[1], false); err != nil || same {
				return value.Value{}, err
			}
			return args[0], nil
		}
	case name == "array":
		return func(args []value.Value) (value.Value, error) {
			return value.Value{Kind: value.Array, B: value.AppendArray(nil, args)}, nil
		}
	case name == "array_position" && count == 2:
		return arrayPosition
	case name == "concat" || name == "concat_ws" && count > 1:
		return concat(name == "concat_ws")
	case name == "typeof" && count == 1:
		return storageClass
	case IsSpanConstructor(name) && (count == 2 || count == 3):
		return makeSpan
	}
	return nil
}

// extreme gives up on NULL, which PostgreSQL ignores here and MySQL does not.
func extreme(greatest bool) function {
	return func(args []value.Value) (value.Value, error) {
		if len(args) == 0 || slices.ContainsFunc(args, isNull) {
			return value.Value{}, ErrUnknown
		}
		best := args[0]
		for _, v := range args[1:] {
			order, err := Compare(&v, &best)
			if err != nil {
				return v, err
			}
			if order > 0 == greatest {
				best = v
			}
		}
		return best, nil
	}
}

// storageClass is SQLite's typeof.
func storageClass(args []value.Value) (value.Value, error) {
	switch args[0].Kind {
	case value.Null:
		return value.OfText("null"), nil
	case value.Bool, value.Int:
		return value.OfText("integer"), nil
	case value.Decimal, value.Float, value.BigNumber:
		return value.Value{}, ErrUnknown // the column's affinity decides
	case value.Bytes:
		return value.OfText("blob"), nil
	default:
		return value.OfText("text"), nil
	}
}
