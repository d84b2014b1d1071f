package eval

import (
	"bytes"
	"crypto/md5" //nolint:gosec // SQL's md5 function, not a protection
	"encoding/hex"
	"strings"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/value"
)

func textFunction(name string, args []node) function {
	switch count := len(args); {
	case count == 1 && (name == "char_length" || name == "length" || name == "octet_length" || name == "bit_length"):
		return func(v []value.Value) (value.Value, error) { return value.OfInt(lengthOf(name, &v[0])), nil }
	case (count == 1 || count == 2) && (name == "btrim" || name == "ltrim" || name == "rtrim"):
		return trim(name)
	case (count == 2 || count == 3) && (name == "substr" || name == "substring"):
		return substring
	case count == 1:
		return ofOneText(name)
	case count == 2:
		return ofTwoTexts(name)
	case count == 3 && name == "replace":
		return func(v []value.Value) (value.Value, error) {
			return value.OfText(strings.ReplaceAll(text(&v[0]), text(&v[1]), text(&v[2]))), nil
		}
	case count == 3 && name == "split_part":
		return func(v []value.Value) (value.Value, error) {
			if parts := strings.Split(text(&v[0]), text(&v[1])); v[2].N >= 1 {
				return value.OfText(append(parts, "")[min(int(v[2].N)-1, len(parts))]), nil
			}
			return v[0], ErrUnknown
		}
	}
	return nil
}

func text(v *value.Value) string {
	if v.Buffered() {
		return string(v.B)
	}
	return v.String()
}

func lengthOf(function string, v *value.Value) int64 {
	switch s := text(v); {
	case function == "bit_length":
		return 8 * int64(len(s))
	case function == "octet_length" || v.Kind == value.Bytes:
		return int64(len(s))
	default:
		return int64(utf8.RuneCountInString(s))
	}
}

func trim(name string) function {
	return func(v []value.Value) (value.Value, error) {
		s, cut := text(&v[0]), " "
		if len(v) == 2 {
			cut = text(&v[1])
		}
		if name != "rtrim" {
			s = strings.TrimLeft(s, cut)
		}
		if name != "ltrim" {
			s = strings.TrimRight(s, cut)
		}
		return value.OfText(s), nil
	}
}

func substring(v []value.Value) (value.Value, error) {
	if v[0].Kind == value.Bytes || v[1].Kind != value.Int || v[1].N < 1 || len(v) == 3 && (v[2].Kind != value.Int || v[2].N < 0) {
		return v[0], ErrUnknown
	}
	s := text(&v[0])
	s = s[len(firstRunes(s, int(v[1].N)-1)):]
	if len(v) == 3 {
		s = firstRunes(s, int(v[2].N))
	}
	return value.OfText(s), nil
}

func firstRunes(s string, count int) string {
	for i := range s {
		if count <= 0 {
			return s[:i]
		}
		count--
	}
	return s
}

func ofOneText(name string) function {
	var change func(string) string
	switch name {
	case "lower":
		change = strings.ToLower
	case "upper":
		change = strings.ToUpper
	case "hex":
		change = func(s string) string { return strings.ToUpper(hex.EncodeToString([]byte(s))) }
	case "md5":
		change = func(s string) string {
			sum := md5.Sum([]byte(s)) //nolint:gosec // as above
			return hex.EncodeToString(sum[:])
		}
	case "unhex":
		return func(v []value.Value) (value.Value, error) {
			decoded, err := hex.DecodeString(text(&v[0]))
			if err != nil {
				return v[0], ErrUnknown
			}
			return value.Value{Kind: value.Bytes, B: decoded}, nil
		}
	default:
		return nil
	}
	return func(v []value.Value) (value.Value, error) { return value.OfText(change(text(&v[0]))), nil }
}

func ofTwoTexts(name string) function {
	switch name {
	case "||":
		return func(v []value.Value) (value.Value, error) {
			if v[0].Kind > value.Bytes || v[1].Kind > value.Bytes {
				return v[0], ErrUnknown
			}
			return value.Value{Kind: max(v[0].Kind, value.Text), B: []byte(text(&v[0]) + text(&v[1]))}, nil
		}
	case "starts_with", "^@":
		return func(v []value.Value) (value.Value, error) { return value.OfBool(bytes.HasPrefix(v[0].B, v[1].B)), nil }
	case "strpos":
		return func(v []value.Value) (value.Value, error) {
			before, _, found := strings.Cut(text(&v[0]), text(&v[1]))
			if !found {
				return value.OfInt(0), nil
			}
			return value.OfInt(int64(utf8.RuneCountInString(before)) + 1), nil
		}
	case "left", "right":
		return func(v []value.Value) (value.Value, error) {
			s, count := text(&v[0]), int(v[1].N)
			switch {
			case v[1].Kind != value.Int || count < 0:
				return v[0], ErrUnknown
			case name == "left":
				return value.OfText(firstRunes(s, count)), nil
			}
			return value.OfText(s[len(firstRunes(s, utf8.RuneCountInString(s)-count)):]), nil
		}
	}
	return nil
}

// concat gives up on NULL unless it has a separator: PostgreSQL skips it, and MySQL gives NULL.
func concat(separated bool) function {
	return func(v []value.Value) (value.Value, error) {
		var parts []string
		for i := range v {
			switch {
			case !v[i].IsNull():
				parts = append(parts, text(&v[i]))
			case !separated || i == 0:
				return v[i], ErrUnknown
			}
		}
		if separated {
			return value.OfText(strings.Join(parts[1:], parts[0])), nil
		}
		return value.OfText(strings.Join(parts, "")), nil
	}
}
