package rows

import (
	"math/bits"
	"sort"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/value"
)

// Runs give each parent consecutive rows of a child table, so that a row's siblings are found by arithmetic.
type Runs interface {
	// ParentOf returns the position of a row's parent.
	ParentOf(row int64) int64
	// RowsOf returns the first of a parent's rows, and how many it has.
	RowsOf(parent int64) (first, count int64)
	// Longest is no less than any parent's count.
	Longest() int64
}

// coveringRuns give each parent one row, and an uneven share of the extra ones.
type coveringRuns struct {
	stream         uint64
	parents, extra int64
}

// CoverParents shares rows among parents so that each has one at least. With too few rows, the last parents have none.
func CoverParents(stream uint64, parents, rows int64) Runs {
	return coveringRuns{stream: stream, parents: min(parents, rows), extra: max(rows-parents, 0)}
}

// start is a parent's first row. Each boundary lies at a random place within one parent's share of the extra rows.
func (r coveringRuns) start(parent int64) int64 {
	switch {
	case parent >= r.parents:
		return r.parents + r.extra
	case parent == 0 || r.extra == 0:
		return parent
	}
	high, low := bits.Mul64(uint64(r.extra), uint64(parent))
	low, carry := bits.Add64(low, scale(uint64(r.extra), random.Mix(r.stream, uint64(parent))), 0)
	extraBefore, _ := bits.Div64(high+carry, low, uint64(r.parents))
	return parent + int64(extraBefore)
}

func (r coveringRuns) ParentOf(row int64) int64 {
	if r.extra == 0 {
		return row
	}
	high, low := bits.Mul64(uint64(row), uint64(r.parents))
	ifEven, _ := bits.Div64(high, low, uint64(r.parents+r.extra))
	parent := int64(ifEven)
	for r.start(parent) > row {
		parent--
	}
	for parent+1 < r.parents && r.start(parent+1) <= row {
		parent++
	}
	return parent
}

func (r coveringRuns) RowsOf(parent int64) (first, count int64) {
	first = r.start(parent)
	return first, r.start(parent+1) - first
}

func (r coveringRuns) Longest() int64 { return 1 + value.CeilDiv(2*r.extra, max(r.parents, 1)) }

// runsPerBlock is how many parents share one stored row number. The rows of the others are counted again from there.
const runsPerBlock = 16

// drawnRuns give each parent a count of its own.
type drawnRuns struct {
	stream      uint64
	dist        gen.Dist
	low, high   int64
	blockStarts []int64
}

// RowsPerParent gives each of some parents from low to high rows, and returns their total too.
func RowsPerParent(stream uint64, parents, low, high int64, dist gen.Dist) (runs Runs, total int64) {
	r := &drawnRuns{stream: stream, dist: dist, low: low, high: high, blockStarts: make([]int64, 0, parents/runsPerBlock+1)}
	for parent := range parents {
		if parent%runsPerBlock == 0 {
			r.blockStarts = append(r.blockStarts, total)
		}
		total += r.count(parent)
	}
	return r, total
}

func (r *drawnRuns) count(parent int64) int64 {
	var rand random.Rand
	rand.Reset(r.stream, parent)
	return r.dist.Between(&rand, r.low, r.high)
}

func (r *drawnRuns) ParentOf(row int64) int64 {
	block := sort.Search(len(r.blockStarts), func(i int) bool { return r.blockStarts[i] > row }) - 1
	parent, end := int64(block)*runsPerBlock, r.blockStarts[block]
	for ; ; parent++ {
		if end += r.count(parent); end > row {
			return parent
		}
	}
}

func (r *drawnRuns) RowsOf(parent int64) (first, count int64) {
	first = r.blockStarts[parent/runsPerBlock]
	for earlier := parent - parent%runsPerBlock; earlier < parent; earlier++ {
		first += r.count(earlier)
	}
	return first, r.count(parent)
}

func (r *drawnRuns) Longest() int64 { return r.high }
