package postgres

import (
	"context"
	"maps"
	"slices"

	"github.com/seeder/seeder/internal/schema"
)

// liftRowSecurity lifts FORCE ROW LEVEL SECURITY from a table of the role's own until the
// commit, so that all its rows show and COPY is allowed. No other client sees it lifted.
func (s *session) liftRowSecurity(p *pipeline, r *relation) {
	if !r.secured || !r.owned || s.options.ReadOnly || s.securityLifted[r] {
		return
	}
	if s.securityLifted == nil {
		s.securityLifted = map[*relation]bool{}
	}
	s.securityLifted[r] = true
	p.Send(statement("lifting row-level security from "+r.label, "ALTER TABLE ONLY "+r.name+" NO FORCE ROW LEVEL SECURITY", r))
}

func (s *session) restoreRowSecurity(p *pipeline) {
	for r := range s.securityLifted {
		p.Send(statement("restoring row-level security on "+r.label, "ALTER TABLE ONLY "+r.name+" FORCE ROW LEVEL SECURITY", r))
	}
	clear(s.securityLifted)
}

// policiesApply reports whether policies apply to the role just now.
func (s *session) policiesApply(r *relation) bool { return r.secured && !s.securityLifted[r] }

// policiesHideRows reports whether policies may hide some of the table's rows just now.
func (s *session) policiesHideRows(r *relation) bool { return r.filtered && s.policiesApply(r) }

// mayHideRows reports whether the table may hold rows that the role can never see.
// Its owner can, in a session that is not read-only.
func (r *relation) mayHideRows() bool { return r.filtered && !r.owned }

// whyUnseen says why this session may not see all the rows of a table, or is empty.
func (s *session) whyUnseen(r *relation) string {
	switch {
	case !r.may.read:
		return "role " + s.server.role + " lacks the SELECT privilege"
	case r.mayHideRows():
		return "row-level security policies apply to role " + s.server.role
	case r.filtered && s.options.ReadOnly:
		return "row-level security policies apply even to its owner, and only a run that writes can lift them"
	}
	return ""
}

// markUnseen passes over tables with no pages on disk, which are empty whatever the role may see.
func (s *session) markUnseen(ctx context.Context, model *schema.Schema) error {
	unseen := map[*relation]*schema.Table{}
	for _, table := range model.Tables {
		if r := s.catalog.find(table); r != nil && s.whyUnseen(r) != "" {
			unseen[r] = table
		}
	}
	if len(unseen) == 0 {
		return nil
	}
	return s.withPipeline(ctx, func(p *pipeline) error {
		stored, err := tablesWithPages(p, slices.Collect(maps.Keys(unseen)))
		for r, table := range unseen {
			if stored[r] {
				table.Unseen.Rows = s.whyUnseen(r)
			}
		}
		return err
	})
}
