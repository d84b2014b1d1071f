package eval

import (
	"bytes"
	"encoding/json"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/value"
)

// JSONPath splits a key, an index, a text array or a path such as $.a[0] into its steps.
// It reports false for a path with wildcards or filters.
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
		if len(v) == 1 {
			return f(document)
		}
		steps, ok := JSONPath(&v[1])
		if !ok {
			return v[0], ErrUnknown
		}
		found := descend(document, steps...)
		if found == nil {
			return value.Value{}, nil
		}
		return f(found)
	}
}

// descend follows keys and indexes into a document, and returns nil if one is missing.
func descend(document []byte, steps ...string) []byte {
	for _, step := range steps {
		var object map[string]json.RawMessage
		if json.Unmarshal(document, &object) == nil {
			document = object[step]
			continue
		}
		var list []json.RawMessage
		index, err := strconv.Atoi(step)
		if err != nil || json.Unmarshal(document, &list) != nil {
			return nil
		}
		if index < 0 || index >= len(list) {
			return nil
		}
		document = list[index]
	}
	return document
}
