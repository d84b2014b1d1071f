package rule

import (
	"cmp"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"time"
)

// truth is a value as a condition: NULL is false, as in SQL, and a number is true unless it is zero.
func truth(_ *frame, args []any) (any, error) {
	switch v := args[0].(type) {
	case nil:
		return false, nil
	case bool:
		return v, nil
	case int:
		return v != 0, nil
	}
	return nil, fmt.Errorf("a condition must be true or false, not %s", describe(args[0]))
}

func unary(operator string) function {
	return func(f *frame, args []any) (any, error) {
		switch {
		case args[0] == nil || operator == "+":
			return args[0], nil
		case operator == "-":
			return arithmetic("*", args[0], -1)
		}
		holds, err := truth(f, args)
		return holds == false, err
	}
}

func binary(operator string) function {
	var lastPattern atomic.Pointer[regexp.Regexp]
	return func(f *frame, args []any) (any, error) {
		a, b := args[0], args[1]
		f.chargeFor(a)
		f.chargeFor(b)
		switch {
		case operator == "==" || operator == "!=":
			return equal(a, b) == (operator == "=="), nil
		case a == nil || b == nil:
			return nil, nil
		}
		switch operator {
		case "<", "<=", ">", ">=":
			order, ok := compare(a, b)
			if !ok {
				return nil, fmt.Errorf("cannot compare %s", describeAll(args))
			}
			outcome := [...]string{"<", "=", ">"}[order+1]
			return strings.Contains(operator, outcome), nil
		case "in":
			return isMember(a, b)
		case "..":
			return intRange(f, a, b)
		case "matches":
			return matches(&lastPattern, textOf(a), textOf(b))
		case "contains":
			return strings.Contains(textOf(a), textOf(b)), nil
		case "startsWith":
			return strings.HasPrefix(textOf(a), textOf(b)), nil
		case "endsWith":
			return strings.HasSuffix(textOf(a), textOf(b)), nil
		}
		return arithmetic(operator, a, b)
	}
}

func matches(last *atomic.Pointer[regexp.Regexp], text, pattern string) (any, error) {
	compiled := last.Load()
	if compiled == nil || compiled.String() != pattern {
		var err error
		if compiled, err = regexp.Compile(pattern); err != nil {
			return nil, err
		}
		last.Store(compiled)
	}
	return compiled.MatchString(text), nil
}

func isMember(item, collection any) (any, error) {
	switch collection := collection.(type) {
	case []any:
		return slices.ContainsFunc(collection, func(other any) bool { return equal(item, other) }), nil
	case map[string]any:
		_, found := collection[textOf(item)]
		return found, nil
	}
	return nil, fmt.Errorf("in needs a list or an object on its right, not %s", describe(collection))
}

func intRange(f *frame, from, to any) (any, error) {
	low, lowOK := from.(int)
	high, highOK := to.(int)
	if !lowOK || !highOK {
		return nil, fmt.Errorf("a range needs whole numbers, not %s", describeAll([]any{from, to}))
	}
	list := []any{}
	for n := low; n <= high && n >= low; n++ { // n wraps round at the largest int
		f.charge(1)
		list = append(list, n)
	}
	return list, nil
}

func equal(a, b any) bool {
	if order, ok := compare(a, b); ok {
		return order == 0
	}
	if list, ok := a.([]any); ok {
		other, ok := b.([]any)
		return ok && slices.EqualFunc(list, other, equal)
	}
	return reflect.DeepEqual(a, b)
}

// compare orders two values of one family. Text is read as the family of the other side.
func compare(a, b any) (order int, ok bool) {
	switch a := a.(type) {
	case string:
		if b, ok := b.(string); ok {
			return cmp.Compare(a, b), true
		}
	case int:
		if b, ok := b.(int); ok {
			return cmp.Compare(a, b), true
		}
	}
	if x, y, ok := convertBoth(a, b, decimalOf); ok {
		return x.Cmp(y.Rat), true
	}
	if x, y, ok := convertBoth(a, b, instantOf); ok {
		return time.Time.Compare(x, y), true
	}
	if x, y, ok := convertBoth(a, b, clockOf); ok {
		return cmp.Compare(x, y), true
	}
	if x, y, ok := convertBoth(a, b, periodOf); ok {
		return cmp.Compare(x.length(), y.length()), true
	}
	return 0, false
}

func convertBoth[T any](a, b any, as func(any) (T, bool)) (x, y T, ok bool) {
	if x, ok = as(a); ok {
		y, ok = as(b)
	}
	return x, y, ok
}
