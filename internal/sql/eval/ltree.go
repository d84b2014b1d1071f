package eval

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

var ltreeType = &schema.Type{Kind: schema.Special, Name: "ltree"}

// IsLtree reports whether a type is PostgreSQL's ltree. It may be nil.
func IsLtree(t *schema.Type) bool { return t != nil && t.Name == ltreeType.Name }

// Labels splits an ltree. The empty one has none.
func Labels(path *value.Value) []string {
	return strings.FieldsFunc(text(path), func(r rune) bool { return r == '.' })
}

func pathValue(labels []string) value.Value { return value.OfText(strings.Join(labels, ".")) }

// ltreeFunction has no lquery, which the parser restates as a regular expression.
func ltreeFunction(name string, args []node) (f function, result *schema.Type) {
	isArray := func(arg node) bool { return arg.isKind(schema.Array) }
	if !slices.ContainsFunc(args, func(arg node) bool { return IsLtree(arg.typ) }) || slices.ContainsFunc(args, isArray) {
		return nil, nil
	}
	switch count := len(args); {
	case name == "nlevel" && count == 1:
		return func(v []value.Value) (value.Value, error) { return value.OfInt(int64(len(Labels(&v[0])))), nil }, nil
	case name == "subpath" && (count == 2 || count == 3), name == "subltree" && count == 3:
		return subpath(name == "subltree"), ltreeType
	case count != 2:
	case name == "||":
		return func(v []value.Value) (value.Value, error) {
			return pathValue(append(Labels(&v[0]), Labels(&v[1])...)), nil
		}, ltreeType
	case name == "@>":
		return func(v []value.Value) (value.Value, error) { return isAncestor(&v[0], &v[1]) }, nil
	case name == "<@":
		return func(v []value.Value) (value.Value, error) { return isAncestor(&v[1], &v[0]) }, nil
	}
	return nil, nil
}

func isAncestor(upper, lower *value.Value) (value.Value, error) {
	if upper.Kind != value.Text || lower.Kind != value.Text {
		return value.Value{}, ErrUnknown
	}
	start, whole := Labels(upper), Labels(lower)
	return value.OfBool(len(start) <= len(whole) && slices.Equal(start, whole[:len(start)])), nil
}

// subpath takes an offset and a length, of which negative ones count from the end, or else a start and an end.
func subpath(takesEnd bool) function {
	return func(v []value.Value) (value.Value, error) {
		labels := Labels(&v[0])
		count := int64(len(labels))
		start, end := v[1].N, count
		if start < 0 && !takesEnd {
			if start += count; start < 0 {
				return v[0], ErrUnknown // versions differ
			}
		}
		switch {
		case takesEnd:
			end = v[2].N
		case len(v) == 3 && v[2].N < 0:
			end = count + v[2].N
		case len(v) == 3:
			end = start + v[2].N
		}
		if start < 0 || start >= count || start > end {
			return v[0], ErrRaised
		}
		return pathValue(labels[start:min(end, count)]), nil
	}
}
