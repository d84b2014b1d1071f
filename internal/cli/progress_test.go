package cli

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
)

func TestRateAndTimeLeft(t *testing.T) {
	for want, progress := range map[string]run.Progress{
		"50k rows/s, 1m30s left": {Rows: 100_000, Total: 4_550_000, Seconds: 2},
		"0 rows/s":               {Total: 10},
		"5 rows/s":               {Rows: 10, Total: 10, Seconds: 2},
	} {
		if got := rateAndTimeLeft(progress); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestQuietLeavesOnlyWarnings(t *testing.T) {
	for quiet, want := range map[bool]string{
		false: "Waiting for the database: down\nwarning: careful\nLoading 0 rows into 0 tables\n",
		true:  "warning: careful\n",
	} {
		var stderr strings.Builder
		p := newProgress(newApp(t.Context(), nil, io.Discard, &stderr), quiet)
		p.Waiting(errors.New("down"))
		p.Waiting(errors.New("still down"))
		p.Warn("careful")
		p.Loading(&plan.Plan{})
		p.stop()
		// Lines of progress follow if this took long.
		if got, _, _ := strings.Cut(stderr.String(), "  0%"); got != want {
			t.Errorf("quiet is %v: got %q, want %q", quiet, got, want)
		}
	}
}
