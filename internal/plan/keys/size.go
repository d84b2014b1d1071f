package keys

import (
	"sort"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/tables"
)

// countRows settles the rows to make, before the unique keys have their say.
func (p *tablePlanner) countRows() {
	t, result := p.table, p.result
	if r := collection.Find(t.References, (*domains.Reference).SetsSize); r != nil {
		planned := result.Reference(r)
		parents, _ := p.countParents(r)
		result.Requested, planned.Position = rowsPerParent(planned.Stream, parents, t.Size.Min, t.Size.Max)
		result.Rows, planned.Fixed = result.Requested, true
	}
	if t.Data != nil && t.Data.Len() == 0 {
		result.limit(0, "its data has no rows")
	}
	if limit, found := p.remedies.Limits[t.Def]; found {
		result.limit(limit.Rows, "%s", limit.Reason)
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

// rowsPerParent gives each of some parents from low to high consecutive rows. It returns
// their total, and a function from a row to its parent.
func rowsPerParent(stream uint64, parents, low, high int64) (total int64, parentOf func(row int64) int64) {
	// Only the first row of each block of parents is kept. The others are counted again from there.
	const blockSize = 32
	rowsOf := func(parent int64) int64 {
		var r random.Rand
		r.Reset(stream, parent)
		return r.Between(low, high)
	}
	blockStarts := make([]int64, 0, parents/blockSize+1)
	for parent := range parents {
		if parent%blockSize == 0 {
			blockStarts = append(blockStarts, total)
		}
		total += rowsOf(parent)
	}
	return total, func(row int64) int64 {
		block := sort.Search(len(blockStarts), func(i int) bool { return blockStarts[i] > row }) - 1
		parent, remaining := int64(block)*blockSize, row-blockStarts[block]
		for remaining >= rowsOf(parent) {
			remaining -= rowsOf(parent)
			parent++
		}
		return parent
	}
}
