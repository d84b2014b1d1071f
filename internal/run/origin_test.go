package run_test

import (
	"testing"
	"time"

	"github.com/seeder/seeder/internal/run"
)

func TestASeedPinsTheClockUnlessOneIsGiven(t *testing.T) {
	for want, now := range map[string]time.Time{
		"--seed 7 --now 2025-01-01":           {},
		"--seed 7 --now 2020-02-03":           time.Date(2020, 2, 3, 0, 0, 0, 0, time.UTC),
		"--seed 7 --now 2020-02-02T23:00:00Z": time.Date(2020, 2, 3, 0, 0, 0, 0, time.FixedZone("", 3600)),
	} {
		if got := run.NewOrigin(new(uint64(7)), now); got.Flags() != want || got.RandomSeed {
			t.Errorf("got %+v, want %s", got, want)
		}
	}
}

func TestWithNoSeedTheClockIsTheStartOfToday(t *testing.T) {
	before := time.Now()
	got := run.NewOrigin(nil, time.Time{})
	isToday := got.Now.After(before.Add(-24*time.Hour)) && !got.Now.After(time.Now())
	if !got.RandomSeed || !isToday || got.Now.Format("15:04:05 MST") != "00:00:00 UTC" {
		t.Errorf("got %+v", got)
	}
}
