package rule

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/value"
)

// replacement returns our version of a function whose original would lose
// digits, or give an order that changes from run to run. No argument is NULL.
func replacement(name string, count int) function {
	switch name {
	case "abs", "ceil", "floor", "round", "int":
		return func(_ *frame, args []any) (any, error) { return rounded(name, args) }
	case "min", "max":
		return func(_ *frame, args []any) (any, error) { return minOrMax(name, flatten(args)) }
	case "mean":
		return mean
	case "string":
		return toText
	case "join":
		return join
	case "keys", "values", "toPairs":
		return func(_ *frame, args []any) (any, error) { return entries(name, args[0]) }
	case "toJSON":
		return func(_ *frame, args []any) (any, error) {
			document, err := appendJSON(nil, args[0])
			return string(document), err
		}
	case "fromJSON":
		return func(_ *frame, args []any) (any, error) { return decodeJSON([]byte(textOf(args[0]))) }
	case "date":
		if count == 1 {
			return toDate
		}
	}
	return nil
}

func toText(f *frame, args []any) (any, error) {
	f.chargeFor(args[0])
	return textOf(args[0]), nil
}

// toDate reads text as a day or an instant, and gives the day of an instant.
func toDate(_ *frame, args []any) (any, error) {
	instant, ok := instantOf(args[0])
	if !ok {
		return nil, fmt.Errorf("date needs text such as 2024-01-31, or a layout after it, not %s", describe(args[0]))
	}
	if text, ok := args[0].(string); ok && strings.Contains(text, ":") {
		return instant, nil
	}
	return day(value.FloorDiv(instant.Unix(), secondsInDay)), nil
}

// rounded is abs, ceil, floor, round and int.
func rounded(name string, args []any) (any, error) {
	number, isNumber := decimalOf(args[0])
	places, isWhole := 0, true
	if len(args) > 1 {
		places, isWhole = args[len(args)-1].(int)
	}
	placesValid := isWhole && places >= 0 && places <= maxScale
	if !isNumber || !placesValid {
		return nil, fmt.Errorf("%s cannot take %s", name, describeAll(args))
	}
	switch name {
	case "abs":
		if number.Sign() < 0 {
			return arithmetic("-", 0, args[0])
		}
		return args[0], nil
	case "round":
		number = parseDecimal(number.FloatString(places))
	case "ceil":
		number = number.ceil()
	case "floor":
		number = number.floor()
	case "int":
		number = decimal{Rat: convert.Truncate(number.Rat)}
	}
	return number.simplest(), nil
}

// flatten returns the arguments with lists opened up and, as in SQL's aggregates, NULLs left out.
func flatten(args []any) []any {
	var items []any
	for _, arg := range args {
		if list, ok := arg.([]any); ok {
			items = append(items, flatten(list)...)
		} else if arg != nil {
			items = append(items, arg)
		}
	}
	return items
}

func minOrMax(name string, items []any) (best any, err error) {
	for _, item := range items {
		if best == nil {
			best = item
		}
		order, ok := compare(item, best)
		if !ok {
			return nil, fmt.Errorf("%s cannot compare %s", name, describeAll([]any{best, item}))
		}
		if name == "min" {
			order = -order
		}
		if order > 0 {
			best = item
		}
	}
	return best, nil
}

func sum(f *frame, args []any) (total any, err error) {
	f.chargeFor(args)
	total = 0
	for _, item := range flatten(args) {
		if total, err = arithmetic("+", total, item); err != nil {
			return nil, err
		}
	}
	return total, nil
}

func mean(f *frame, args []any) (any, error) {
	count := len(flatten(args))
	total, err := sum(f, args)
	if err != nil || count == 0 {
		return nil, err
	}
	return arithmetic("/", total, count)
}

func join(f *frame, args []any) (any, error) {
	separator := ""
	if len(args) > 1 {
		separator = textOf(args[1])
	}
	var texts []string
	for _, item := range flatten(args[:1]) {
		f.charge(len(separator) / bytesPerStep)
		texts = append(texts, textOf(item))
	}
	return strings.Join(texts, separator), nil
}

// entries is keys, values and toPairs, in the order of the keys.
func entries(name string, v any) (any, error) {
	object, ok := v.(map[string]any)
	if !ok {
		return nil, fmt.Errorf("%s needs an object, not %s", name, describe(v))
	}
	list := []any{}
	for _, key := range slices.Sorted(maps.Keys(object)) {
		switch name {
		case "keys":
			list = append(list, key)
		case "values":
			list = append(list, object[key])
		default:
			list = append(list, []any{key, object[key]})
		}
	}
	return list, nil
}
