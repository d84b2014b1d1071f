package eval

import (
	"cmp"
	"maps"
	"slices"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func hstoreFunction(name string, args []node) (f function, result *schema.Type) {
	isHstore := func(arg node) bool { return convert.IsHstore(arg.typ) }
	switch {
	case !slices.ContainsFunc(args, isHstore):
		return nil, nil
	case name == "akeys" && len(args) == 1:
		return onHstore(keysOf), nil
	case len(args) != 2:
		return nil, nil
	}
	switch name {
	case "@>":
		return onHstore(containsMembersOf), nil
	case "<@":
		return func(v []value.Value) (value.Value, error) {
			return onHstore(containsMembersOf)([]value.Value{v[1], v[0]})
		}, nil
	case "?&", "exists_all", "?|", "exists_any":
		return onHstore(hasListedKeys(name == "?&" || name == "exists_all")), nil
	case "?", "exist", "defined":
		return onHstore(func(h convert.Hstore, key *value.Value) (value.Value, error) {
			member, exists := h[text(key)]
			return value.OfBool(exists && (name != "defined" || !member.IsNull())), nil
		}), nil
	case "->":
		if !args[1].isKind(schema.Array) {
			return onHstore(memberOf), nil
		}
	}
	return nil, nil
}

// onHstore calls f with the first argument parsed, and the last as it is.
func onHstore(f func(convert.Hstore, *value.Value) (value.Value, error)) function {
	return func(v []value.Value) (value.Value, error) {
		h, ok := convert.ParseHstore(string(v[0].B))
		if !ok {
			return v[0], ErrUnknown
		}
		return f(h, &v[len(v)-1])
	}
}

func memberOf(h convert.Hstore, key *value.Value) (value.Value, error) {
	if key.Kind == value.Array {
		return *key, ErrUnknown
	}
	return h[text(key)], nil
}

// keysOf lists the shorter keys first, as the server does.
func keysOf(h convert.Hstore, _ *value.Value) (value.Value, error) {
	var keys []value.Value
	for _, key := range slices.SortedFunc(maps.Keys(h), func(a, b string) int { return cmp.Or(len(a)-len(b), cmp.Compare(a, b)) }) {
		keys = append(keys, value.OfText(key))
	}
	return makeArray(keys)
}

func containsMembersOf(whole convert.Hstore, other *value.Value) (value.Value, error) {
	part, ok := convert.ParseHstore(string(other.B))
	if !ok {
		return *other, ErrUnknown
	}
	for key, wanted := range part {
		if found, exists := whole[key]; !exists || found.Kind != wanted.Kind || found.String() != wanted.String() {
			return value.OfBool(false), nil
		}
	}
	return value.OfBool(true), nil
}

func hasListedKeys(all bool) func(convert.Hstore, *value.Value) (value.Value, error) {
	return func(h convert.Hstore, list *value.Value) (value.Value, error) {
		keys, ok := value.ParseArray(list.B)
		if !ok {
			return *list, ErrUnknown
		}
		for _, key := range slices.DeleteFunc(keys, isNull) {
			if _, exists := h[key.String()]; exists != all {
				return value.OfBool(exists), nil
			}
		}
		return value.OfBool(all), nil
	}
}

// compareHstores gives 0 for two that are equal, and otherwise 1.
var compareHstores = onHstore(func(h convert.Hstore, v *value.Value) (value.Value, error) {
	other, ok := convert.ParseHstore(string(v.B))
	if !ok {
		return *v, ErrUnknown
	}
	if slices.Equal(h.Append(nil), other.Append(nil)) {
		return value.OfInt(0), nil
	}
	return value.OfInt(1), nil
})
