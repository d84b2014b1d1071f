package eval

import (
	"bytes"
	"crypto/md5"
	"encoding/hex"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/value"
)

func textFunction(name string, args []node) function {
	switch len(args) {
	case 1:
		return unaryTextFunction(name)
	case 2:
		return binaryTextFunction(name)
	case 3:
		return ternaryTextFunction(name)
	}
	return nil
}

func unaryTextFunction(name string) function {
	switch name {
	case "char_length", "length", "octet_length", "bit_length":
		return func(v []value.Value) (value.Value, error) { return value.OfInt(lengthOf(name, &v[0])), nil }
	case "btrim", "ltrim", "rtrim":
		return trim(name)
	case "lower":
		return onText(strings.ToLower)
	case "upper":
		return onText(strings.ToUpper)
	case "hex":
		return onText(func(s string) string { return fmt.Sprintf("%X", s) })
	case "md5":
		return onText(func(s string) string { return fmt.Sprintf("%x", md5.Sum([]byte(s))) })
	case "unhex":
		return unhex
	}
	return nil
}

func binaryTextFunction(name string) function {
	switch name {
	case "btrim", "ltrim", "rtrim":
		return trim(name)
	case "substr", "substring":
		return substring
	case "||":
		return concatOperator
	case "starts_with", "^@":
		return func(v []value.Value) (value.Value, error) { return value.OfBool(bytes.HasPrefix(v[0].B, v[1].B)), nil }
	case "strpos":
		return strpos
	case "left", "right":
		return leftOrRight(name == "left")
	}
	return nil
}

func ternaryTextFunction(name string) function {
	switch name {
	case "substr", "substring":
		return substring
	case "replace":
		return replace
	case "split_part":
		return splitPart
	}
	return nil
}

func onText(change func(string) string) function {
	return func(v []value.Value) (value.Value, error) { return value.OfText(change(text(&v[0]))), nil }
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

func unhex(v []value.Value) (value.Value, error) {
	decoded, err := hex.DecodeString(text(&v[0]))
	if err != nil {
		return v[0], ErrUnknown
	}
	return value.Value{Kind: value.Bytes, B: decoded}, nil
}

func replace(v []value.Value) (value.Value, error) {
	s, from, to := text(&v[0]), text(&v[1]), text(&v[2])
	return value.OfText(strings.ReplaceAll(s, from, to)), nil
}

// concatOperator gives up on JSON and arrays, for which || means something else.
func concatOperator(v []value.Value) (value.Value, error) {
	if v[0].Kind > value.Bytes || v[1].Kind > value.Bytes {
		return v[0], ErrUnknown
	}
	joined := value.OfText(text(&v[0]) + text(&v[1]))
	if v[0].Kind == value.Bytes {
		joined.Kind = value.Bytes
	}
	return joined, nil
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
