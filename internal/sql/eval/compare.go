package eval

import (
	"bytes"
	"cmp"
	"unicode"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Equal reports whether two values are the same. NULL equals nothing. With
// folds, text is compared as by a collation that ignores case and accents.
func Equal(a, b *value.Value, folds bool) (bool, error) {
	switch {
	case a.IsNull() || b.IsNull():
		return false, nil
	case a.Kind == value.JSON || b.Kind == value.JSON:
		return equalJSON(a, b), nil
	case isString(a) && isString(b):
		if bytes.Equal(a.B, b.B) {
			return true, nil
		}
		return folds && convert.Hash(0, a, true) == convert.Hash(0, b, true), nil
	}
	order, err := Compare(a, b)
	hasText := a.Kind == value.Text || b.Kind == value.Text
	if err != nil && hasText && len(a.B)+len(b.B) == 0 {
		return false, nil // no number or date is the empty string
	}
	return order == 0, err
}

// CompareOrBytes is Compare for values that must be put in some order: where that depends on a collation, their bytes decide.
func CompareOrBytes(a, b *value.Value) int {
	if order, err := Compare(a, b); err == nil {
		return order
	}
	return bytes.Compare(a.B, b.B)
}

// Compare orders two values that are not NULL. Text beside another kind is read as that kind.
func Compare(a, b *value.Value) (int, error) {
	switch {
	case sameUnits(a, b):
		return cmp.Compare(a.N, b.N), nil
	case a.Kind == value.Text && b.Kind == value.Text:
		return compareText(a.B, b.B)
	case a.Kind == value.Bytes && isString(b), b.Kind == value.Bytes && isString(a):
		return bytes.Compare(a.B, b.B), nil
	case isString(a) && !isString(b):
		order, err := Compare(b, a)
		return -order, err
	case isString(b):
		read, ok := readAs(a.Kind, b)
		if !ok {
			return 0, ErrUnknown
		}
		return Compare(a, &read)
	case a.IsInstant() && b.IsInstant():
		return cmp.Compare(micros(a), micros(b)), nil
	case isTemporal(a) || isTemporal(b):
		return 0, ErrUnknown
	}
	return compareNumbers(a, b), nil
}

// sameUnits reports whether two values compare as their N does.
func sameUnits(a, b *value.Value) bool {
	return a.Kind == b.Kind && a.Scale == b.Scale && !a.Buffered() && a.Kind != value.Float
}

// isString is true of text, bytes, JSON and arrays.
func isString(v *value.Value) bool { return v.Kind >= value.Text }

// compareNumbers is exact unless one of them is a float.
func compareNumbers(a, b *value.Value) int {
	x, y := a.Float(), b.Float()
	if x != y || a.Kind == value.Float || b.Kind == value.Float {
		return cmp.Compare(x, y)
	}
	return convert.Rat(a).Cmp(convert.Rat(b))
}

func readAs(kind value.Kind, text *value.Value) (value.Value, bool) {
	switch kind {
	case value.Date, value.Timestamp:
		return value.ParseInstant(string(text.B))
	case value.Time:
		return value.ParseClock(string(text.B))
	case value.Bool:
		truth := text.Clone()
		return truth, convert.To(&schema.Type{Kind: schema.Bool}, &truth) == nil
	case value.Int, value.Decimal, value.Float, value.BigNumber:
		return value.ParseNumber(string(text.B))
	default:
		return value.Value{}, false
	}
}

// compareText answers only where byte order and dictionary order agree, as every collation then does.
func compareText(a, b []byte) (int, error) {
	order := bytes.Compare(a, b)
	if order != bytes.Compare(dictionaryKey(a), dictionaryKey(b)) {
		return 0, ErrUnknown
	}
	return order, nil
}

// dictionaryKey keeps only letters and digits, without case or accents.
func dictionaryKey(text []byte) []byte {
	return bytes.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, convert.AppendFolded(nil, text))
}
