package eval

import (
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// An elementRow is the row on which the test of schema.SomeElement runs.
type elementRow struct {
	Row
	element value.Value
}

func currentElement(row Row) (value.Value, error) {
	if in, ok := row.(*elementRow); ok {
		return in.element, nil
	}
	return value.Value{}, ErrUnknown
}

// elementType is nil if a test does not read the element.
func elementType(test *schema.Expr) (t *schema.Type) {
	test.Walk(func(e *schema.Expr) {
		if e.Is(schema.Element) {
			t = e.Type
		}
	})
	return t
}

// someElement tests every element, as the server may meet one that raises an error before one that passes.
func someElement(array, test node, of *schema.Type) Func {
	return func(row Row) (value.Value, error) {
		v, err := array.run(row)
		if err != nil || v.IsNull() {
			return value.OfBool(false), err
		}
		elements, ok := flatten(&v)
		if !ok {
			return v, ErrUnknown
		}
		found, in := false, &elementRow{Row: row}
		for _, in.element = range elements {
			if of != nil && !in.element.IsNull() {
				if in.element, err = cast(in.element, of); err != nil {
					return v, ErrUnknown
				}
			}
			result, err := test.run(in)
			if err != nil {
				return v, err
			}
			found = found || Truth(&result)
		}
		return value.OfBool(found), nil
	}
}
