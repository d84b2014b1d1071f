// Package convert turns a value into what a column of some type would hold,
// or says why the column cannot hold it.
package convert

import (
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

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
	if err := Kind(t, v); err != nil || v.IsNull() {
		return err
	}
	return withinLimits(t, v)
}

// Kind converts v in place to the kind of value that the type holds, whatever its size.
func Kind(t *schema.Type, v *value.Value) error {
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

func toBytes(t *schema.Type, v *value.Value) {
	if v.Kind == value.Bytes {
		return
	}
	ToText(v)
	digits, escaped := strings.CutPrefix(string(v.B), `\x`)
	if t.Length == 16 && isUUID(v.B) {
		digits, escaped = strings.ReplaceAll(digits, "-", ""), true
	}
	if escaped {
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
	if ToText(v); !json.Valid(v.B) {
		v.B = AppendJSONString(nil, string(v.B))
	}
	v.Kind = value.JSON
}

// AppendJSONString appends s as a JSON string.
func AppendJSONString(b []byte, s string) []byte {
	quoted, _ := json.Marshal(s) // a string always marshals
	return append(b, quoted...)
}

func withinLimits(t *schema.Type, v *value.Value) error {
	valid := true
	switch t.Kind {
	case schema.Int, schema.Decimal, schema.Float, schema.Date, schema.Time, schema.Timestamp:
		if !inRange(t, v) {
			return ErrRange
		}
	case schema.Text:
		return textFits(t, v.B)
	case schema.Bytes:
		if t.Length > 0 && len(v.B) > t.Length || t.MaxBytes > 0 && len(v.B) > t.MaxBytes {
			return ErrLength
		}
	case schema.Bit:
		valid = strings.Trim(string(v.B), "01") == "" &&
			(t.Length == 0 || len(v.B) == t.Length || len(v.B) < t.Length && !t.Fixed)
	case schema.UUID:
		valid = isUUID(v.B)
	case schema.Interval:
		valid = len(v.B) > 0
	case schema.Enum:
		valid = slices.Contains(t.Labels, string(v.B))
	case schema.Set:
		for member := range strings.SplitSeq(string(v.B), ",") {
			valid = valid && (len(v.B) == 0 || slices.Contains(t.Labels, member))
		}
	}
	if !valid {
		return ErrForm
	}
	return nil
}

func textFits(t *schema.Type, text []byte) error {
	if t.Length > 0 && len(text) > t.Length && utf8.RuneCount(text) > t.Length || t.MaxBytes > 0 && len(text) > t.MaxBytes {
		return ErrLength
	}
	limit := MaxRune(t.Charset)
	for _, r := range string(text) {
		if r > limit || r == 0 {
			return ErrCharset
		}
	}
	return nil
}

// MaxRune is the highest character of a repertoire.
func MaxRune(charset schema.Charset) rune {
	return [...]rune{schema.Unicode: utf8.MaxRune, schema.BMP: 0xFFFF, schema.Latin1: 0xFF, schema.ASCII: 0x7F}[charset]
}

func isUUID(text []byte) bool {
	if len(text) != 36 {
		return false
	}
	for i, c := range text {
		dash := i == 8 || i == 13 || i == 18 || i == 23
		if dash != (c == '-') || !dash && (c < '0' || c > '9') && (c|0x20 < 'a' || c|0x20 > 'f') {
			return false
		}
	}
	return true
}
