package convert

import (
	"bytes"
	"math"
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// checkLimits takes a value that is already of the type's kind.
func checkLimits(t *schema.Type, v *value.Value) error {
	valid := true
	switch t.Kind {
	case schema.Int, schema.Date, schema.Time, schema.Timestamp:
		if v.N < t.Min || v.N > t.Max {
			return ErrRange
		}
	case schema.Decimal, schema.Float:
		if !fitsPrecision(t, v) {
			return ErrRange
		}
	case schema.Text:
		return checkText(t, v.B)
	case schema.Bytes:
		if exceeds(len(v.B), t.Length) || exceeds(len(v.B), t.MaxBytes) {
			return ErrLength
		}
	case schema.Bit:
		valid = isBitString(t, v.B)
	case schema.UUID:
		valid = isUUID(v.B)
	case schema.Interval:
		valid = len(v.B) > 0
	case schema.Enum:
		valid = slices.Contains(t.Labels, string(v.B))
	case schema.Set:
		valid = isSet(t.Labels, string(v.B))
	}
	if !valid {
		return ErrForm
	}
	return nil
}

// exceeds takes a limit of 0 for none.
func exceeds(size, limit int) bool { return limit > 0 && size > limit }

func fitsPrecision(t *schema.Type, v *value.Value) bool {
	f := v.Float()
	size := math.Abs(f)
	switch {
	case t.Unsigned && f < 0, t.Single && size > math.MaxFloat32:
		return false
	case t.Precision == 0, t.Kind == schema.Float && t.Scale == 0:
		return true
	}
	limit := math.Pow10(t.Precision - t.Scale)
	if size != limit || v.Kind == value.Float {
		return size < limit
	}
	// Too close for a float to tell.
	exactLimit := value.OfFloat(limit)
	exactSize := new(big.Rat).Abs(Rat(v))
	return exactSize.Cmp(Rat(&exactLimit)) < 0
}

func checkText(t *schema.Type, text []byte) error {
	// Most text has too few bytes to need its characters counted.
	tooManyCharacters := exceeds(len(text), t.Length) && utf8.RuneCount(text) > t.Length
	if tooManyCharacters || exceeds(len(text), t.MaxBytes) {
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

func isBitString(t *schema.Type, text []byte) bool {
	tooShort := t.Fixed && len(text) < t.Length
	return len(bytes.Trim(text, "01")) == 0 && !tooShort && !exceeds(len(text), t.Length)
}

func isSet(labels []string, text string) bool {
	if text == "" {
		return true
	}
	for member := range strings.SplitSeq(text, ",") {
		if !slices.Contains(labels, member) {
			return false
		}
	}
	return true
}

func isUUID(text []byte) bool {
	const layout = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx"
	if len(text) != len(layout) {
		return false
	}
	for i, c := range text {
		valid := c == '-'
		if layout[i] == 'x' {
			valid = isHexDigit(c)
		}
		if !valid {
			return false
		}
	}
	return true
}

func isHexDigit(c byte) bool {
	const lowerCaseBit = 'a' - 'A'
	return c-'0' <= 9 || (c|lowerCaseBit)-'a' <= 'f'-'a'
}
