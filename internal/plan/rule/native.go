package rule

import (
	"bytes"
	"encoding/json"
	"fmt"
	"reflect"
	"time"

	"github.com/seeder/seeder/internal/value"
)

func decodeJSON(text []byte) (decoded any, err error) {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	if err := decoder.Decode(&decoded); err != nil {
		return nil, fmt.Errorf("bad JSON: %w", err)
	}
	return fromNative(decoded), nil
}

// fromNative brings what a library returned into our types.
func fromNative(v any) any {
	switch v := v.(type) {
	case json.Number:
		if number, ok := value.ParseNumber(string(v)); ok {
			return loadNumber(&number)
		}
		return string(v)
	case int64:
		return loadNumber(&value.Value{Kind: value.Int, N: v})
	case []byte:
		return v
	case map[string]any:
		object := make(map[string]any, len(v))
		for name, field := range v {
			object[name] = fromNative(field)
		}
		return object
	case map[any]any:
		object := make(map[string]any, len(v))
		for name, field := range v {
			object[textOf(name)] = fromNative(field)
		}
		return object
	}
	if items := reflect.ValueOf(v); items.Kind() == reflect.Slice {
		list := make([]any, items.Len())
		for i := range list {
			list[i] = fromNative(items.Index(i).Interface())
		}
		return list
	}
	return v
}

// toNative is the nearest value among the types that expr-lang knows.
func toNative(v any) any {
	switch v := v.(type) {
	case decimal:
		nearest, _ := v.Float64()
		return nearest
	case day:
		instant, _ := instantOf(v)
		return instant
	case clock:
		return time.Duration(v) * time.Microsecond
	case period:
		return time.Duration(v.length()) * time.Microsecond
	case []any:
		list := make([]any, len(v))
		for i, item := range v {
			list[i] = toNative(item)
		}
		return list
	}
	return v
}
