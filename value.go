package seeder

import (
	"bytes"
	"database/sql/driver"
	"encoding"
	"encoding/json"
	"fmt"
	"strconv"
	"time"

	"github.com/seeder/seeder/internal/value"
)

func toValue(from any) (value.Value, error) {
	switch from := from.(type) {
	case json.RawMessage:
		return jsonValue(from)
	case float32: // widening would turn 0.1 into 0.10000000149
		number, _ := strconv.ParseFloat(strconv.FormatFloat(float64(from), 'g', -1, 32), 64)
		return value.OfFloat(number), nil
	case uint64:
		number, _ := value.ParseNumber(strconv.FormatUint(from, 10))
		return number, nil
	}
	plain, err := driver.DefaultParameterConverter.ConvertValue(from)
	_, isValuer := from.(driver.Valuer)
	if marshaler, ok := from.(encoding.TextMarshaler); ok && !isValuer && !isNilOrTime(plain, err) {
		text, err := marshaler.MarshalText()
		return value.OfText(string(text)), err
	}
	switch {
	case err == nil:
		return plainValue(plain), nil
	case isValuer:
		return value.Value{}, err
	}
	return jsonValue(from)
}

func isNilOrTime(plain driver.Value, err error) bool {
	_, isTime := plain.(time.Time)
	return err == nil && (plain == nil || isTime)
}

func plainValue(plain driver.Value) value.Value {
	switch plain := plain.(type) {
	case bool:
		return value.OfBool(plain)
	case int64:
		return value.OfInt(plain)
	case float64:
		return value.OfFloat(plain)
	case string:
		return value.OfText(plain)
	case []byte:
		return value.Value{Kind: value.Bytes, B: bytes.Clone(plain)}
	case time.Time:
		return value.OfTime(plain)
	}
	return value.Value{}
}

func jsonValue(from any) (value.Value, error) {
	document, err := json.Marshal(from)
	if err != nil {
		return value.Value{}, fmt.Errorf("a %T cannot be stored: %w", from, err)
	}
	return value.Value{Kind: value.JSON, B: document}, nil
}
