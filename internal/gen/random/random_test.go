package random

import (
	"hash/fnv"
	"math"
	"testing"

	"pgregory.net/rapid"
)

func TestPermuteIsOneToOne(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		key, n := rapid.Uint64().Draw(t, "key"), rapid.Uint64Range(1, 3000).Draw(t, "n")
		seen := make([]bool, n)
		for i := range n {
			j := Permute(key, i, n)
			if j >= n || seen[j] {
				t.Fatalf("%d goes to %d, which is out of range or taken", i, j)
			}
			seen[j] = true
		}
	})
}

func TestNeighbouringKeysAndRowsAreIndependent(t *testing.T) {
	const rows, buckets = 64_000, 8
	var a, b Rand
	var counts [buckets][buckets]float64
	for row := range int64(rows) {
		a.Reset(Key(1, "column"), row)
		b.Reset(Key(1, "column")+1, row)
		counts[a.IntN(buckets)][b.IntN(buckets)]++
	}
	for _, line := range counts {
		for _, count := range line {
			if expected := float64(rows / buckets / buckets); math.Abs(count-expected) > 5*math.Sqrt(expected) {
				t.Errorf("a pair came up %v times, not about %v", count, expected)
			}
		}
	}
}

func TestBetweenIncludesBothEnds(t *testing.T) {
	var r Rand
	seen := map[int64]bool{}
	for range 100 {
		seen[r.Between(math.MaxInt64-1, math.MaxInt64)] = true
	}
	if len(seen) != 2 || !seen[math.MaxInt64] || !seen[math.MaxInt64-1] {
		t.Errorf("got %v", seen)
	}
}

// These are the first outputs of the reference SplitMix64 for the seed 1234567.
func TestTheStreamIsSplitMix64(t *testing.T) {
	r := Rand{state: 1234567}
	for i, want := range []uint64{6457827717110365317, 3203168211198807973, 9817491932198370423} {
		if got := r.Uint64(); got != want {
			t.Errorf("output %d is %d, want %d", i, got, want)
		}
	}
}

func TestAKeyMixesItsOwnerWithTheFNVHashOfItsName(t *testing.T) {
	for _, name := range []string{"", "users", "größe"} {
		hash := fnv.New64a()
		hash.Write([]byte(name))
		if got, want := Key(7, name), Mix(7, hash.Sum64()); got != want {
			t.Errorf("%q: got %x, want %x", name, got, want)
		}
	}
}

func TestResetForgetsEarlierDraws(t *testing.T) {
	var fresh Rand
	used := Rand{Subject: 9}
	used.Uint64()
	fresh.Reset(1, 5)
	used.Reset(1, 5)
	if fresh.Uint64() != used.Uint64() || used.Row != 5 || used.Subject != 9 {
		t.Errorf("got %+v and %+v", fresh, used)
	}
}

func TestShares(t *testing.T) {
	const draws = 10_000
	var r Rand
	for name, c := range map[string]struct {
		event func() bool
		share float64
	}{
		"never":                  {func() bool { return r.Chance(0) }, 0},
		"always":                 {func() bool { return r.Chance(1) }, 1},
		"a chance":               {func() bool { return r.Chance(0.2) }, 0.2},
		"one of three":           {func() bool { return r.IntN(3) == 2 }, 1.0 / 3},
		"negative, of any int64": {func() bool { return r.Between(math.MinInt64, math.MaxInt64) < 0 }, 0.5},
	} {
		hits := 0.0
		for range draws {
			if c.event() {
				hits++
			}
		}
		if deviation := math.Sqrt(draws * c.share * (1 - c.share)); math.Abs(hits-draws*c.share) > 4*deviation {
			t.Errorf("%s: %v of %d", name, hits, draws)
		}
	}
}
