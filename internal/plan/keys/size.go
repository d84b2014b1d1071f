package keys

import (
	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/rows"
)

// countRows settles the rows to make, before the unique keys have their say.
func (p *tablePlanner) countRows() {
	t, result := p.table, p.result
	if r := collection.Find(t.References, (*domains.Reference).SetsSize); r != nil {
		planned := result.Reference(r)
		parents, _ := p.countParents(r)
		runs, total := rows.RowsPerParent(planned.Stream, parents, t.Size.Min, t.Size.Max, t.Size.Dist)
		result.Requested, result.Rows = total, total
		planned.Position, planned.Fixed = runs.ParentOf, true
		planned.keepRuns(runs)
	}
	if t.Data != nil && t.Data.Len() == 0 {
		result.limit(0, "its data has no rows")
	}
	if limit, found := p.remedies.Limits[t.Def]; found {
		result.limitBy(limit.Key, limit.Rows, "%s", limit.Reason)
	}
	for _, r := range t.References {
		parents, known := p.countParents(r)
		needsParent := r.Required && r.Origin != tables.Guessed && !r.Severed
		if needsParent && known && parents == 0 {
			result.limit(0, "it requires a row of %s, which has none to offer", r.Key.Parent.Label)
		}
	}
}

// requested is how many rows were asked of a table. It is an estimate for a later table with a size per parent.
func (p *Planner) requested(t *domains.Table) int64 {
	if planned := p.planned[t]; planned != nil {
		return planned.Requested
	}
	return t.Size.Rows
}

// coverParents shares the table's rows among the parents of each reference that is to leave none without.
func (p *tablePlanner) coverParents() {
	for _, r := range p.table.References {
		planned := p.result.Reference(r)
		// Parents that stay may well have their rows, and a reference that is one-to-one takes each parent in turn anyway.
		staysCovered := p.table.Kept > 0 && planned.Existing != nil
		if !r.Covers || r.OneToOne || staysCovered {
			continue
		}
		parents, known := p.countParents(r)
		if !known {
			parents = p.requested(r.Parent)
		}
		if parents == 0 {
			continue
		}
		runs := rows.CoverParents(planned.Stream, parents, p.result.Rows)
		planned.Position = runs.ParentOf
		planned.Fixed = known && r.BranchSet() == nil && !r.Restricted() && p.picksNeedNoTest(r)
		planned.keepRuns(runs)
	}
}

// keepRuns lets rows find their siblings by arithmetic, if each position is sure to be the parent of that number.
func (r *Reference) keepRuns(runs rows.Runs) {
	alwaysPicks := collection.Every(r.Filters, func(f rows.ParentFilter) bool { return !f.ListsParents() && !f.Nullable && !f.AlwaysNull })
	if r.Fixed && alwaysPicks && len(r.Existing) == 0 {
		r.Runs = runs
	}
}
