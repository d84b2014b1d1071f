package seeder

import (
	"database/sql"
	"encoding"
	"encoding/json"
	"fmt"
	"reflect"
	"strconv"
	"time"

	"github.com/seeder/seeder/internal/value"
)

// isList is true of a slice or an array whose elements each take a value of their own.
func isList(v reflect.Value) bool {
	if v.Kind() != reflect.Slice && v.Kind() != reflect.Array {
		return false
	}
	switch v.Addr().Interface().(type) {
	case sql.Scanner, encoding.TextUnmarshaler:
		return false
	}
	return v.Kind() == reflect.Array || v.Type().Elem().Kind() != reflect.Uint8
}

// assign stores a generated value in a field, unless that would change it.
func assign(to reflect.Value, from *value.Value) error {
	if from.IsNull() {
		to.SetZero()
		return nil
	}
	if to.Kind() == reflect.Pointer {
		allocate(to)
		return assign(to.Elem(), from)
	}
	if err := store(to, from); err != nil {
		return fmt.Errorf("the type %s cannot hold %.60q: %w", to.Type(), from.String(), err)
	}
	return nil
}

func store(to reflect.Value, from *value.Value) error {
	text := from.String()
	switch target := to.Addr().Interface().(type) {
	case *time.Time:
		if moment, ok := value.ParseInstant(text); ok {
			*target = moment.Instant()
			return nil
		}
		return strconv.ErrSyntax
	case sql.Scanner:
		return target.Scan(driverValue(from))
	case encoding.TextUnmarshaler:
		return target.UnmarshalText([]byte(text))
	case *any:
		*target = driverValue(from)
		return nil
	}
	isBytes := to.Kind() == reflect.Slice && to.Type().Elem().Kind() == reflect.Uint8
	switch {
	case to.Kind() == reflect.String:
		to.SetString(text)
	case isBytes && from.Kind == value.Bytes:
		to.SetBytes(from.B)
	case isBytes:
		to.SetBytes([]byte(text))
	default:
		// A number or a boolean is JSON as it stands, once a template's leading zeros are gone.
		if number, ok := value.ParseNumber(text); ok {
			text = number.String()
		}
		return json.Unmarshal([]byte(text), to.Addr().Interface())
	}
	return nil
}

// driverValue returns a value as a database driver would.
func driverValue(v *value.Value) any {
	switch v.Kind {
	case value.Bool:
		return v.N != 0
	case value.Int:
		return v.N
	case value.Decimal, value.Float:
		return v.Float()
	case value.Date, value.Timestamp:
		return v.Instant()
	case value.Bytes:
		return v.B
	}
	return v.String()
}
