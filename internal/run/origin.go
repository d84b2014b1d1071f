package run

import (
	"fmt"
	"math/rand/v2"
	"time"
)

// randomSeedLimit leaves a seed few digits, to be easy to copy and exact in any reader of JSON.
const randomSeedLimit = 1_000_000_000

// Origin is the seed and the clock. Together with the schema and the rules, they decide every value.
type Origin struct {
	Seed uint64
	Now  time.Time
	// RandomSeed is true if the user gave no seed.
	RandomSeed bool
}

// NewOrigin fills in what the user left out. A seed alone pins the clock, so
// that it gives the same rows on any day; with no seed the clock is the start of today in UTC.
func NewOrigin(seed *uint64, now time.Time) Origin {
	origin := Origin{RandomSeed: seed == nil}
	if seed != nil {
		origin.Seed = *seed
		origin.Now = time.Date(2025, time.January, 1, 0, 0, 0, 0, time.UTC)
	} else {
		origin.Seed = rand.Uint64N(randomSeedLimit) //nolint:gosec // It is no secret.
		origin.Now = time.Now().UTC().Truncate(24 * time.Hour)
	}
	if !now.IsZero() {
		origin.Now = now.UTC()
	}
	return origin
}

// Flags returns the flags that repeat a run.
func (o Origin) Flags() string {
	layout := time.RFC3339Nano
	if o.Now.Equal(o.Now.Truncate(24 * time.Hour)) {
		layout = time.DateOnly
	}
	return fmt.Sprintf("--seed %d --now %s", o.Seed, o.Now.Format(layout))
}
