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
	old   []int32
}

// below counts the new rows before a row.
func (p *pool) below(row int64) int64 {
	if p.fresh == nil {
		return min(row, p.count)
	}
	position, _ := slices.BinarySearch(p.fresh, row)
	return int64(position)
}

// at returns a parent by its position among the first fresh new rows and then the old ones.
func (p *pool) at(position, fresh int64) int64 {
	switch {
	case position >= fresh:
		return -1 - int64(p.old[position-fresh])
	case p.fresh == nil:
		return position
	}
	return p.fresh[position]
}

// Scans reports whether the way lists its new parents one by one, which takes memory.
func (w *Way) Scans() bool { return w.Filter || w.Given != nil }

// prepare fills the pools. Those of a table that refers to itself may have to grow row by row.
func (l *Link) prepare(own *Table) {
	l.failure.Link = l
	for i, way := range l.Ways {
		if slices.Contains(l.Ways[:i], way) {
			continue
		}
		way.all, way.indexed, way.scanned = pool{}, map[uint64]*pool{}, 0
		for position, row := range l.Old {
			for _, into := range way.poolsFor(func(part int) *value.Value { return &row[part] }, len(l.Slots)) {
				into.old = append(into.old, int32(position))
			}
		}
		if l.Parent != nil && !way.Scans() {
			way.all.count = l.Parent.Rows
		}
	}
	if l.Parent != nil && (l.Parent != own || !l.Group.ReadsItself) {
		l.scan(newCursor(l.Parent, &workspace{}), l.Parent.Rows)
	}
}

// scan adds the new parents below a row to the pools that list them.
func (l *Link) scan(parent *Cursor, upTo int64) {
	for _, way := range l.Ways {
		for ; way.Scans() && (!way.Off || way.Supplies) && way.scanned < upTo; way.scanned++ {
			if parent.moveTo(way.scanned); way.Where != nil && !way.Where(parent) {
				continue
			}
			for _, into := range way.poolsFor(func(part int) *value.Value { return parent.Cell(l.Fields[part]) }, len(l.Slots)) {
				into.fresh = append(into.fresh, way.scanned)
				into.count++
			}
		}
	}
}

// poolsFor returns the pools that a parent with this key belongs in.
func (w *Way) poolsFor(key func(part int) *value.Value, parts int) []*pool {
	var hash uint64
	for part := range parts {
		v := key(part)
		if v.IsNull() || w.Admit[part] != nil && !w.Admit[part](v) {
			return nil
		}
		if w.Given != nil && w.Given[part] >= 0 {
			hash = convert.Hash(hash, v, false)
		}
	}
	if w.Given == nil {
		return []*pool{&w.all}
	}
	if w.indexed[hash] == nil {
		w.indexed[hash] = &pool{}
	}
	if w.Supplies {
		return []*pool{w.indexed[hash], &w.all}
	}
	return []*pool{w.indexed[hash]}
}
