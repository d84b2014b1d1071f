package postgres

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
