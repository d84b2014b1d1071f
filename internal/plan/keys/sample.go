package keys

import (
	"context"
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// How many existing rows are read to serve as parents.
const (
	leastSample = 1000
	usualSample = 20_000
	largeSample = 100_000
	mostSample  = 5_000_000
)

// sampleParents reads some of the parent's rows that stay, and keeps those whose key the columns can hold.
func (p *tablePlanner) sampleParents(ctx context.Context, r *domains.Reference) ([][]value.Value, error) {
	if p.run.Selected.Kept(r.Key.Parent) == 0 || r.Severed || p.takesOnlyNewParents(r) {
		return nil, nil
	}
	if r.Upholds != "" && (r.AddsToParent || p.table.Kept > 0) && p.result.Rows > 0 {
		p.result.Notes = append(p.result.Notes,
			fmt.Sprintf("adds rows under existing rows of %s, which do not change, so %s may no longer be right there", r.Key.Parent.Label, r.Upholds))
	}
	paths := collection.Map(r.Fields[len(r.Columns):], func(def *schema.Column) domains.Path {
		if path, isDistant := r.Distant[def]; isDistant {
			return path
		}
		return domains.Path{Column: def}
	})
	sample, err := p.sampleWith(ctx, p.sampleRequest(r), paths)
	if err != nil {
		return nil, err
	}
	for field, c := range r.Columns {
		if c.Supplier == r {
			admits := c.KeyAdmitter(c.Domains...)
			sample = collection.Filter(sample, func(row []value.Value) bool { return admits(&row[field]) })
		}
	}
	return sample, nil
}

// takesOnlyNewParents reports whether the parents that stay are to be left with the rows that they have.
func (p *tablePlanner) takesOnlyNewParents(r *domains.Reference) bool {
	if r.Parent == nil || p.requested(r.Parent) == 0 || r.NamesParents() {
		return false
	}
	// The few accounts that an installer left are a real person's, or else a guest's or the system's.
	isInstalled := p.inputs.Mode == plan.Prime && r.Parent.HoldsAccounts && r.Parent.Kept < p.requested(r.Parent)
	// A key of the user's own values may well name an existing parent.
	spares := (r.Covers || r.Upholds != "" || isInstalled) && (len(r.Supplied()) > 0 || r.Polymorphic()) && !p.remedies.OldParents[p.table.Def]
	p.result.Reference(r).SparesExisting = spares && !r.SetsSize()
	return spares || r.SetsSize()
}

// sampleRequest takes the parents from all over their table, and others for another seed.
func (p *Planner) sampleRequest(r *domains.Reference) plan.Sample {
	t := r.Table
	request := plan.Sample{Key: r.Key, Limit: min(max(t.Size.Rows, leastSample), largeSample), Spread: max(random.Key(p.inputs.Seed, r.Key.Parent.Label), 1)}
	switch {
	case r.SetsSize(), slices.ContainsFunc(r.Columns, (*domains.Column).Predetermined), slices.ContainsFunc(r.Columns, (*domains.Column).ListsFirst):
		request.Limit = mostSample // any parent at all may be needed
	case r.OneToOne:
		request.Limit, request.Unused = max(request.Limit, t.Size.Rows), t.Kept > 0
	case r.Covers:
		request.Limit = max(request.Limit, t.Size.Rows)
	case sharesColumns(r):
		request.Limit = largeSample
	case r.Restricted():
		request.Limit = max(request.Limit, usualSample)
	}
	return request
}

// sharesColumns reports whether a reference has a column that another supplies, or supplies another's. Their samples must then have values in common.
func sharesColumns(r *domains.Reference) bool {
	matchesIt := func(other *domains.Reference) bool {
		return slices.ContainsFunc(other.Matched(), func(c *domains.Column) bool { return c.Supplier == r })
	}
	return len(r.Matched()) > 0 || slices.ContainsFunc(r.Table.References, matchesIt)
}
