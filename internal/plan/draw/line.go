package draw

import (
	"math"
	"time"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// line draws on an axis.
type line struct {
	*ValueSource
	axis   solve.Axis
	domain *solve.Domain
	// usualLow and usualHigh are the generator's range, and grain is the finest step that it takes.
	usualLow, usualHigh, grain int64
	now, within                int64
	// instants means that the generator gives points in time, and epoch that a number stores them.
	instants, epoch bool
	// plain means that any tick within the bounds will do.
	plain bool
}

func instantType(kind value.Kind) *schema.Type {
	const lastDay = 2_932_896 // 9999-12-31
	if kind == value.Date {
		return &schema.Type{Kind: schema.Date, Min: -lastDay / 8, Max: lastDay}
	}
	return &schema.Type{Kind: schema.Timestamp, Min: -lastDay / 8 * value.Day, Max: lastDay * value.Day}
}

// spellsInstants reports whether this is a text column that is free to hold its generator's dates.
func (d *ValueSource) spellsInstants() bool {
	const longest = len(time.DateTime)
	domain := d.Domain
	return d.Gen != nil && (d.Gen.Kind == value.Date || d.Gen.Kind == value.Timestamp) &&
		(domain.Type.Kind == schema.Text || domain.Type.Kind == schema.Any) &&
		min(domain.MaxLength, domain.MaxBytes) >= longest && domain.MinLength <= len(time.DateOnly) && len(domain.Match)+len(domain.Reject) == 0
}

func newLine(d *ValueSource, domain *solve.Domain) *line {
	l := &line{ValueSource: d, domain: domain, grain: domain.Step}
	l.axis, _ = solve.AxisOf(domain.Type)
	l.plain = domain == d.Domain && domain.Step == 1 && len(domain.Avoid)+len(domain.Fixes) == 0
	dated := l.axis.Kind == schema.Date || l.axis.Kind == schema.Timestamp
	l.epoch = !dated && l.axis.Kind <= schema.Float && domain.Type.Name != "year" &&
		d.Gen != nil && (d.Gen.Kind == value.Date || d.Gen.Kind == value.Timestamp)
	l.instants = dated || l.epoch

	one := convert.Pow10[l.axis.Scale]
	l.now, l.usualLow, l.usualHigh = math.MaxInt64, one, 1000*min(one, 1e15)
	if l.instants {
		l.now, _ = l.ticksOf(value.OfTime(d.Now))
		l.usualLow, _ = l.ticksOf(value.OfTime(d.Now.AddDate(-2, 0, 0)))
		soon, _ := l.ticksOf(value.OfTime(d.Now.Add(d.Within)))
		l.usualHigh, l.within = l.now, soon-l.now
	} else if l.axis.Kind == schema.Time || l.axis.Kind == schema.Interval {
		l.usualLow, l.usualHigh = 0, value.Day/value.Second-1
		l.within = int64(d.Within / time.Second)
	}
	digits := 2
	if d.Gen != nil {
		low, lowKnown := l.ticksOf(d.Gen.Min.Clone())
		high, highKnown := l.ticksOf(d.Gen.Max.Clone())
		if lowKnown && highKnown && low <= high {
			l.usualLow, l.usualHigh = low, high
		}
		if digits = max(digits, int(d.Gen.Max.Scale)); d.Gen.Kind == value.Int {
			digits = 0
		}
	}
	if domain.Step == 1 {
		l.grain = convert.Pow10[max(l.axis.Scale-digits, 0)]
	}
	return l
}

func (l *line) toEpoch(v *value.Value) {
	if l.Millis {
		v.SetN(value.Int, v.Instant().UnixMilli())
	} else {
		v.SetN(value.Int, v.Instant().Unix())
	}
}

// place converts a generated value to the domain's type and finds it on the axis.
func (l *line) place(v *value.Value) (ticks int64, ok bool) {
	switch {
	case v.Kind == value.Int && l.axis.Kind == schema.Int:
		return v.N, true
	case v.Kind == value.Timestamp && l.axis.Kind == schema.Timestamp && v.N%value.Second == 0:
		return v.N / value.Second, true
	case v.Kind == value.Date && l.axis.Kind == schema.Date, v.Kind == value.Decimal && int(v.Scale) == l.axis.Scale && l.axis.Scale > 0:
		return v.N, true
	case l.epoch && (v.Kind == value.Date || v.Kind == value.Timestamp):
		l.toEpoch(v)
	}
	if convert.Kind(l.domain.Type, v) != nil {
		return 0, false
	}
	ticks, exact, ok := l.axis.Floor(v)
	if ok && !exact {
		l.axis.Set(ticks, v)
	}
	return ticks, ok
}

func (l *line) ticksOf(v value.Value) (int64, bool) { return l.place(&v) }

func (l *line) draw(r *random.Rand, attempt int, w *Window, out *value.Value) bool {
	low, high := l.domain.Low, l.domain.High
	if w.hasLow {
		low = max(low, w.low)
	}
	if w.hasHigh {
		high = min(high, w.high)
	}
	if low > high {
		return false
	}
	stray := attempt >= strayFrom && r.IntN(4) > 0
	follows := w.hasAfter && w.after <= high && (!stray || attempt < 4*strayFrom)
	if follows {
		low = max(low, w.after)
	}
	switch {
	case l.Short && w.hasLow:
		high = min(high, add(low, l.brief()))
		l.pick(r, min(add(low, 1), high), high, out)
	case stray:
		l.scatter(r, attempt, low, high, out)
	case follows && l.within > 0:
		l.pick(r, low, min(high, max(low, min(add(low, l.within), l.ceiling(low)))), out)
	case l.Rising > 0 && attempt < 2:
		l.rise(r, low, high, out)
	case l.generate(r, low, high, out):
	default:
		low, high = l.nearUsual(low, high)
		if follows {
			// Leaning toward the start keeps a long chain of children from piling up at the present.
			high = r.Between(low, high)
		}
		l.pick(r, low, high, out)
	}
	if l.plain {
		return true
	}
	l.fix(out)
	return l.Fit(out)
}

func (l *line) generate(r *random.Rand, low, high int64, out *value.Value) bool {
	if l.Gen == nil {
		return false
	}
	l.Gen.Draw(r, out)
	ticks, ok := l.place(out)
	return ok && ticks >= low && ticks <= high && (l.domain.Step == 1 || ticks%l.domain.Step == 0)
}

// rise draws from the row's own slice of the usual range, or from just past low if that is later.
func (l *line) rise(r *random.Rand, low, high int64, out *value.Value) {
	from, to := l.nearUsual(max(l.domain.Low, min(l.usualLow, low)), high)
	slice := float64(to-from) / float64(l.Rising)
	start, width := from+int64(slice*float64(min(r.Row, l.Rising-1))), int64(slice)
	if start < low {
		start, width = low, width/4
	}
	l.pick(r, start, min(add(start, width), high, l.ceiling(start)), out)
}

// ceiling is the highest usual tick from low on. What lies in the past stays there.
func (l *line) ceiling(low int64) int64 {
	switch {
	case low <= l.usualHigh:
		return l.usualHigh
	case low <= l.now:
		return min(l.now, add(low, l.usualSpan()))
	default:
		return add(low, l.usualSpan())
	}
}

// nearUsual returns the part of a range that is in the generator's, or else the part closest to it.
func (l *line) nearUsual(low, high int64) (from, to int64) {
	if high < l.usualLow {
		return max(low, add(high, -l.usualSpan())), high
	}
	return max(low, l.usualLow), min(high, l.ceiling(low))
}

func (l *line) usualSpan() int64 { return max(add(l.usualHigh, -l.usualLow), 10*l.grain) }

// brief is the length of a short range.
func (l *line) brief() int64 {
	if l.axis.Kind == schema.Timestamp || l.axis.Kind == schema.Time {
		return 2 * value.Hour / value.Second
	}
	return 4 * l.grain
}

// pick draws evenly, on the generator's grain if the range holds a multiple of it.
func (l *line) pick(r *random.Rand, low, high int64, out *value.Value) {
	step := l.grain
	if step > 1 && -value.FloorDiv(-low, step) > value.FloorDiv(high, step) {
		step = l.domain.Step
	}
	if step > 1 {
		low, high = -value.FloorDiv(-low, step), value.FloorDiv(high, step)
	}
	l.axis.Set(r.Between(low, max(low, high))*step, out)
}

// add stops at the ends of int64 instead of wrapping round.
func add(a, b int64) int64 {
	switch sum := a + b; {
	case b > 0 && sum < a:
		return math.MaxInt64
	case b < 0 && sum > a:
		return math.MinInt64
	default:
		return sum
	}
}
