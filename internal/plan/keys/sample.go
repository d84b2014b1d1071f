package keys

import (
	"context"
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// How many existing rows are read to serve as parents.
const (
	leastSample    = 1000
	usualSample    = 20_000
	ancestorSample = 100_000
	mostSample     = 5_000_000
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
	sample, err := p.sampleWith(ctx, sampleRequest(r), paths)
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

func sampleRequest(r *domains.Reference) plan.Sample {
	t := r.Table
	request := plan.Sample{Key: r.Key, Limit: min(max(t.Size.Rows, leastSample), usualSample)}
	switch {
	case r.SetsSize(), slices.ContainsFunc(r.Columns, (*domains.Column).Predetermined), slices.ContainsFunc(r.Columns, (*domains.Column).ListsFirst):
		request.Limit = mostSample // any parent at all may be needed
	case r.OneToOne:
		request.Limit, request.Unused = max(request.Limit, t.Size.Rows), t.Kept > 0
	case r.Covers:
		request.Limit = max(request.Limit, t.Size.Rows)
	case len(r.Matched()) > 0 || r.Restricted():
		request.Limit = usualSample
	}
	return request
}

// sampleWith reads existing rows: each one's key, and then the value at each of some paths from it.
// It leaves out a row whose ancestor lies beyond the sample of that table.
func (p *Planner) sampleWith(ctx context.Context, request plan.Sample, paths []domains.Path) ([][]value.Value, error) {
	for _, path := range paths {
		request.Extra = append(request.Extra, firstStep(path)...)
	}
	sample, err := p.inputs.Database.Sample(ctx, request)
	start := len(request.Key.ParentColumns)
	for _, path := range paths {
		if len(path.Keys) > 0 && err == nil {
			sample, err = p.joinAncestor(ctx, sample, start, path)
		}
		start++
	}
	return sample, err
}

// firstStep lists the columns of a table from which a path starts.
func firstStep(path domains.Path) []*schema.Column {
	if len(path.Keys) == 0 {
		return []*schema.Column{path.Column}
	}
	return path.Keys[0].Columns
}

// joinAncestor replaces the key that starts at a position in each row with the value that a path leads to.
func (p *Planner) joinAncestor(ctx context.Context, sample [][]value.Value, start int, path domains.Path) ([][]value.Value, error) {
	key := path.Keys[0]
	ancestors, err := p.sampleWith(ctx, plan.Sample{Key: key, Limit: ancestorSample}, []domains.Path{path.Rest()})
	if err != nil {
		return nil, err
	}
	width := len(key.Columns)
	byKey := make(map[uint64]value.Value, len(ancestors))
	for _, ancestor := range ancestors {
		byKey[hashKey(ancestor[:width])] = ancestor[width]
	}
	joined := [][]value.Value{}
	for _, row := range sample {
		own := row[start : start+width]
		found, isKnown := byKey[hashKey(own)]
		if isKnown || slices.ContainsFunc(own, func(v value.Value) bool { return v.IsNull() }) {
			joined = append(joined, slices.Concat(row[:start], []value.Value{found}, row[start+width:]))
		}
	}
	return joined, nil
}

func hashKey(key []value.Value) (hash uint64) {
	for i := range key {
		hash = convert.Hash(hash, &key[i], false)
	}
	return hash
}
