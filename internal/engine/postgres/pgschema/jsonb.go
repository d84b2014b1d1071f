package pgschema

import (
	"cmp"
	"encoding/json"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// storedDefault respells jsonb as the server prints it. Values are shaped like
// the default, so a DDL file must give the same text as the catalog does.
func storedDefault(t *schema.Type, text string) string {
	if t.Name != "jsonb" || !json.Valid([]byte(text)) {
		return text
	}
	return string(appendJSONB(nil, json.RawMessage(strings.TrimSpace(text))))
}

// appendJSONB takes a valid document. It keeps the last of the keys that repeat, and puts the shorter keys first.
func appendJSONB(b []byte, document json.RawMessage) []byte {
	switch document[0] {
	case '{':
		var members map[string]json.RawMessage
		_ = json.Unmarshal(document, &members)
		shorterFirst := func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) }
		b = append(b, '{')
		for i, key := range slices.SortedFunc(maps.Keys(members), shorterFirst) {
			b = append(appendJSONBString(appendSeparator(b, i), key), ": "...)
			b = appendJSONB(b, members[key])
		}
		return append(b, '}')
	case '[':
		var items []json.RawMessage
		_ = json.Unmarshal(document, &items)
		b = append(b, '[')
		for i, item := range items {
			b = appendJSONB(appendSeparator(b, i), item)
		}
		return append(b, ']')
	case '"':
		var text string
		_ = json.Unmarshal(document, &text)
		return appendJSONBString(b, text)
	case 't', 'f', 'n':
		return append(b, document...)
	}
	return append(b, withoutExponent(string(document))...)
}

// withoutExponent keeps as many decimals as the number was given.
func withoutExponent(number string) string {
	const largestExponent = 1000
	digits, power, found := strings.Cut(strings.ToLower(number), "e")
	exponent, err := strconv.Atoi(power)
	if !found || err != nil || max(exponent, -exponent) > largestExponent {
		return number
	}
	_, fraction, _ := strings.Cut(digits, ".")
	exact, _ := new(big.Rat).SetString(number) // JSON's numbers are among those that it reads
	return exact.FloatString(max(len(fraction)-exponent, 0))
}

func appendSeparator(b []byte, position int) []byte {
	if position == 0 {
		return b
	}
	return append(b, ", "...)
}

func appendJSONBString(b []byte, text string) []byte {
	v := value.OfText(text)
	return value.AppendJSON(b, &v)
}
