package eval

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/value"
)

// Dimension is the range of one subscript of an array.
type Dimension struct{ Lower, Length int }

// ParseDimensions reads bounds as array_dims gives them, such as [1:3][0:1].
func ParseDimensions(bounds string) (dimensions []Dimension, ok bool) {
	for pair := range strings.SplitSeq(strings.TrimSuffix(strings.TrimPrefix(bounds, "["), "]"), "][") {
		from, to, _ := strings.Cut(pair, ":")
		lower, lowerErr := strconv.Atoi(from)
		upper, upperErr := strconv.Atoi(to)
		if lowerErr != nil || upperErr != nil || upper < lower {
			return nil, false
		}
		dimensions = append(dimensions, Dimension{lower, upper - lower + 1})
	}
	return dimensions, true
}

// AppendDimensions is the reverse of ParseDimensions.
func AppendDimensions(b []byte, dimensions []Dimension) []byte {
	for _, d := range dimensions {
		b = fmt.Appendf(b, "[%d:%d]", d.Lower, d.Lower+d.Length-1)
	}
	return b
}

// array is a literal taken apart. An empty one has no dimensions.
type array struct {
	dimensions []Dimension
	// elements are those of all the dimensions, row by row.
	elements []value.Value
}

func parseArray(literal []byte) (a array, ok bool) {
	var bounds []byte
	if bytes.HasPrefix(literal, []byte("[")) {
		bounds, literal, _ = bytes.Cut(literal, []byte("="))
	}
	if a.elements, ok = value.ParseArray(literal); ok && len(a.elements) > 0 {
		a.dimensions = []Dimension{{1, len(a.elements)}}
	} else if !ok {
		a, ok = parseNestedArray(literal)
	}
	if ok && bounds != nil {
		size := len(a.elements)
		a.dimensions, ok = ParseDimensions(string(bounds))
		ok = ok && size == a.size()
	}
	return a, ok
}

func (a array) size() int {
	size := 1
	for _, d := range a.dimensions {
		size *= d.Length
	}
	return size
}

// parseNestedArray drops the braces, and measures each dimension by the first list at its depth.
func parseNestedArray(literal []byte) (a array, ok bool) {
	var flat []byte
	depth, measured, inQuotes := 0, 0, false
	for i := 0; i < len(literal); i++ {
		switch c := literal[i]; {
		case c == '\\' && i+1 < len(literal):
			flat = append(flat, c)
			i++
		case c == '"':
			inQuotes = !inQuotes
		case inQuotes:
		case c == '{':
			if depth++; depth > len(a.dimensions) {
				a.dimensions, measured = append(a.dimensions, Dimension{1, 1}), depth
			}
			continue
		case c == '}':
			depth--
			measured = min(measured, depth)
			continue
		case c == ',' && depth > 0 && depth == measured:
			a.dimensions[depth-1].Length++
		}
		flat = append(flat, literal[i])
	}
	a.elements = value.SplitMembers(flat, "NULL")
	return a, depth == 0 && len(flat) > 0 && len(a.dimensions) > 1 && len(a.elements) == a.size()
}

// flatten lists the elements of an array of any dimensions.
func flatten(v *value.Value) ([]value.Value, bool) {
	a, ok := parseArray(v.B)
	return a.elements, ok
}

// measureArray holds the functions of an array's dimensions.
func measureArray(name string) function {
	return func(v []value.Value) (value.Value, error) {
		a, ok := parseArray(v[0].B)
		switch {
		case !ok:
			return v[0], ErrUnknown
		case a.dimensions == nil:
			return value.Value{}, nil
		case name == "array_ndims":
			return value.OfInt(int64(len(a.dimensions))), nil
		case name == "array_dims":
			return value.Value{Kind: value.Text, B: AppendDimensions(nil, a.dimensions)}, nil
		case v[1].N < 1 || v[1].N > int64(len(a.dimensions)):
			return value.Value{}, nil
		}
		switch d := a.dimensions[v[1].N-1]; name {
		case "array_lower":
			return value.OfInt(int64(d.Lower)), nil
		case "array_upper":
			return value.OfInt(int64(d.Lower + d.Length - 1)), nil
		default:
			return value.OfInt(int64(d.Length)), nil
		}
	}
}

// subscript takes an array and its subscripts. It is NULL unless there is one for each dimension.
func subscript(v []value.Value) (value.Value, error) {
	a, ok := parseArray(v[0].B)
	if !ok {
		return v[0], ErrUnknown
	}
	if len(a.dimensions) != len(v)-1 {
		return value.Value{}, nil
	}
	position := 0
	for i, d := range a.dimensions {
		offset := int(v[i+1].N) - d.Lower
		if offset < 0 || offset >= d.Length {
			return value.Value{}, nil
		}
		position = position*d.Length + offset
	}
	return a.elements[position], nil
}
