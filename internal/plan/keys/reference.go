package keys

import (
	"cmp"
	"context"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/value"
)

// planReference finds the parents that a reference may pick.
func (p *tablePlanner) planReference(ctx context.Context, r *domains.Reference) (err error) {
	planned := &Reference{Stream: rows.ReferenceStream(p.result.Stream, r.Key)}
	p.result.references[r] = planned
	if !r.Self() {
		planned.RoundRobin, planned.LeadingRows = cmp.Or(p.roundRobin(r.MatchedBy), r.RoundRobin), r.LeadingRows
	}
	if planned.Dist, err = distributionOf(r); err != nil {
		return err
	}
	if planned.Existing, err = p.sampleParents(ctx, r); err != nil {
		return err
	}
	branches := 1
	if set := r.BranchSet(); set != nil {
		branches = len(set.Branches)
	}
	for branch := range branches {
		planned.Filters = append(planned.Filters, p.parentFilter(r, branch))
	}
	return nil
}

// distributionOf returns the dist in the rule of the last of the reference's columns that has one, or nil.
func distributionOf(r *domains.Reference) (found *gen.Dist, err error) {
	for _, c := range r.Columns {
		if c.Rule.Dist == "" || c.Predetermined() {
			continue
		}
		dist, err := gen.ParseDist(c.Rule.Dist)
		if err != nil {
			return nil, c.Rule.At.Errorf("%s: %v", c, err)
		}
		found = &dist
	}
	return found, nil
}

// parentFilter says which parents a reference may pick in one branch of its columns' CHECKs.
func (p *tablePlanner) parentFilter(r *domains.Reference, branch int) rows.ParentFilter {
	filter := rows.ParentFilter{Admit: make([]func(*value.Value) bool, len(r.Columns))}
	hasExisting, hasNullable := p.result.Reference(r).Existing != nil, false
	for field, c := range r.Columns {
		if c.Supplier != r && !r.Polymorphic() {
			filter = filter.Matching(field, c.Slot)
			continue
		}
		domain := c.Widest()
		if !r.Polymorphic() {
			domain = c.BranchDomains()[branch]
		}
		filter.AlwaysNull = filter.AlwaysNull || domain.Empty
		filter.NeedsValue = filter.NeedsValue || domain.NotNull
		hasNullable = hasNullable || !domain.NotNull
		if domain.Empty {
			continue
		}
		testsNew := r.Parent != nil && !p.admitsEveryNewParent(r.ParentColumn(field), domain)
		// The existing rows were tested against the column's domains already, but not against a branch's.
		testsExisting := hasExisting && domain != c.Widest()
		if testsNew || testsExisting {
			filter.Admit[field] = c.KeyAdmitter(domain)
		}
		filter.TestsNew = filter.TestsNew || testsNew
	}
	halfNullForbidden := r.Key.MatchFull && filter.NeedsValue
	filter.Nullable = hasNullable && !halfNullForbidden && !r.SetsSize() && !r.Polymorphic() && !p.coversWithEveryRow(r)
	if r.Key.ParentWhere != nil && r.Parent != nil {
		filter.TestsNew = true
	}
	return filter
}

// coversWithEveryRow reports whether a reference that is to leave no parent without a row can do without NULLs.
func (p *tablePlanner) coversWithEveryRow(r *domains.Reference) bool {
	key := r.Columns[0]
	if !r.Covers || r.OneToOne || r.Restricted() || r.BranchSet() != nil || len(r.Matched()) > 0 {
		return false
	}
	parents, known := p.countParents(r)
	return known && parents > 0 && key.When == nil && !key.NullsConfigured && !p.mustSearch(key)
}

// admitsEveryNewParent reports whether each new row is sure to have, in a parent's column, a value that a domain admits.
func (p *Planner) admitsEveryNewParent(parent *domains.Column, wanted *solve.Domain) bool {
	if !parent.NotNull() {
		return false
	}
	allWithin := func(list ...*solve.Domain) bool {
		return collection.Every(list, func(d *solve.Domain) bool { return domains.Comparable(d.Type, wanted.Type) && d.Within(wanted) })
	}
	for _, c := range parent.SupplyChain() {
		inUse, numbered := p.domainsInUse(c)
		switch {
		case c.HasRequests():
			// Requested values may lie outside the column's narrowed domains.
			admits := wanted.MembershipTest()
			admitsRequested := collection.Every(c.RequestedValues(), func(v value.Value) bool { return admits(&v) })
			return allWithin(c.Alternatives...) || allWithin(inUse...) && admitsRequested
		case c.Predetermined():
			return allWithin(c.Alternatives...)
		case allWithin(inUse...), numbered != nil && allWithin(numbered):
			return true
		case c.Supplier != nil && p.run.Selected.Kept(c.Supplier.Key.Parent) > 0:
			return false // its values may come from rows that we did not make
		}
	}
	return false
}

// domainsInUse returns the domains that a column's values are drawn from, and that of its numbering if it has a fixed one.
func (p *Planner) domainsInUse(c *domains.Column) (inUse []*solve.Domain, numbered *solve.Domain) {
	t := p.planned[c.Table]
	if t == nil {
		return c.Domains, nil
	}
	planned := t.Column(c)
	if planned.Fixed {
		numbered = planned.Numbering.Domain
	}
	if planned.widestOnly {
		return []*solve.Domain{c.Widest()}, numbered
	}
	return c.Domains, numbered
}

// countParents counts the rows that a reference can pick, if its parent is settled by now.
func (p *tablePlanner) countParents(r *domains.Reference) (count int64, known bool) {
	existing := int64(len(p.result.Reference(r).Existing))
	switch {
	case r.Parent == nil:
		return existing, true
	case r.Forward() || r.Self():
		return 0, false
	}
	p.result.ParentRows[r.Parent] = p.rowCounts(r.Parent)
	return existing + p.result.ParentRows[r.Parent], true
}

// mayFixPicks reports whether a reference's picks can be settled by arithmetic, with no second attempt.
func (p *tablePlanner) mayFixPicks(r *domains.Reference) bool {
	return p.table.Kept == 0 && !r.Restricted() && p.picksNeedNoTest(r)
}

// picksNeedNoTest reports whether any of the reference's parents passes the constraints on its columns.
func (p *tablePlanner) picksNeedNoTest(r *domains.Reference) bool {
	if slices.ContainsFunc(p.result.Reference(r).Filters, rows.ParentFilter.ListsParents) {
		return false
	}
	return collection.Every(r.Columns, func(c *domains.Column) bool { return !c.Compared && c.Solved && !p.mustSearch(c) })
}
