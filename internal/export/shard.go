package export

import (
	"errors"
	"fmt"
	"math/bits"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/value"
)

// Shard is one of Count slices of every table, from 0. The zero Shard is the whole.
type Shard struct{ Index, Count uint64 }

// ParseShard reads I/N.
func ParseShard(text string) (Shard, error) {
	before, after, _ := strings.Cut(text, "/")
	index, badIndex := strconv.ParseUint(before, 10, 63)
	count, badCount := strconv.ParseUint(after, 10, 63)
	switch {
	case badIndex != nil || badCount != nil || count == 0:
		return Shard{}, errors.New("give a slice and the number of slices, such as 0/4")
	case index >= count:
		return Shard{}, fmt.Errorf("slices count from 0, so the last of %d is %d/%[1]d", count, count-1)
	}
	return Shard{index, count}, nil
}

// Partial reports whether other shards hold the rest.
func (s Shard) Partial() bool { return s.Count > 1 }

// Slice returns the table cut down to the shard's rows, which are a run of them in order.
func (s Shard) Slice(table *plan.Table) *plan.Table {
	if !s.Partial() {
		return table
	}
	slice := *table
	if table.OnlyIfEmpty {
		// A later shard would find the rows of an earlier one.
		if s.Index > 0 {
			slice.Rows = 0
		}
		return &slice
	}
	from := s.start(s.Index, table.Rows)
	slice.Rows = s.start(s.Index+1, table.Rows) - from
	slice.Open = func() plan.Reader { return offsetReader{table.Open(), from} }
	return &slice
}

// start is index * rows / Count, in 128 bits.
func (s Shard) start(index uint64, rows int64) int64 {
	high, low := bits.Mul64(index, uint64(rows))
	start, _ := bits.Div64(high, low, s.Count)
	return int64(start)
}

type offsetReader struct {
	whole plan.Reader
	from  int64
}

func (r offsetReader) Row(i int64) ([]value.Value, error) { return r.whole.Row(r.from + i) }
