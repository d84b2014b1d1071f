// Package convert turns a value into what a column of some type would hold,
// or says why the column cannot hold it.
//
// Start at To, which changes a value's kind (number.go, time.go, array.go) and
// then checks the type's limits (limits.go). The package also has the SQL
// arithmetic that CHECKs and users' expressions share (decimal.go, interval.go),
// range literals (range.go), and a hash under which equal values meet (hash.go).
package convert

import (
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Reasons that a value does not suit a type. They read well after "is".
var (
	ErrRange   = errors.New("out of range")
	ErrLength  = errors.New("too long")
	ErrCharset = errors.New("outside the character set")
	ErrForm    = errors.New("not a value of that type")
)

// To converts v in place and checks it against the type's limits. Numbers and times are rounded to the type's scale.
func To(t *schema.Type, v *value.Value) error {
	if err := ToKind(t, v); err != nil || v.IsNull() {
		return err
	}
	return checkLimits(t, v)
}

// ToKind converts v in place to the kind of value that the type holds, whatever its size.
func ToKind(t *schema.Type, v *value.Value) error {
	if v.IsNull() {
		return nil
	}
	switch t.Kind {
	case schema.Any:
		return nil
	case schema.Bool:
		return toBool(v)
	case schema.Int, schema.Decimal, schema.Float:
		return toNumber(t, v)
	case schema.Date, schema.Timestamp:
		return toInstant(t, v)
	case schema.Time:
		return toClock(t, v)
	case schema.Bytes:
		toBytes(t, v)
	case schema.JSON:
		toJSON(v)
	case schema.Array:
		return toArray(t, v)
	case schema.Bit:
		toBits(t, v)
	default:
		ToText(v)
	}
	return nil
}

// ToText replaces v with its plain text.
func ToText(v *value.Value) {
	switch {
	case v.Kind == value.Bytes:
		v.B = hex.AppendEncode(nil, v.B)
	case !v.Buffered():
		v.B = v.AppendText(v.B[:0])
	}
	v.Kind = value.Text
}

func toBool(v *value.Value) error {
	if v.Kind == value.Bool {
		return nil
	}
	switch strings.ToLower(strings.TrimSpace(v.String())) {
	case "1", "t", "true", "y", "yes", "on":
		v.SetN(value.Bool, 1)
	case "0", "f", "false", "n", "no", "off":
		v.SetN(value.Bool, 0)
	default:
		return ErrForm
	}
	return nil
}

// toBytes decodes \x and hex digits, and a UUID that is meant for BINARY(16). Other text is taken as it is.
func toBytes(t *schema.Type, v *value.Value) {
	const uuidBytes = 16
	if v.Kind == value.Bytes {
		return
	}
	ToText(v)
	digits, isHex := strings.CutPrefix(string(v.B), `\x`)
	if t.Length == uuidBytes && isUUID(v.B) {
		digits = strings.ReplaceAll(digits, "-", "")
		isHex = true
	}
	if isHex {
		if decoded, err := hex.DecodeString(digits); err == nil {
			v.B = decoded
		}
	}
	v.Kind = value.Bytes
}

func toBits(t *schema.Type, v *value.Value) {
	if v.Kind == value.Int || v.Kind == value.Bool {
		v.SetB(value.Text, fmt.Appendf(v.B[:0], "%0*b", t.Length, v.N))
	}
	ToText(v)
}

// toJSON keeps text that is already a document, and quotes other text.
func toJSON(v *value.Value) {
	if v.Kind == value.JSON {
		return
	}
	ToText(v)
	if !json.Valid(v.B) {
		v.B = value.EscapeHTML.AppendString(nil, v.B)
	}
	v.Kind = value.JSON
}
