package gen

import (
	"errors"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/value"
)

// timeWindow holds the seconds from first to last whose time of day is from opens to closes.
type timeWindow struct{ first, last, opens, closes int64 }

// generator numbers the window's seconds, or its minutes, in order, and draws a number.
func (w timeWindow) generator(args *Args, kind value.Kind) (*Generator, error) {
	unit := int64(1) // in seconds
	if !args.Bool("seconds") {
		unit = 60
	}
	firstOfDay := (w.opens + unit - 1) / unit
	perDay := w.closes/unit - firstOfDay + 1
	// countThrough counts the units of opening time from 1970 up to a second.
	countThrough := func(second int64) int64 {
		day := value.FloorDiv(second, secondsInDay)
		sinceOpening := (second-day*secondsInDay)/unit - firstOfDay + 1
		return day*perDay + min(max(sinceOpening, 0), perDay)
	}
	low, high := countThrough(w.first-1), countThrough(w.last)-1
	if perDay <= 0 || low > high {
		return nil, errors.New("no time lies within all the bounds; widen them")
	}
	microsOf := func(n int64) int64 {
		day := value.FloorDiv(n, perDay)
		ofDay := firstOfDay + n - day*perDay
		return day*value.Day + ofDay*unit*value.Second
	}
	g := Range(kind, microsOf(low), microsOf(high), Uniform)
	dist := args.Dist
	if perDay == secondsInDay { // the number is the Unix time, which spares a division
		g.Draw = func(r *random.Rand, out *value.Value) { out.SetN(kind, dist.Between(r, low, high)*value.Second) }
	} else {
		g.Draw = func(r *random.Rand, out *value.Value) { out.SetN(kind, microsOf(dist.Between(r, low, high))) }
	}
	return g, nil
}
