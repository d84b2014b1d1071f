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
			if at, ok := indexOf(args[1], len(from)); ok && at >= 0 && at < len(from) {
				return from[at], nil
			} else if ok {
				return nil, nil
			}
		}
		return nil, fmt.Errorf("%s has no field %q", describe(args[0]), textOf(args[1]))
	}
}

// indexOf counts a negative index from the end.
func indexOf(v any, length int) (int, bool) {
	number, ok := exactOf(v)
	if !ok {
		return 0, false
	}
	at, ok := number.floor().narrowed().(int)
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
	list, isList := args[0].([]any)
	var characters []rune
	if !isList {
		f.weigh(args[0])
		characters = []rune(textOf(args[0]))
	}
	length := len(list) + len(characters)
	bounds := [2]int{0, length}
	for i, given := range args[1:] {
		if at, ok := indexOf(given, length); ok {
			bounds[i] = min(max(at, 0), length)
		} else if given != nil {
			return nil, fmt.Errorf("a slice needs whole numbers, not %s", describe(given))
		}
	}
	if from, to := min(bounds[0], bounds[1]), bounds[1]; !isList {
		return string(characters[from:to]), nil
	}
	return list[min(bounds[0], bounds[1]):bounds[1]], nil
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
	receiver, name := plain(args[0]), textOf(args[1])
	if instant, ok := instantOf(args[0]); ok {
		receiver = instant
	}
	call := reflect.ValueOf(receiver).MethodByName(name)
	if !call.IsValid() || !slices.Contains(methodNames(), name) {
		return nil, fmt.Errorf("%s has no method %q%s", describe(args[0]), name, message.Hint(name, methodNames()))
	}
	var given []reflect.Value
	for i, arg := range args[2:] {
		if v := reflect.ValueOf(plain(arg)); i < call.Type().NumIn() && v.Type() == call.Type().In(i) {
			given = append(given, v)
		}
	}
	if len(given) != len(args)-2 || len(given) != call.Type().NumIn() {
		return nil, fmt.Errorf("%s cannot take (%s)", name, describeAll(args[2:]))
	}
	switch result := call.Call(given)[0].Interface().(type) {
	case time.Month:
		return int(result), nil
	case time.Weekday:
		return int(result), nil
	default:
		return adopt(result), nil
	}
}
