package tables

import (
	"context"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// keepsItsRows is why a table is skipped that holds rows which are to stay.
const keepsItsRows = "it keeps the rows that it holds"

func hasUnreadableRows(def *schema.Table) bool {
	return def.Literals != nil && def.Literals.Unreadable != ""
}

// Mode is that of the options, except that a refill which adds to the DDL's rows is a fill.
func (r *Run) Mode() plan.Mode { return r.mode }

// addBesideDDLRows brings in a parent that keeps the DDL's rows, if none of those can serve a child.
func (s *selection) addBesideDDLRows(ctx context.Context, t *Table, r *Reference) error {
	parent := r.Key.Parent
	if !r.Required || !t.Needs(r) || !s.mayAddTo(parent) {
		return nil
	}
	if lacks, err := s.lacksParents(ctx, r); err != nil || !lacks {
		return err
	}
	s.besideDDLRows[parent] = true
	if s.run.mode == plan.Refill {
		s.run.mode = plan.Fill
	}
	s.run.Skipped = slices.DeleteFunc(s.run.Skipped, func(skip plan.Skip) bool { return skip.Table == parent })
	if err := s.add(ctx, parent, t.Def); err != nil {
		return err
	}
	switch joined := s.run.Table(parent); {
	case joined == nil:
	case hasUnreadableRows(parent):
		joined.note("gets rows for %s to refer to, as those of the DDL cannot be read (%s); if one repeats a unique value of theirs, use --dsn",
			t.Def.Label, parent.Literals.Unreadable)
	default:
		joined.note("gets rows for %s to refer to, as none of the DDL's will do", t.Def.Label)
	}
	return nil
}

// mayAddTo reports whether a table that keeps the DDL's rows may get more. A refill would delete them,
// so it must be one that has nothing to delete, and can be a fill instead.
func (s *selection) mayAddTo(def *schema.Table) bool {
	isKept := slices.Contains(s.inputs.Keep, def) && s.keepsItsRows(def) && s.run.Table(def) == nil
	isChosen := s.named.included[def] && !s.named.excluded[def]
	if !isKept || !isChosen || s.besideDDLRows[def] || s.run.mode == plan.FillEmpty {
		return false
	}
	holdsRows := func(t *Table) bool { return s.run.existing[t.Def] > 0 }
	return s.run.mode != plan.Refill || !slices.ContainsFunc(s.run.Tables, holdsRows)
}

// lacksParents learns from an earlier pass that a CHECK admits none, and sees for itself that none has a key that is known.
func (s *selection) lacksParents(ctx context.Context, r *Reference) (bool, error) {
	if found := s.remedies.LacksParents[r.ID()]; found || !s.inputs.Offline {
		return found, nil
	}
	known, err := s.inputs.Database.Sample(ctx, plan.Sample{Key: r.Key, Limit: 1})
	return len(known) == 0, err
}

// addPerhapsEmpty brings in the tables that the DDL fills by a query which may well have given no rows, for a script to fill if it did.
// No other row can refer to theirs, and they bring in no parent.
func (s *selection) addPerhapsEmpty(ctx context.Context) error {
	if !s.inputs.ForScript {
		return nil
	}
	var added []*Table
	for _, def := range s.inputs.Schema.Tables {
		isKept := slices.ContainsFunc(s.run.Skipped, func(skip plan.Skip) bool { return skip.Table == def && skip.Reason == keepsItsRows })
		if !isKept || !hasUnreadableRows(def) || s.run.existing[def] > 0 || s.named.sections[def] != nil {
			continue
		}
		t, err := s.newTable(ctx, def)
		if err == nil {
			err = s.countRows(ctx, collection.Map(t.References, func(r *Reference) *schema.Table { return r.Key.Parent }), 1)
		}
		if err != nil {
			return err
		}
		lacksParent := func(r *Reference) bool { return t.Needs(r) && r.Key.Parent != def && s.run.StaysEmpty(r.Key.Parent) }
		if !slices.ContainsFunc(t.References, lacksParent) {
			added = append(added, t)
		}
	}
	for _, t := range added {
		t.OnlyIfEmpty, t.Triggered, t.Size.Exact = true, plan.KeepTriggered, false
		t.note("gets the planned rows only if the DDL leaves it empty, which cannot be told from its text (%s)", t.Def.Literals.Unreadable)
		s.run.Skipped = slices.DeleteFunc(s.run.Skipped, func(skip plan.Skip) bool { return skip.Table == t.Def })
		s.run.byDef[t.Def], s.run.Tables = t, append(s.run.Tables, t)
	}
	return nil
}
