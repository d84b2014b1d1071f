package rule

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/big"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/seeder/seeder/internal/value"
)

// Inside an expression a value is nil, or a bool, int, exact, float64, string,
// []byte, day, clock, time.Time, period, time.Duration, []any or map[string]any.

// load returns a cell as a value of an expression.
func (f *frame) load(v *value.Value) any {
	if v.Buffered() {
		f.spend(len(v.B) / bytesPerStep)
	}
	switch v.Kind {
	case value.Null:
		return nil
	case value.Bool:
		return v.N != 0
	case value.Date:
		return day(v.N)
	case value.Time:
		return clock(v.N)
	case value.Timestamp:
		return v.Instant()
	case value.Text:
		return string(v.B)
	case value.Bytes:
		return slices.Clone(v.B)
	case value.JSON:
		return f.document(v.B)
	case value.Array:
		return f.document(value.AppendJSONArray(nil, v.B, value.AppendJSONNumber))
	}
	return loadNumber(v)
}

func loadNumber(v *value.Value) any {
	switch {
	case v.Kind == value.Float:
		return v.Float()
	case v.Kind == value.Int && int64(int(v.N)) == v.N:
		return int(v.N)
	case v.Kind == value.Decimal && v.Scale <= 18:
		return exact{big.NewRat(v.N, int64(math.Pow10(int(v.Scale)))), int(v.Scale)}
	}
	if number := parseExact(v.String()); number.Rat != nil {
		return number
	}
	return v.String()
}

func (f *frame) document(text []byte) any {
	const mostKept, longestKept = 1024, 4096
	decoded, known := f.documents[string(text)]
	if known {
		return decoded
	}
	decoded, err := decodeJSON(text)
	if err != nil {
		return string(text)
	}
	if len(f.documents) < mostKept && len(text) <= longestKept {
		f.documents[string(text)] = decoded
	}
	return decoded
}

func decodeJSON(text []byte) (decoded any, err error) {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	if err := decoder.Decode(&decoded); err != nil {
		return nil, fmt.Errorf("bad JSON: %w", err)
	}
	return adopt(decoded), nil
}

// adopt brings what a library returned into our types.
func adopt(v any) any {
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
			object[name] = adopt(field)
		}
		return object
	case map[any]any:
		object := make(map[string]any, len(v))
		for name, field := range v {
			object[textOf(name)] = adopt(field)
		}
		return object
	}
	if items := reflect.ValueOf(v); items.Kind() == reflect.Slice {
		list := make([]any, items.Len())
		for i := range list {
			list[i] = adopt(items.Index(i).Interface())
		}
		return list
	}
	return v
}

// plain is the nearest value among the types that expr-lang knows.
func plain(v any) any {
	switch v := v.(type) {
	case exact:
		nearest, _ := v.Float64()
		return nearest
	case day:
		instant, _ := instantOf(v)
		return instant
	case clock:
		return time.Duration(v) * time.Microsecond
	case period:
		return time.Duration(v.roughly()) * time.Microsecond
	case []any:
		list := make([]any, len(v))
		for i, item := range v {
			list[i] = plain(item)
		}
		return list
	}
	return v
}

// store writes the result of an expression to a cell.
func store(out *value.Value, v any) error {
	switch v := v.(type) {
	case nil:
		out.SetNull()
	case bool:
		out.SetN(value.Bool, value.OfBool(v).N)
	case int:
		out.SetN(value.Int, int64(v))
	case exact:
		number, _ := value.ParseNumber(v.String())
		out.Set(&number)
	case float64:
		if out.SetFloat(v); math.IsNaN(v) || math.IsInf(v, 0) {
			return errors.New("the result is no finite number")
		}
	case string:
		out.SetText(v)
	case []byte:
		out.SetB(value.Bytes, append(out.B[:0], v...))
	case day:
		out.SetN(value.Date, int64(v))
	case clock:
		out.SetN(value.Time, int64(v))
	case time.Time:
		out.SetN(value.Timestamp, v.UnixMicro())
	case time.Duration:
		out.SetText(period{micros: v.Microseconds()}.String())
	case fmt.Stringer:
		out.SetText(v.String())
	case []any, map[string]any:
		document, err := appendJSON(out.B[:0], v)
		out.SetB(value.JSON, document)
		return err
	default:
		return fmt.Errorf("a column cannot hold a %T", v)
	}
	return nil
}

func appendJSON(b []byte, v any) (_ []byte, err error) {
	switch v := v.(type) {
	case []any:
		b = append(b, '[')
		for i := 0; i < len(v) && err == nil; i++ {
			b, err = appendJSON(appendComma(b, i), v[i])
		}
		return append(b, ']'), err
	case map[string]any:
		b = append(b, '{')
		names := slices.Sorted(maps.Keys(v))
		for i := 0; i < len(names) && err == nil; i++ {
			b, err = appendJSON(value.AppendJSONKey(appendComma(b, i), names[i]), v[names[i]])
		}
		return append(b, '}'), err
	}
	var cell value.Value
	err = store(&cell, v)
	return value.AppendJSON(b, &cell), err
}

// textOf is the text that a cell with the value would show.
func textOf(v any) string {
	if text, ok := v.(string); ok {
		return text
	}
	var cell value.Value
	if err := store(&cell, v); err != nil {
		return fmt.Sprint(v)
	}
	return string(cell.AppendText(nil))
}

// describe names a value in an error.
func describe(v any) string {
	switch v := v.(type) {
	case nil:
		return "NULL"
	case string:
		return fmt.Sprintf("the text %.40q", v)
	case []any:
		return "a list"
	case map[string]any:
		return "an object"
	}
	return fmt.Sprintf("%.40s", textOf(v))
}

func describeAll(values []any) string {
	names := make([]string, len(values))
	for i, v := range values {
		names[i] = describe(v)
	}
	return strings.Join(names, " and ")
}
