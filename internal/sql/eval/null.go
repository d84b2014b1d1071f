package eval

import (
	"slices"

	"github.com/seeder/seeder/internal/value"
)

// nonStrictFunction holds the functions that can give a value for a NULL argument.
func nonStrictFunction(name string, count int) function {
	switch {
	case name == "num_nulls" || name == "num_nonnulls":
		return countNulls(name == "num_nulls")
	case name == "greatest" || name == "least":
		return greatestOrLeast(name == "greatest")
	case name == "nullif" && count == 2:
		return nullIf
	case name == "array":
		return makeArray
	case name == "array_position" && count == 2:
		return arrayPosition
	case name == "concat", name == "concat_ws" && count > 1:
		return concat(name == "concat_ws")
	case (name == "format" || name == "printf") && count > 1:
		return format
	case name == "typeof" && count == 1:
		return storageClass
	case IsRangeConstructor(name) && (count == 2 || count == 3):
		return makeRange
	}
	return nil
}

// countNulls counts the arguments that are NULL, or those that are not.
func countNulls(null bool) function {
	return func(args []value.Value) (value.Value, error) {
		var count int64
		for i := range args {
			if args[i].IsNull() == null {
				count++
			}
		}
		return value.OfInt(count), nil
	}
}

func nullIf(args []value.Value) (value.Value, error) {
	same, err := Equal(&args[0], &args[1], false)
	if err != nil || same {
		return value.Value{}, err
	}
	return args[0], nil
}

// greatestOrLeast gives up on NULL, which PostgreSQL ignores here and MySQL does not.
func greatestOrLeast(greatest bool) function {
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
			if above := order > 0; above == greatest {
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

// rowIsNull gives up on a row that is partly NULL, for which both IS NULL and IS NOT NULL are false.
func rowIsNull(fields []node) Func {
	return nonStrict(fields, func(v []value.Value) (value.Value, error) {
		for i := range v {
			if v[i].IsNull() != v[0].IsNull() {
				return v[i], ErrUnknown
			}
		}
		return value.OfBool(len(v) == 0 || v[0].IsNull()), nil
	})
}
