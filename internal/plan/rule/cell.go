package rule

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/value"
)

// Inside an expression a value is nil, or a bool, int, decimal, float64, string,
// []byte, day, clock, time.Time, period, time.Duration, []any or map[string]any.

// load returns a cell as a value of an expression.
func (f *frame) load(v *value.Value) any {
	if v.Buffered() {
		f.charge(len(v.B) / bytesPerStep)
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
		list := value.AppendJSONArray(nil, v.B, value.AppendJSONNumber)
		return f.document(list)
	}
	return loadNumber(v)
}

func loadNumber(v *value.Value) any {
	switch {
	case v.Kind == value.Float:
		return v.Float()
	case v.Kind == value.Int && fitsInt(v.N):
		return int(v.N)
	case v.Kind == value.Decimal && v.Scale <= value.MaxScale:
		return decimal{big.NewRat(v.N, convert.Pow10[v.Scale]), int(v.Scale)}
	}
	if number := parseDecimal(v.String()); number.Rat != nil {
		return number
	}
	return v.String()
}

// document decodes JSON, and takes anything else for text.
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

// store writes the result of an expression to a cell.
func store(out *value.Value, v any) error {
	switch v := v.(type) {
	case nil:
		out.SetNull()
	case bool:
		out.SetN(value.Bool, value.OfBool(v).N)
	case int:
		out.SetN(value.Int, int64(v))
	case decimal:
		number, _ := value.ParseNumber(v.String())
		out.Set(&number)
	case float64:
		out.SetFloat(v)
		if !isFinite(v) {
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
		out.SetText(period{Micros: v.Microseconds()}.String())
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

// appendJSON walks lists and objects, and writes each value in them as its cell would be.
func appendJSON(b []byte, v any) (_ []byte, err error) {
	switch v := v.(type) {
	case []any:
		b = append(b, '[')
		for _, item := range v {
			if b, err = appendJSON(value.AppendJSONComma(b), item); err != nil {
				return b, err
			}
		}
		return append(b, ']'), nil
	case map[string]any:
		b = append(b, '{')
		for _, name := range slices.Sorted(maps.Keys(v)) {
			b = value.AppendJSONKey(value.AppendJSONComma(b), name)
			if b, err = appendJSON(b, v[name]); err != nil {
				return b, err
			}
		}
		return append(b, '}'), nil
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
