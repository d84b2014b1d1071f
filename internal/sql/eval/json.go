package eval

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func jsonFunction(name string, args []node) function {
	count := len(args)
	if count == 0 || args[0].isKind(schema.Special) {
		return nil // hstore and ltree have operators of the same names
	}
	name = strings.Replace(name, "jsonb_", "json_", 1)
	switch {
	case name == "json_valid":
		return jsonValid
	case name == "json_unquote" && count == 1:
		return func(v []value.Value) (value.Value, error) { return unquoted(v[0]), nil }
	case name == "json_typeof" && count == 1:
		return atPath(func(found []byte) (value.Value, error) { return value.OfText(JSONType(found)), nil })
	case (name == "json_array_length" || name == "json_length") && count <= 2:
		return atPath(jsonArrayLength)
	case count != 2:
		return nil
	}
	switch name {
	case "->", "#>":
		return atPath(func(found []byte) (value.Value, error) { return jsonValue(found), nil })
	case "->>", "#>>", "json_value":
		return atPath(func(found []byte) (value.Value, error) { return unquoted(jsonValue(found)), nil })
	case "json_extract":
		return atPath(func(found []byte) (value.Value, error) { return value.FromJSON(found), nil })
	case "?", "?&", "?|", "json_exists":
		return hasKeys(name)
	}
	return nil
}

func jsonValue(document []byte) value.Value { return value.Value{Kind: value.JSON, B: document} }

func jsonValid(v []value.Value) (value.Value, error) {
	document := []byte(text(&v[0]))
	return value.OfBool(json.Valid(document)), nil
}

func jsonArrayLength(document []byte) (value.Value, error) {
	var list []json.RawMessage
	if json.Unmarshal(document, &list) != nil {
		return value.Value{}, ErrUnknown
	}
	return value.OfInt(int64(len(list))), nil
}

func unquoted(v value.Value) value.Value {
	if v.Kind == value.JSON {
		v = value.FromJSON(v.B)
	}
	if v.IsNull() {
		return v
	}
	return value.OfText(text(&v))
}

// JSONType names a document's type as PostgreSQL does.
func JSONType(document []byte) string {
	if document = bytes.TrimSpace(document); len(document) == 0 {
		return ""
	}
	switch document[0] {
	case '{':
		return "object"
	case '[':
		return "array"
	case '"':
		return "string"
	case 't', 'f':
		return "boolean"
	case 'n':
		return "null"
	}
	return "number"
}

func hasKeys(operator string) function {
	return func(v []value.Value) (value.Value, error) {
		keys, ok := JSONPath(&v[1])
		if !ok || JSONType(v[0].B) != "object" {
			return v[0], ErrUnknown
		}
		has := func(key string) bool { return descend(v[0].B, key) != nil }
		lacks := func(key string) bool { return !has(key) }
		switch operator {
		case "?|":
			return value.OfBool(slices.ContainsFunc(keys, has)), nil
		case "?&":
			return value.OfBool(!slices.ContainsFunc(keys, lacks)), nil
		}
		return value.OfBool(descend(v[0].B, keys...) != nil), nil
	}
}

func equalJSON(a, b *value.Value) bool {
	x, y := []byte(text(a)), []byte(text(b))
	return containsJSON(x, y) && containsJSON(y, x)
}

// containsJSON is PostgreSQL's whole @> part.
func containsJSON(whole, part []byte) bool {
	var members map[string]json.RawMessage
	var wholeList, partList []json.RawMessage
	switch kind := JSONType(part); {
	case kind != JSONType(whole):
		return false
	case kind == "object" && json.Unmarshal(part, &members) == nil:
		return containsMembers(whole, members)
	case kind == "array" && json.Unmarshal(whole, &wholeList) == nil && json.Unmarshal(part, &partList) == nil:
		return containsElements(wholeList, partList)
	}
	return bytes.Equal(bytes.TrimSpace(whole), bytes.TrimSpace(part))
}

func containsMembers(object []byte, members map[string]json.RawMessage) bool {
	for key, member := range members {
		found := descend(object, key)
		if found == nil || !containsJSON(found, member) {
			return false
		}
	}
	return true
}

func containsElements(whole, part []json.RawMessage) bool {
	for _, wanted := range part {
		contains := func(element json.RawMessage) bool { return containsJSON(element, wanted) }
		if !slices.ContainsFunc(whole, contains) {
			return false
		}
	}
	return true
}
