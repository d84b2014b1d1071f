package draw

import (
	"testing"
	"time"

	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/value"
)

func TestTheTightestBoundsHoldOnEveryAttempt(t *testing.T) {
	d := source(t, solve.NewDomain(integer), "int:1,1000")
	var w RowBounds
	d.Bound(&w, ">", new(value.OfFloat(19.5)))
	d.Bound(&w, ">=", new(value.OfInt(3)))
	d.Bound(&w, "<=", new(value.OfInt(500)))
	d.Bound(&w, "<", new(value.OfInt(30)))
	d.Bound(&w, "=", &value.Value{})
	for _, attempt := range []int{0, 100} {
		expectAll(t, sample(d, attempt, &w), `2\d`)
	}
	d.Bound(&w, "=", new(value.OfInt(40)))
	if values := sample(d, 0, &w); len(values) > 0 {
		t.Errorf("bounds that cross gave %s", values[0])
	}
}

func TestAfterReadsAnInstantInAnyForm(t *testing.T) {
	noon := time.Date(2024, time.June, 1, 12, 0, 0, 0, time.UTC)
	d := New(Spec{Domain: solve.NewDomain(timestamp), Now: now, Within: 59 * time.Minute})
	for _, earlier := range []value.Value{
		value.OfTime(noon), value.OfText("2024-06-01T12:00:00Z"), value.OfInt(noon.Unix()), value.OfInt(noon.UnixMilli()),
	} {
		var w RowBounds
		d.After(&w, &earlier)
		d.After(&w, new(value.OfTime(noon.AddDate(-1, 0, 0))))
		expectAll(t, sample(d, 0, &w), `2024-06-01 12:\d\d:\d\d`)
	}
}

func TestAfterRoundsUpToADateAndGivesWayToTheDomain(t *testing.T) {
	noonOfTheNinth := value.Value{Kind: value.Timestamp, N: 8*value.Day + 12*value.Hour}
	for high, pattern := range map[int64]string{9: `1970-01-10`, 4: `1970-01-0[1-5]`} {
		d := source(t, between(date, 0, high), "")
		var w RowBounds
		d.After(&w, &noonOfTheNinth)
		expectAll(t, sample(d, 0, &w), pattern)
	}
}
