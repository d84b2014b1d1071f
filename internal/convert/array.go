package convert

import (
	"bytes"
	"encoding/json"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// toArray takes a PostgreSQL array literal, a JSON array, or a lone element.
func toArray(t *schema.Type, v *value.Value) error {
	if v.Kind == value.Array {
		return nil
	}
	elements, flat := elementsOf(v)
	if !flat {
		v.Kind = value.Array // the server checks it
		return nil
	}
	if t.Elem != nil {
		for i := range elements {
			if err := To(t.Elem, &elements[i]); err != nil {
				return err
			}
		}
	}
	v.SetB(value.Array, value.AppendArray(v.B[:0], elements))
	return nil
}

// elementsOf reports false for an array literal of several dimensions.
func elementsOf(v *value.Value) (elements []value.Value, flat bool) {
	var documents []json.RawMessage
	switch {
	case v.Buffered() && json.Unmarshal(v.B, &documents) == nil:
		for _, document := range documents {
			elements = append(elements, value.FromJSON(document))
		}
		return elements, true
	case v.Kind == value.Text && bytes.HasPrefix(v.B, []byte("{")):
		return value.ParseArray(v.B)
	}
	return []value.Value{v.Clone()}, true
}
