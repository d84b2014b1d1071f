package convert

import (
	"bytes"
	"encoding/json"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// toArray takes a PostgreSQL array literal, a JSON array, or a lone element.
func toArray(t *schema.Type, v *value.Value) error {
	if v.Kind == value.Array {
		return nil
	}
	var elements []value.Value
	var documents []json.RawMessage
	switch {
	case v.Buffered() && json.Unmarshal(v.B, &documents) == nil:
		for _, document := range documents {
			elements = append(elements, FromJSON(document))
		}
	case v.Kind == value.Text && bytes.HasPrefix(v.B, []byte("{")):
		var flat bool
		if elements, flat = Elements(v.B); !flat {
			v.Kind = value.Array // nested: the server checks it
			return nil
		}
	default:
		elements = []value.Value{v.Clone()}
	}
	for i := range elements {
		if t.Elem == nil {
			break
		}
		if err := To(t.Elem, &elements[i]); err != nil {
			return err
		}
	}
	v.SetB(value.Array, AppendArray(v.B[:0], elements))
	return nil
}

// FromJSON returns a JSON scalar as the SQL value that it stands for, and any other document as it is.
func FromJSON(document []byte) value.Value {
	var text string
	switch trimmed := string(bytes.TrimSpace(document)); {
	case trimmed == "null" || trimmed == "":
		return value.Value{}
	case trimmed == "true" || trimmed == "false":
		return value.OfBool(trimmed == "true")
	case json.Unmarshal(document, &text) == nil:
		return value.OfText(text)
	default:
		if number, ok := value.ParseNumber(trimmed); ok {
			return number
		}
		return value.Value{Kind: value.JSON, B: []byte(trimmed)}
	}
}

// AppendJSON appends a value as a JSON document.
func AppendJSON(b []byte, v *value.Value) []byte {
	switch {
	case v.IsNull():
		return append(b, "null"...)
	case v.IsNumber() || v.Kind == value.Bool || v.Kind == value.JSON:
		return v.AppendText(b)
	default:
		return AppendJSONString(b, v.String())
	}
}

// AppendArray appends a one-dimensional PostgreSQL array literal.
func AppendArray(b []byte, elements []value.Value) []byte {
	b = append(b, '{')
	for i := range elements {
		if i > 0 {
			b = append(b, ',')
		}
		if elements[i].IsNull() {
			b = append(b, "NULL"...)
		} else {
			b = AppendMember(b, &elements[i])
		}
	}
	return append(b, '}')
}

// AppendMember appends a value as it stands inside an array, row or range literal. NULL adds nothing.
func AppendMember(b []byte, v *value.Value) []byte {
	switch {
	case v.Kind == value.Bytes:
		return append(v.AppendText(append(b, `"\\x`...)), '"')
	case v.Kind == value.Timestamp:
		return append(v.AppendText(append(b, '"')), '"')
	case v.Kind < value.Text:
		return v.AppendText(b)
	case len(v.B) > 0 && !bytes.ContainsAny(v.B, "{}()[],;\"\\ \t\r\n") && !bytes.EqualFold(v.B, []byte("null")):
		return append(b, v.B...)
	}
	b = append(b, '"')
	for _, c := range v.B {
		if c == '"' || c == '\\' {
			b = append(b, '\\')
		}
		b = append(b, c)
	}
	return append(b, '"')
}

// Elements splits a one-dimensional array literal into Text and NULL values.
func Elements(literal []byte) (elements []value.Value, ok bool) {
	if len(literal) < 2 || literal[0] != '{' || literal[len(literal)-1] != '}' || literal[1] == '{' {
		return nil, false
	}
	if len(literal) == 2 {
		return nil, true
	}
	return members(string(literal[1:len(literal)-1]), "null"), true
}

// members splits at commas outside quotes. An unquoted member that reads as null is NULL.
func members(list, null string) []value.Value {
	var found []value.Value
	var member []byte
	inside, quoted := false, false
	for i := 0; i <= len(list); i++ {
		switch {
		case i == len(list) || list[i] == ',' && !inside:
			text := string(member)
			if !quoted {
				text = strings.TrimSpace(text)
			}
			if !quoted && strings.EqualFold(text, null) {
				found = append(found, value.Value{})
			} else {
				found = append(found, value.OfText(text))
			}
			member, quoted = member[:0], false
		case list[i] == '"':
			inside, quoted = !inside, true
		case list[i] == '\\' && i+1 < len(list):
			i++
			member = append(member, list[i])
		default:
			member = append(member, list[i])
		}
	}
	return found
}
