package value

import (
	"bytes"
	"encoding/json"
	"math"
	"math/big"
	"unicode/utf8"
)

// AppendJSON appends v on one line. Dates and times are strings as in AppendText, Bytes are
// hex digits, and an Array is an array of strings; AppendJSONArray can do better.
func AppendJSON(b []byte, v *Value) []byte {
	switch v.Kind {
	case Null:
		return append(b, "null"...)
	case Bool, Int, Decimal:
		return v.AppendText(b)
	case Float:
		if f := v.Float(); !math.IsNaN(f) && !math.IsInf(f, 0) {
			return v.AppendText(b)
		}
	case BigNumber:
		return AppendJSONNumber(b, v.B)
	case Text:
		return AppendJSONString(b, v.B)
	case JSON:
		return AppendJSONDocument(b, v.B)
	case Array:
		return AppendJSONArray(b, v.B, AppendJSONString)
	}
	return append(v.AppendText(append(b, '"')), '"')
}

// AppendJSONNumber appends the text of a number as a JSON number, or as a string if it is something like NaN.
func AppendJSONNumber(b, text []byte) []byte {
	number, ok := ParseNumber(string(text))
	switch {
	case !ok:
		return AppendJSONString(b, text)
	case json.Valid(text):
		return append(b, text...)
	case number.Kind != BigNumber:
		return number.AppendText(b)
	}
	exact, _ := new(big.Rat).SetString(string(number.B))
	digits, _ := exact.FloatPrec()
	return append(b, exact.FloatString(digits)...)
}

// AppendJSONDocument appends a JSON document on one line.
func AppendJSONDocument(b, document []byte) []byte {
	if len(document) > 0 && !bytes.ContainsAny(document, "\r\n") {
		return append(b, document...)
	}
	buffer := bytes.NewBuffer(b)
	if err := json.Compact(buffer, document); err != nil {
		return AppendJSONString(b, document)
	}
	return buffer.Bytes()
}

// AppendJSONString appends text as a JSON string. Bytes that are not UTF-8 become U+FFFD.
func AppendJSONString(b, text []byte) []byte {
	const hex = "0123456789abcdef"
	b = append(b, '"')
	start := 0
	for i := 0; i < len(text); {
		c, size := rune(text[i]), 1
		if c >= utf8.RuneSelf {
			c, size = utf8.DecodeRune(text[i:])
		}
		if c >= ' ' && c != '"' && c != '\\' && (c < 0x7f || c > 0x9f) && (c != utf8.RuneError || size > 1) {
			i += size
			continue
		}
		b = append(b, text[start:i]...)
		if at := bytes.IndexRune([]byte("\"\\\n\r\t"), c); at >= 0 {
			b = append(b, '\\', `"\nrt`[at])
		} else {
			b = append(b, '\\', 'u', hex[c>>12], hex[c>>8&15], hex[c>>4&15], hex[c&15])
		}
		i += size
		start = i
	}
	return append(append(b, text[start:]...), '"')
}

// AppendJSONKey appends a name and the colon that follows it in an object.
func AppendJSONKey(b []byte, name string) []byte {
	return append(AppendJSONString(b, []byte(name)), ':')
}
