package value

import (
	"bytes"
	"encoding/json"
	"math"
	"math/big"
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
	b = append(b, '"')
	return append(v.AppendText(b), '"')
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

// AppendJSONString appends text as a JSON string, with EscapeControls.
func AppendJSONString(b, text []byte) []byte { return EscapeControls.AppendString(b, text) }

// AppendJSONKey appends a name and the colon that follows it in an object.
func AppendJSONKey(b []byte, name string) []byte {
	return append(AppendJSONString(b, []byte(name)), ':')
}

// AppendJSONComma goes before each member of the object or array that b ends
// inside. It adds nothing before the first.
func AppendJSONComma(b []byte) []byte {
	if last := b[len(b)-1]; last == '{' || last == '[' {
		return b
	}
	return append(b, ',')
}

// FromJSON returns a JSON scalar as the SQL value that it stands for, and any other document as it is.
func FromJSON(document []byte) Value {
	trimmed := string(bytes.TrimSpace(document))
	switch trimmed {
	case "null", "":
		return Value{}
	case "true", "false":
		return OfBool(trimmed == "true")
	}
	var text string
	if json.Unmarshal(document, &text) == nil {
		return OfText(text)
	}
	if number, ok := ParseNumber(trimmed); ok {
		return number
	}
	return Value{Kind: JSON, B: []byte(trimmed)}
}
