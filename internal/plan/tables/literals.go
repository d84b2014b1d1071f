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

// addBesideLiterals brings in a parent that keeps the DDL's rows, if none of those can serve a child:
// only the server will know their keys, or which of them are taken.
func (s *selection) addBesideLiterals(ctx context.Context, t *Table, r *Reference) error {
	parent := r.Key.Parent
	mayJoin := parent.Literals != nil && slices.Contains(s.inputs.Keep, parent) && s.run.Table(parent) == nil && !s.named.excluded[parent]
	if !mayJoin || !r.Required || !t.Needs(r) || s.besideLiterals[parent] {
		return nil
	}
	known, err := s.inputs.Database.Sample(ctx, plan.Sample{Key: r.Key, Limit: 1})
	if err != nil || len(known) > 0 {
		return err
	}
	s.besideLiterals[parent] = true
	s.run.mode = plan.Fill // an export deletes nothing, and the run's other tables are empty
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
		joined.note("gets rows for %s to refer to, as those of the DDL may be taken", t.Def.Label)
	}
	return nil
}
