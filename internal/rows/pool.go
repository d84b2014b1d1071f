package rows

import (
	"slices"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/value"
)

// pool lists the parents that a row may pick.
type pool struct {
	// count new rows are listed in order in fresh, or are the first count if that is nil.
	count int64
	fresh []int64
	// existing are positions in Reference.Existing.
	existing []int32
}

// countBelow counts the new rows before a row.
func (p *pool) countBelow(row int64) int64 {
	if p.fresh == nil {
		return min(row, p.count)
	}
	position, _ := slices.BinarySearch(p.fresh, row)
	return int64(position)
}

// at returns a pick.parent by its position among the first fresh new rows and then the existing ones.
func (p *pool) at(position, fresh int64) int64 {
	switch {
	case position >= fresh:
		return -1 - int64(p.existing[position-fresh])
	case p.fresh == nil:
		return position
	}
	return p.fresh[position]
}

// has reports whether a pick.parent is in the pool.
func (p *pool) has(parent int64) (found bool) {
	switch {
	case parent < 0:
		_, found = slices.BinarySearch(p.existing, int32(-1-parent))
	case p.fresh == nil:
		found = parent < p.count
	default:
		_, found = slices.BinarySearch(p.fresh, parent)
	}
	return found
}

// pools holds the parents that pass one filter.
type pools struct {
	filter *ParentFilter
	all    pool
	// byMatch sorts them by the hash of the parts that must equal the row's.
	byMatch map[uint64]*pool
	// listed counts the new parents that have been looked at.
	listed int64
}

// fillPools finds the parents of each filter. Those in a table that refers to itself may have to be listed row by row.
func (r *Reference) fillPools(own *Table) {
	r.failure.Reference = r
	r.pools = make([]pools, len(r.Filters))
	if r.Parent != nil {
		r.newParents = r.Parent.Rows
	}
	for branch := range r.pools {
		p := &r.pools[branch]
		p.filter, p.byMatch = &r.Filters[branch], map[uint64]*pool{}
		for position, row := range r.Existing {
			for _, into := range p.poolsFor(func(part int) *value.Value { return &row[part] }) {
				into.existing = append(into.existing, int32(position))
			}
		}
		if r.Parent != nil && !p.filter.ListsParents() {
			p.all.count = r.Parent.Rows
		}
	}
	if r.Parent != nil && (r.Parent != own || !r.Group.ReadsItself || r.NamesAnyRow != nil) {
		r.listParents(newCursor(r.Parent, &sharedState{}), r.Parent.Rows)
	}
}

// listParents adds the new parents below a row to the pools that list them.
func (r *Reference) listParents(parent *Cursor, below int64) {
	keyPart := func(part int) *value.Value { return parent.Cell(r.Fields[part]) }
	for branch := range r.pools {
		p := &r.pools[branch]
		neverPicks := p.filter.AlwaysNull && !p.filter.NeedsValue
		if neverPicks || !p.filter.ListsParents() {
			continue
		}
		for ; p.listed < below; p.listed++ {
			parent.moveTo(p.listed)
			if r.ParentWhere != nil && !r.ParentWhere(parent) {
				continue
			}
			for _, into := range p.poolsFor(keyPart) {
				into.fresh = append(into.fresh, p.listed)
				into.count++
			}
		}
	}
}

// poolsFor returns the pools that a parent with this key belongs in.
func (p *pools) poolsFor(keyPart func(part int) *value.Value) []*pool {
	filter := p.filter
	var hash uint64
	for part, admits := range filter.Admit {
		v := keyPart(part)
		if v.IsNull() || admits != nil && !admits(v) {
			return nil
		}
		if filter.matches != nil && filter.matches[part] >= 0 {
			hash = convert.Hash(hash, v, false)
		}
	}
	if filter.matches == nil {
		return []*pool{&p.all}
	}
	if p.byMatch[hash] == nil {
		p.byMatch[hash] = &pool{}
	}
	if filter.NeedsValue {
		return []*pool{p.byMatch[hash], &p.all}
	}
	return []*pool{p.byMatch[hash]}
}

// matching returns the parents that match the cursor's row, or nil, and whether the cells to match are NULL or set.
func (p *pools) matching(c *Cursor) (found *pool, someNull, someSet bool) {
	var hash uint64
	for _, slot := range p.filter.matches {
		if slot < 0 {
			continue
		}
		if cell := c.Cell(slot); cell.IsNull() {
			someNull = true
		} else {
			hash, someSet = convert.Hash(hash, cell, false), true
		}
	}
	return p.byMatch[hash], someNull, someSet
}
