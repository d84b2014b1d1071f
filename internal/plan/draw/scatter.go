package draw

import (
	"math"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// scatter tries ranges both much wider and much narrower than the usual one.
func (l *line) scatter(r *random.Rand, attempt int, low, high int64, out *value.Value) {
	from, to := l.nearUsual(low, high)
	reach := int64(min(math.Ldexp(float64(l.usualSpan()), r.IntN(min(attempt/strayFrom, 30)+1)), 1<<61))
	switch r.IntN(6) {
	case 4, 5:
		if l.round(r, from, to, low, high, out) {
			return
		}
	case 0:
		from = max(low, min(from, 0))
		if l.instants {
			from = max(low, add(to, -reach))
		}
		to = min(to, add(from, max(l.usualSpan()>>r.IntN(12), l.grain)))
	case 1:
		from = max(low, add(from, -reach))
	default:
		if l.instants && r.IntN(2) == 0 {
			from = max(low, add(from, -reach))
		} else {
			to = min(high, add(to, reach))
		}
	}
	l.pick(r, from, to, out)
}

// round tries the values that a CHECK on digits, bits or units of time is likely to want:
// whole hours and days, and numbers of any size that end in zeros or are powers of two.
func (l *line) round(r *random.Rand, from, to, low, high int64, out *value.Value) bool {
	var ticks int64
	switch l.axis.Kind {
	case schema.Time, schema.Timestamp, schema.Interval:
		unit := [...]int64{60, 1800, 3600, 86400}[r.IntN(4)]
		ticks = value.FloorDiv(r.Between(from, to), unit) * unit
	case schema.Date:
		return false
	default:
		digits := 1 + r.IntN(18)
		unit := convert.Pow10[r.IntN(digits)]
		if ticks = r.Between(0, convert.Pow10[digits]-1) / unit * unit; r.IntN(4) == 0 {
			ticks = 1 << r.IntN(62)
		}
		if r.IntN(4) == 0 {
			ticks = -ticks
		}
	}
	if l.axis.Set(ticks, out); out.Kind == value.Decimal {
		for out.Scale > 0 && out.N%10 == 0 {
			out.N, out.Scale = out.N/10, out.Scale-1
		}
	}
	return ticks >= low && ticks <= high && ticks%l.domain.Step == 0
}
