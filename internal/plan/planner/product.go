package planner

import (
	"math/bits"
	"slices"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/draw"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
)

// factor is one digit of a composite key: a link's parents, or a column's values.
type factor struct {
	size      uint64
	link      *link
	column    *column
	numbering *draw.Numbering
}

// multiply keeps a composite key by spelling each row's number in mixed radix, a digit for each part.
func (p *pass) multiply(t *table, k *key, columns []*column, binding bool) []*column {
	need, room := uint64(t.recipe.Rows), uint64(1)
	var factors []factor
	var proof []*column
	usable := !k.coalesces() && p.kept(t.def) == 0
	for _, l := range t.links {
		own := filter(columns, func(c *column) bool { return c.link == l })
		if len(own) == 0 {
			continue
		}
		parents, known := p.parentsOf(l)
		if binding = binding && known; known {
			room = times(room, uint64(parents))
		}
		if known && parents > 0 && l.identifiedBy(own) && l.picker.Position == nil && p.mayFix(l) && l.lanes == nil {
			factors, proof = append(factors, factor{size: uint64(parents), link: l}), append(proof, own...)
		}
	}
	free := filter(columns, func(c *column) bool { return c.link == nil })
	// Times come last, so that they are only disturbed if the other parts are too few.
	slices.SortStableFunc(free, func(a, b *column) int { return rankOf(a.after != nil) - rankOf(b.after != nil) })
	for _, c := range free {
		_, ordered := solve.AxisOf(c.def.Type)
		if binding = binding && (ordered || c.domain().Choices != nil) && len(c.options) == 1; binding {
			room = times(room, uint64(min(c.domain().Room(), 1<<62)))
		}
		// Having more than is needed lets parents differ in how many rows they have.
		have := product(factors)
		if have/4 >= need && c.def.Type.Kind != schema.Int || !p.mayNumber(c) || c.role != drawn || c.shared != nil {
			continue
		}
		demand := p.demand(c, 0, int64(4*(need/have+1)))
		demand.InOrder = len(factors) > 0 && c.def.Type.Kind == schema.Int
		if numbering := p.drawer(c, c.domain()).Number(demand); numbering != nil && numbering.Size > 0 {
			factors, proof = append(factors, factor{size: numbering.Size, column: c, numbering: numbering}), append(proof, c)
		}
	}
	if binding {
		t.cap(int64(room), "%s has no more combinations", k.name)
	}
	if !usable || len(factors) == 0 || product(factors) < uint64(t.recipe.Rows) {
		return nil
	}
	spell(keyStream(t.recipe.Key, collect(k.carriers, func(part carrier) string { return part.name })), uint64(t.recipe.Rows), factors)
	return proof
}

// spell gives each factor its digit. The first runs in order, so that rows arrive in the order of the key.
func spell(key, rows uint64, factors []factor) {
	rest := product(factors[1:])
	runOf := runs(key, rows, factors[0].size, rest)
	inOrder := len(factors) == 2 && factors[1].column != nil && factors[1].column.def.Type.Kind == schema.Int
	below := uint64(1)
	for i, f := range factors {
		divisor := below
		digit := func(row int64) uint64 {
			lead, place := runOf(uint64(row))
			if i == 0 {
				return lead
			}
			if !inOrder {
				place = random.Permute(random.Mix(key, lead), place, rest)
			}
			return place / divisor % f.size
		}
		if i > 0 {
			below = times(below, f.size)
		}
		if f.link != nil {
			f.link.picker.Position, f.link.picker.Fixed = func(row int64) int64 { return int64(digit(row)) }, true
		} else {
			f.column.numbering, f.column.place, f.column.fixed = f.numbering, digit, true
		}
	}
}

// runs splits rows into runs of at most longest, one for each of some leads.
// It returns a function from a row to its lead and its place in the run.
func runs(key, rows, leads, longest uint64) func(row uint64) (lead, place uint64) {
	mean := max((rows+leads-1)/leads, min(2, longest/2), 1)
	used := 2 * ((rows + 2*mean - 1) / (2 * mean))
	if used > leads {
		return func(row uint64) (uint64, uint64) { return row / mean, row % mean }
	}
	// Each pair of leads splits its rows unevenly, and the leads used are spread over all there are.
	slack := min(mean-1, longest-mean)
	return func(row uint64) (uint64, uint64) {
		pair, place := row/(2*mean), row%(2*mean)
		lead, split := 2*pair, mean-slack+random.Mix(key, pair)%(2*slack+1)
		if place >= split {
			lead, place = lead+1, place-split
		}
		high, low := bits.Mul64(lead, leads)
		lead, _ = bits.Div64(high, low, used)
		return lead, place
	}
}

func product(factors []factor) uint64 {
	total := uint64(1)
	for _, f := range factors {
		total = times(total, f.size)
	}
	return total
}

// times stops at a size that no table reaches.
func times(a, b uint64) uint64 {
	if high, low := bits.Mul64(a, b); high == 0 {
		return min(low, 1<<62)
	}
	return 1 << 62
}
