package tables

import (
	"context"
	"slices"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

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
