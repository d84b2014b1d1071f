package postgres

// reveal lifts FORCE ROW LEVEL SECURITY from a table of the role's own until the
// commit, so that all its rows show and COPY is allowed. No other client sees it lifted.
func (s *session) reveal(p *pipeline, r *relation) {
	if !r.secured || !r.owned || s.options.ReadOnly || s.revealed[r] {
		return
	}
	if s.revealed == nil {
		s.revealed = map[*relation]bool{}
	}
	s.revealed[r] = true
	p.Send(statement("lifting row-level security from "+r.label, "ALTER TABLE ONLY "+r.name+" NO FORCE ROW LEVEL SECURITY", r))
}

func (s *session) conceal(p *pipeline) {
	for r := range s.revealed {
		p.Send(statement("restoring row-level security on "+r.label, "ALTER TABLE ONLY "+r.name+" FORCE ROW LEVEL SECURITY", r))
	}
	clear(s.revealed)
}

// policed reports whether policies apply to the role just now.
func (s *session) policed(r *relation) bool { return r.secured && !s.revealed[r] }

// blind reports whether policies may hide some of the table's rows just now.
func (s *session) blind(r *relation) bool { return r.filtered && s.policed(r) }

// hides reports whether the table may hold rows that the role can never see.
// Its owner can, in a session that is not read-only.
func (r *relation) hides() bool { return r.filtered && !r.owned }
