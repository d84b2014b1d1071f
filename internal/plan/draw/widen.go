package draw

import (
	"math"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// drawWidened tries ranges both much wider and much narrower than the usual one, and round values.
func (o *orderedSource) drawWidened(r *random.Rand, attempt int, low, high int64, out *value.Value) {
	const mostHalvings = 11
	from, to := o.nearUsual(low, high)
	reach := o.reach(r, attempt)
	switch r.IntN(6) {
	case 0: // a narrow range, from zero or from some time ago
		if o.instants {
			from = max(low, saturatingAdd(to, -reach))
		} else {
			from = max(low, min(from, 0))
		}
		width := max(o.usualWidth()>>r.IntN(mostHalvings+1), o.granularity)
		to = min(to, saturatingAdd(from, width))
	case 1: // further down
		from = max(low, saturatingAdd(from, -reach))
	case 2, 3: // further up or, for instants, either way
		if o.instants && oneIn(r, 2) {
			from = max(low, saturatingAdd(from, -reach))
		} else {
			to = min(high, saturatingAdd(to, reach))
		}
	default:
		ordinal, ok := o.roundOrdinal(r, from, to)
		inRange := ordinal >= low && ordinal <= high
		if ok && inRange && ordinal%o.domain.Step == 0 {
			o.axis.Set(ordinal, out)
			trimZeros(out)
			return
		}
	}
	o.pick(r, from, to, out)
}

// reach is the usual width, doubled a random number of times that grows with the attempts.
func (o *orderedSource) reach(r *random.Rand, attempt int) int64 {
	const mostDoublings, furthest = 30, 1 << 61
	doublings := r.IntN(min(attempt/widenFrom, mostDoublings) + 1)
	return int64(min(math.Ldexp(float64(o.usualWidth()), doublings), furthest))
}

// roundOrdinal picks what a CHECK on digits, bits or units of time is likely to want:
// whole hours and days, and numbers of any size that end in zeros or are powers of two.
func (o *orderedSource) roundOrdinal(r *random.Rand, from, to int64) (ordinal int64, ok bool) {
	const minute, halfHour, hour, day = 60, 1800, 3600, 86400
	const powersOfTwo = 62
	switch o.axis.Kind {
	case schema.Date:
		return 0, false
	case schema.Time, schema.Timestamp, schema.Interval:
		units := [...]int64{minute, halfHour, hour, day}
		unit := units[r.IntN(len(units))]
		return value.FloorDiv(r.Between(from, to), unit) * unit, true
	}
	digits := 1 + r.IntN(len(convert.Pow10)-1)
	unit := convert.Pow10[r.IntN(digits)]
	ordinal = r.Between(0, convert.Pow10[digits]-1) / unit * unit
	if oneIn(r, 4) {
		ordinal = 1 << r.IntN(powersOfTwo)
	}
	if oneIn(r, 4) {
		ordinal = -ordinal
	}
	return ordinal, true
}

// trimZeros drops the zeros at the end of a decimal's fraction.
func trimZeros(v *value.Value) {
	for v.Kind == value.Decimal && v.Scale > 0 && v.N%10 == 0 {
		v.N /= 10
		v.Scale--
	}
}
