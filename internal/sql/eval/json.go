package eval

import (
	"bytes"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func jsonFunction(name string, args []node) function {
	if len(args) == 0 || args[0].typ != nil && args[0].typ.Kind == schema.Special {
		return nil // hstore and ltree have operators of the same names
	}
	name = strings.Replace(name, "jsonb_", "json_", 1)
	switch count := len(args); {
	case name == "json_valid":
		return func(v []value.Value) (value.Value, error) { return value.OfBool(json.Valid([]byte(text(&v[0])))), nil }
	case name == "json_unquote" && count == 1:
		return func(v []value.Value) (value.Value, error) { return unquoted(v[0]), nil }
	case count == 2 && (name == "->" || name == "#>"):
		return atPath(func(found []byte) (value.Value, error) { return value.Value{Kind: value.JSON, B: found}, nil })
	case count == 2 && (name == "->>" || name == "#>>" || name == "json_value"):
		return atPath(func(found []byte) (value.Value, error) { return unquoted(value.Value{Kind: value.JSON, B: found}), nil })
	case count == 2 && name == "json_extract":
		return atPath(func(found []byte) (value.Value, error) { return value.FromJSON(found), nil })
	case count == 1 && name == "json_typeof":
		return atPath(func(found []byte) (value.Value, error) { return value.OfText(JSONType(found)), nil })
	case count <= 2 && (name == "json_array_length" || name == "json_length"):
		return atPath(func(found []byte) (value.Value, error) {
			var list []json.RawMessage
			if json.Unmarshal(found, &list) != nil {
				return value.Value{}, ErrUnknown
			}
			return value.OfInt(int64(len(list))), nil
		})
	case count == 2 && (name == "?" || name == "?&" || name == "?|" || name == "json_exists"):
		return hasKeys(name)
	}
	return nil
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

// JSONPath splits a key, an index, a text array or a path such as $.a[0] into its steps.
func JSONPath(path *value.Value) (steps []string, ok bool) {
	if path.Kind == value.Array || bytes.HasPrefix(path.B, []byte("{")) {
		list, ok := value.ParseArray(path.B)
		for i := range list {
			steps = append(steps, list[i].String())
		}
		return steps, ok
	}
	rest, isPath := strings.CutPrefix(text(path), "$")
	if !isPath {
		return []string{rest}, true
	}
	steps = strings.FieldsFunc(rest, func(r rune) bool { return strings.ContainsRune(`.[]"`, r) })
	return steps, !strings.ContainsAny(rest, "*#?( ")
}

// atPath calls f on the part of the first argument that the second, if any, leads to.
func atPath(f func(found []byte) (value.Value, error)) function {
	return func(v []value.Value) (value.Value, error) {
		document := []byte(text(&v[0]))
		if !json.Valid(document) {
			return v[0], ErrRaised
		}
		if len(v) > 1 {
			steps, ok := JSONPath(&v[1])
			if !ok {
				return v[0], ErrUnknown
			}
			if document = descend(document, steps...); document == nil {
				return value.Value{}, nil
			}
		}
		return f(document)
	}
}

func descend(document []byte, steps ...string) []byte {
	for _, step := range steps {
		var object map[string]json.RawMessage
		var list []json.RawMessage
		switch index, err := strconv.Atoi(step); {
		case json.Unmarshal(document, &object) == nil:
			document = object[step]
		case err == nil && json.Unmarshal(document, &list) == nil && index >= 0 && index < len(list):
			document = list[index]
		default:
			return nil
		}
	}
	return document
}

func hasKeys(operator string) function {
	return func(v []value.Value) (value.Value, error) {
		keys, ok := JSONPath(&v[1])
		if !ok || JSONType(v[0].B) != "object" {
			return v[0], ErrUnknown
		}
		has := func(key string) bool { return descend(v[0].B, key) != nil }
		switch operator {
		case "?|":
			return value.OfBool(slices.ContainsFunc(keys, has)), nil
		case "?&":
			return value.OfBool(!slices.ContainsFunc(keys, func(key string) bool { return !has(key) })), nil
		}
		return value.OfBool(descend(v[0].B, keys...) != nil), nil
	}
}

func equalJSON(a, b *value.Value) bool {
	x, y := []byte(text(a)), []byte(text(b))
	return containsJSON(x, y) && containsJSON(y, x)
}

func containsJSON(whole, part []byte) bool {
	var members map[string]json.RawMessage
	var wholeList, partList []json.RawMessage
	switch kind := JSONType(part); {
	case kind != JSONType(whole):
		return false
	case kind == "object" && json.Unmarshal(part, &members) == nil:
		for key, member := range members {
			if found := descend(whole, key); found == nil || !containsJSON(found, member) {
				return false
			}
		}
		return true
	case kind == "array" && json.Unmarshal(whole, &wholeList) == nil && json.Unmarshal(part, &partList) == nil:
		return !slices.ContainsFunc(partList, func(wanted json.RawMessage) bool {
			return !slices.ContainsFunc(wholeList, func(element json.RawMessage) bool { return containsJSON(element, wanted) })
		})
	}
	return bytes.Equal(bytes.TrimSpace(whole), bytes.TrimSpace(part))
}
