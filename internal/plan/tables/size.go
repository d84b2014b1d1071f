package tables

import (
	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/message"
)

// Size is how many rows were asked of a table. Its keys may allow fewer.
type Size struct {
	Rows int64
	// Exact means that fewer is an error, which is reported At the rule that asked.
	Exact bool
	At    config.Position
	// PerParent, if set, is the reference whose parents get from Min to Max rows each. Rows is then only an estimate.
	PerParent *Reference
	Min, Max  int64
	Dist      gen.Dist
}

// setSize takes the size from the first that gives one: a flag, the table's rows key, its data, or the default.
func (s *selection) setSize(t *Table, asked *config.Rows) (err error) {
	flagged, isFlagged := s.named.rows[t.Def]
	switch {
	case isFlagged:
		t.Size = Size{Rows: flagged, Exact: true}
	case asked == nil && t.Data == nil:
		t.Size = Size{Rows: s.inputs.Rows}
	case asked == nil:
		t.Size = Size{Rows: int64(t.Data.Len()), Exact: true, At: t.Data.At}
	case asked.All:
		t.Size = Size{Exact: true, At: asked.At}
		t.Size.Rows, err = t.longestList(asked.At)
	case asked.Per != "":
		t.Size = Size{Rows: s.inputs.Rows, Exact: true, At: asked.At, Min: asked.Min, Max: asked.Max}
		if t.Size.Dist, err = gen.ParseDist(asked.Dist); err != nil {
			return asked.At.Errorf("%v", err)
		}
		t.Size.PerParent, err = t.requireParent(asked.At, asked.Per)
	default:
		t.Size = Size{Rows: asked.Count, Exact: true, At: asked.At}
	}
	return err
}

// longestList is the length of the table's data or of an each list, whichever is longer.
func (t *Table) longestList(at config.Position) (int64, error) {
	longest := 0
	if t.Data != nil {
		longest = t.Data.Len()
	}
	for _, c := range t.Columns {
		longest = max(longest, len(c.Rule.Each))
	}
	if longest == 0 && t.Data == nil {
		return 0, at.Errorf("rows: all needs data, or a column with an each list, in table %s", t.Def.Label)
	}
	return int64(longest), nil
}

// requireParent finds the reference that a per rule names, and makes every row use it.
func (t *Table) requireParent(at config.Position, name string) (*Reference, error) {
	found := collection.Filter(t.References, func(r *Reference) bool { return t.StandsFor(name, r) })
	if len(found) == 0 {
		parents := collection.Map(t.References, func(r *Reference) string { return r.Key.Parent.Label })
		return nil, at.Errorf("table %s has no reference to %q%s", t.Def.Label, name, message.Hint(name, parents))
	}
	r := found[0]
	if len(found) > 1 && t.Column(name) == nil {
		return nil, AmbiguousParent(at, name, r)
	}
	// A guess that the user counts on is a guess no more.
	if r.Origin == Guessed {
		r.Origin = Configured
	}
	r.Required = true
	return r, nil
}
