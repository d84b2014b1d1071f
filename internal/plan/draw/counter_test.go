package draw

import (
	"math/rand/v2"
	"testing"

	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func TestCounter(t *testing.T) {
	gaps := between(integer, 1, 6)
	gaps.Avoid = []value.Value{value.OfInt(3), value.OfInt(2), value.OfInt(2), value.OfInt(0), value.OfInt(9), value.OfFloat(4.5)}
	fives := between(integer, 0, 20)
	fives.Step = 5
	for _, c := range []struct {
		domain           *solve.Domain
		start, increment int64
		want             string
	}{
		{between(integer, 1, 10), 4, 3, "[4 7 10]"},
		{between(integer, 5, 7), 1, 1, "[5 6 7]"},
		{between(integer, 1, 5), 9, -2, "[5 3 1]"},
		{between(integer, 1, 5), 6, 1, "[]"},
		{between(date, 0, 1), 0, 1, "[1970-01-01 1970-01-02]"},
		{gaps, 1, 1, "[1 4 5 6]"},
		{fives, 6, 1, "[10 15 20]"},
	} {
		if got := listed(Counter(c.domain, c.start, c.increment), 100); got != c.want {
			t.Errorf("from %d by %d: got %s, want %s", c.start, c.increment, got, c.want)
		}
	}
}

func TestNumbersFillTheirWholeRange(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	g := generator(t, "decimal:1,100", "")
	for range 100 {
		low, need := r.Int64N(1_800_000)-900_000, 1+r.Int64N(500)
		domain := between(&schema.Type{Kind: schema.Decimal, Precision: 6, Scale: r.IntN(5)}, low, low+need-1)
		d := New(Spec{Domain: domain, Gen: g, Now: now})
		expectDistinct(t, d, d.Number(request(1, uint64(need))), uint64(need), 0)
	}
}

func TestNumbersAreShuffledUnlessWantedInOrder(t *testing.T) {
	d := source(t, solve.NewDomain(integer), "int:10,99")
	wanted := request(1, 5)
	shuffled := listed(d.Number(wanted), 5)
	wanted.InOrder = true
	if inOrder := listed(d.Number(wanted), 5); inOrder != "[10 11 12 13 14]" || shuffled == inOrder {
		t.Errorf("got %s in order, and otherwise %s", inOrder, shuffled)
	}
}
