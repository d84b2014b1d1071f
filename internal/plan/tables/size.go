package tables

import (
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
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
	case t.Role.Configured && t.Role.Kind == config.RoleEmpty:
		t.Size = Size{}
	case asked == nil && t.Data == nil:
		t.Size = Size{Rows: s.inputs.Rows}
		if proposed := s.proposedSize(t); proposed != nil && proposed.Per == "" && !proposed.All {
			t.Size.Rows = proposed.Count
		}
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

// askedCount is the number of rows that a flag or the config asks of a table, if either gives a number.
func (s *selection) askedCount(def *schema.Table) (count int64, isAsked bool) {
	if flagged, isFlagged := s.named.rows[def]; isFlagged {
		return flagged, true
	}
	if asked := s.section(def).Rows; asked != nil && !asked.All && asked.Per == "" {
		return asked.Count, true
	}
	return 0, false
}

// proposedSize is nil unless the user leaves the size open, and the Proposer has one.
func (s *selection) proposedSize(t *Table) *config.Rows {
	if t.Role.Configured || s.inputs.Continuing {
		return nil
	}
	return s.proposalFor(t.Def).Rows
}

// adjustSize counts the rows that a table holds toward its size if the run tops it up, and makes room for its first rows.
func (s *selection) adjustSize(t *Table) {
	count, _ := s.askedCount(t.Def)
	held := s.run.existing[t.Def]
	switch topsUp := s.inputs.Mode == plan.Prime && held > 0; {
	case t.Size.PerParent != nil:
	case topsUp && t.Data != nil:
		t.Size.Rows = max(count-held, t.missingData)
	case t.passesOverData:
		t.Size.Rows = min(t.Size.Rows, t.missingData)
	case topsUp:
		t.Size.Rows = max(t.Size.Rows-held, int64(t.FirstRows))
	case !t.Size.Exact:
		t.Size.Rows = max(t.Size.Rows, int64(t.FirstRows))
	}
}

// sizePerParentAsProposed gives each new parent the rows that a guess says it has.
func (s *selection) sizePerParentAsProposed() {
	for _, t := range s.run.Tables {
		proposed := s.proposedSize(t)
		if proposed == nil || proposed.Per == "" {
			continue
		}
		r := collection.Find(t.References, func(r *Reference) bool { return t.StandsFor(proposed.Per, r) })
		if r == nil || r.Key.Parent == t.Def || t.Column(r.Key.Columns[0].Name).Predetermined() {
			continue
		}
		if s.getsRows(s.run.Table(r.Key.Parent)) {
			t.Size = Size{Rows: max(s.inputs.Rows, 1), PerParent: r, Min: proposed.Min, Max: proposed.Max}
			t.Size.Dist, _ = gen.ParseDist(proposed.Dist) // reading the file has checked it
			r.Origin, r.Required = min(r.Origin, Configured), true
		} else if s.inputs.Mode == plan.Prime && s.run.existing[t.Def] > 0 {
			t.Size.Rows = 0
		}
	}
}

// getsRows reports whether a table, which is nil outside the run, is asked for any.
func (s *selection) getsRows(t *Table) bool {
	for range s.run.Tables { // the bound is for sizes that go round a cycle
		switch {
		case t == nil:
			return false
		case t.Size.PerParent == nil:
			return t.Size.Rows > 0
		case s.inputs.Mode != plan.Prime || s.run.existing[t.Def] == 0:
			return true
		}
		// The parents that stay have had their rows.
		t = s.run.Table(t.Size.PerParent.Key.Parent)
	}
	return false
}

// skipFullTables takes the tables that need no topping up out of the run, so that they are not even locked.
func (s *selection) skipFullTables() {
	if s.inputs.Mode != plan.Prime {
		return
	}
	full := collection.Filter(s.run.Tables, func(t *Table) bool { return s.run.existing[t.Def] > 0 && !s.getsRows(t) })
	for _, t := range full {
		s.skip(plan.Skip{Table: t.Def, Reason: "it holds enough rows"})
		delete(s.run.byDef, t.Def)
	}
	s.run.Tables = slices.DeleteFunc(s.run.Tables, func(t *Table) bool { return s.run.byDef[t.Def] == nil })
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
