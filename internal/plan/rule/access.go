package rule

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"time"

	"github.com/seeder/seeder/internal/message"
)

// member reads a field or an item. A missing field is a mistake unless it follows ?. and a missing item is NULL.
func member(optional bool) function {
	return func(_ *frame, args []any) (any, error) {
		if args[0] == nil || args[1] == nil {
			return nil, nil
		}
		switch from := args[0].(type) {
		case map[string]any:
			name := textOf(args[1])
			field, found := from[name]
			if !found && !optional {
				hint := message.Hint(name, slices.Sorted(maps.Keys(from)))
				return nil, fmt.Errorf("the record has no field %q (write ?. for one that may be missing)%s", name, hint)
			}
			return field, nil
		case []any:
			at, ok := indexOf(args[1], len(from))
			if !ok {
				break
			}
			if at < 0 || at >= len(from) {
				return nil, nil
			}
			return from[at], nil
		}
		return nil, fmt.Errorf("%s has no field %q", describe(args[0]), textOf(args[1]))
	}
}

// indexOf counts a negative index from the end.
func indexOf(v any, length int) (int, bool) {
	number, ok := decimalOf(v)
	if !ok {
		return 0, false
	}
	at, ok := number.floor().simplest().(int)
	if at < 0 {
		at += length
	}
	return at, ok
}

// slice cuts a list, or text by its characters.
func slice(f *frame, args []any) (any, error) {
	if args[0] == nil {
		return nil, nil
	}
	if list, ok := args[0].([]any); ok {
		from, to, err := sliceBounds(args[1:], len(list))
		return list[from:to], err
	}
	f.chargeFor(args[0])
	characters := []rune(textOf(args[0]))
	from, to, err := sliceBounds(args[1:], len(characters))
	return string(characters[from:to]), err
}

// sliceBounds takes NULL for a bound that was left out, and keeps both within the length.
func sliceBounds(given []any, length int) (from, to int, err error) {
	bounds := [2]int{0, length}
	for i, bound := range given {
		if bound == nil {
			continue
		}
		at, ok := indexOf(bound, length)
		if !ok {
			return 0, 0, fmt.Errorf("a slice needs whole numbers, not %s", describe(bound))
		}
		bounds[i] = min(max(at, 0), length)
	}
	return min(bounds[0], bounds[1]), bounds[1], nil
}

func methodNames() []string {
	return []string{
		"Year", "Month", "Day", "Hour", "Minute", "Second", "Weekday", "YearDay", "Unix", "UnixMilli", "Format", "In", "UTC",
		"Add", "AddDate", "Sub", "Truncate", "Round", "Before", "After", "Equal", "Hours", "Minutes", "Seconds", "String",
	}
}

// method calls one of the methods of Go's dates and durations, as in born.Year().
func method(_ *frame, args []any) (any, error) {
	if slices.Contains(args, nil) {
		return nil, nil
	}
	receiver := toNative(args[0])
	if instant, ok := instantOf(args[0]); ok {
		receiver = instant
	}
	name := textOf(args[1])
	call := reflect.ValueOf(receiver).MethodByName(name)
	if !call.IsValid() || !slices.Contains(methodNames(), name) {
		return nil, fmt.Errorf("%s has no method %q%s", describe(args[0]), name, message.Hint(name, methodNames()))
	}
	given, ok := methodArguments(call.Type(), args[2:])
	if !ok {
		return nil, fmt.Errorf("%s cannot take (%s)", name, describeAll(args[2:]))
	}
	switch result := call.Call(given)[0].Interface().(type) {
	case time.Month:
		return int(result), nil
	case time.Weekday:
		return int(result), nil
	default:
		return fromNative(result), nil
	}
}

func methodArguments(signature reflect.Type, args []any) ([]reflect.Value, bool) {
	if len(args) != signature.NumIn() {
		return nil, false
	}
	given := make([]reflect.Value, len(args))
	for i, arg := range args {
		given[i] = reflect.ValueOf(toNative(arg))
		if given[i].Type() != signature.In(i) {
			return nil, false
		}
	}
	return given, true
}
