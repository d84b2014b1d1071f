package convert

import (
	"bytes"
	"encoding/json"
	"errors"
	"regexp"
	"slices"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// mostDimensions is PostgreSQL's limit.
const mostDimensions = 6

// Reasons that a list of lists is no array. They read well after "is".
var (
	ErrUneven = errors.New("made of lists that are empty or differ in length or depth, which is not possible")
	ErrDepth  = errors.New("nested too deeply")
)

// toArray takes a PostgreSQL array literal, a JSON array of any depth, or a lone element.
func toArray(t *schema.Type, v *value.Value) error {
	if v.Kind == value.Array {
		return nil
	}
	elements, flat := elementsOf(v)
	if !flat {
		v.Kind = value.Array // the server checks it
		return nil
	}
	literal, lengths, err := appendDimension(nil, t.Elem, elements)
	switch {
	case err != nil:
		return err
	case len(lengths) > mostDimensions:
		return ErrDepth
	}
	v.SetB(value.Array, literal)
	return nil
}

// appendDimension appends elements as a literal, and returns the length of each of its dimensions. The type may be nil.
func appendDimension(b []byte, of *schema.Type, elements []value.Value) (literal []byte, lengths []int, err error) {
	if !slices.ContainsFunc(elements, isList) || spellsElementAsList(of) {
		for i := 0; i < len(elements) && of != nil && err == nil; i++ {
			err = To(of, &elements[i])
		}
		return value.AppendArray(b, elements), []int{len(elements)}, err
	}
	b = append(b, '{')
	for i, list := range elements {
		inner, _ := elementsOf(&list)
		var own []int
		if b, own, err = appendDimension(b, of, inner); err != nil {
			return nil, nil, err
		}
		if !isList(list) || len(inner) == 0 || i > 0 && !slices.Equal(own, lengths) {
			return nil, nil, ErrUneven
		}
		b, lengths = append(b, ','), own
	}
	b[len(b)-1] = '}'
	return b, slices.Insert(lengths, 0, len(elements)), nil
}

func isList(v value.Value) bool { return v.Kind == value.JSON && bytes.HasPrefix(v.B, []byte("[")) }

// spellsElementAsList reports whether [1, 2] is one value of a type, and so no dimension of an array of it.
func spellsElementAsList(t *schema.Type) bool {
	return t != nil && (slices.Contains([]schema.Kind{schema.JSON, schema.Range, schema.Array}, t.Kind) || t.Name == "vector" || t.Name == "halfvec")
}

var explicitBounds = regexp.MustCompile(`^(\[-?\d+:-?\d+\])+=\{`)

// elementsOf reports false for an array literal that has several dimensions, or gives its bounds.
func elementsOf(v *value.Value) (elements []value.Value, flat bool) {
	var documents []json.RawMessage
	switch {
	case v.Buffered() && json.Unmarshal(v.B, &documents) == nil:
		for _, document := range documents {
			elements = append(elements, value.FromJSON(document))
		}
		return elements, true
	case v.Kind == value.Text && explicitBounds.Match(v.B):
		return nil, false
	case v.Kind == value.Text && bytes.HasPrefix(v.B, []byte("{")):
		return value.ParseArray(v.B)
	}
	return []value.Value{v.Clone()}, true
}
