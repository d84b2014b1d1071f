package draw

import (
	"math"
	"time"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// orderedSource draws numbers, dates and times, as ordinals on a solve.Axis.
type orderedSource struct {
	*ValueSource
	axis solve.Axis
	// domain is the column's own, unless the column is text that holds dates.
	domain *solve.Domain
	// usualLow and usualHigh are the generator's range, and granularity is the finest step that it takes.
	usualLow, usualHigh, granularity int64
	// now and within are the Spec's, in ordinals.
	now, within int64
	// instants means that the generator gives points in time, and epoch that a number stores them.
	instants, epoch bool
	// boundsOnly means that any ordinal within the bounds will do.
	boundsOnly bool
}

func newOrderedSource(d *ValueSource, domain *solve.Domain) *orderedSource {
	axis, _ := solve.AxisOf(domain.Type)
	o := &orderedSource{ValueSource: d, axis: axis, domain: domain, granularity: domain.Step}
	hasGaps := domain.Step != 1 || len(domain.Avoid) > 0 || len(domain.Normalizers) > 0
	o.boundsOnly = domain == d.Domain && !hasGaps

	numeric := axis.Kind <= schema.Float && domain.Type.Name != "year"
	o.epoch = numeric && d.generatesInstants()
	o.instants = o.epoch || axis.Kind == schema.Date || axis.Kind == schema.Timestamp

	o.setDefaultRange()
	if d.Gen != nil {
		low, lowKnown := o.ordinalOf(d.Gen.Min.Clone())
		high, highKnown := o.ordinalOf(d.Gen.Max.Clone())
		if lowKnown && highKnown && low <= high {
			o.usualLow, o.usualHigh = low, high
		}
	}
	// The fraction of a Julian day is its time.
	if domain.Step == 1 && o.Unit != value.JulianDays {
		o.granularity = convert.Pow10[max(axis.Scale-fractionDigits(d.Gen), 0)]
	}
	return o
}

// setDefaultRange is for a generator that states no range: the last two years, any time of day, or 1 to 1000.
func (o *orderedSource) setDefaultRange() {
	o.now = math.MaxInt64
	switch {
	case o.instants:
		o.now = o.ordinalAt(o.Now)
		o.usualLow = o.ordinalAt(o.Now.AddDate(-2, 0, 0))
		o.usualHigh = o.now
		o.within = o.ordinalAt(o.Now.Add(o.Within)) - o.now
	case o.axis.Kind == schema.Time || o.axis.Kind == schema.Interval:
		o.usualHigh = value.Day/value.Second - 1
		o.within = int64(o.Within / time.Second)
	default:
		one := convert.Pow10[o.axis.Scale]
		o.usualLow = one
		o.usualHigh = 1000 * min(one, 1e15)
	}
}

// fractionDigits is how many digits after the point a generator's numbers show. It may be nil.
func fractionDigits(generator *gen.Generator) int {
	const asInAPrice = 2
	switch {
	case generator == nil:
		return asInAPrice
	case generator.Kind == value.Int:
		return 0
	}
	return max(asInAPrice, int(generator.Max.Scale))
}

func (o *orderedSource) draw(r *random.Rand, attempt int, w *RowBounds, out *value.Value) bool {
	low, high := w.narrow(o.domain.Low, o.domain.High)
	if low > high {
		return false
	}
	widen := attempt >= widenFrom && !oneIn(r, 4)
	dropOrder := widen && attempt >= unorderedFrom
	follows := w.hasAfter && w.after <= high && !dropOrder
	if follows {
		low = max(low, w.after)
	}
	switch {
	case o.Short && w.hasLow:
		high = min(high, saturatingAdd(low, o.shortRangeLength()))
		o.pick(r, min(saturatingAdd(low, 1), high), high, out)
	case widen:
		o.drawWidened(r, attempt, low, high, out)
	case follows && o.within > 0:
		latest := min(saturatingAdd(low, o.within), o.usualHighFrom(low))
		o.pick(r, low, min(high, max(low, latest)), out)
	case o.Rising > 0 && attempt < ownWeightsUntil:
		o.drawRising(r, low, high, out)
	case o.generate(r, low, high, out):
	default:
		low, high = o.nearUsual(low, high)
		if follows {
			// Leaning toward the start keeps a long chain of children from piling up at the present.
			high = r.Between(low, high)
		}
		o.pick(r, low, high, out)
	}
	if o.boundsOnly {
		return true
	}
	o.normalize(out)
	return o.Fit(out)
}

// generate reports whether the generator's own value is in range.
func (o *orderedSource) generate(r *random.Rand, low, high int64, out *value.Value) bool {
	if o.Gen == nil {
		return false
	}
	o.Gen.Draw(r, out)
	ordinal, ok := o.snap(out)
	if !ok || ordinal < low || ordinal > high {
		return false
	}
	return o.domain.Step == 1 || ordinal%o.domain.Step == 0
}

// drawRising draws from the row's own slice of the usual range, or from just past low if that is later.
func (o *orderedSource) drawRising(r *random.Rand, low, high int64, out *value.Value) {
	earliest := max(o.domain.Low, min(o.usualLow, low))
	from, to := o.nearUsual(earliest, high)
	perRow := float64(to-from) / float64(o.Rising)
	row := min(r.Row, o.Rising-1)
	start := from + int64(perRow*float64(row))
	width := int64(perRow)
	if start < low {
		start = low
		width /= 4
	}
	end := min(saturatingAdd(start, width), high, o.usualHighFrom(start))
	o.pick(r, start, end, out)
}

// usualHighFrom is the highest usual ordinal from low on. What lies in the past stays there.
func (o *orderedSource) usualHighFrom(low int64) int64 {
	switch {
	case low <= o.usualHigh:
		return o.usualHigh
	case low <= o.now:
		return min(o.now, saturatingAdd(low, o.usualWidth()))
	default:
		return saturatingAdd(low, o.usualWidth())
	}
}

// nearUsual returns the part of a range that is in the generator's, or else the part closest to it.
func (o *orderedSource) nearUsual(low, high int64) (from, to int64) {
	if high < o.usualLow {
		return max(low, saturatingAdd(high, -o.usualWidth())), high
	}
	return max(low, o.usualLow), min(high, o.usualHighFrom(low))
}

func (o *orderedSource) usualWidth() int64 {
	const fewestSteps = 10
	return max(saturatingAdd(o.usualHigh, -o.usualLow), fewestSteps*o.granularity)
}

func (o *orderedSource) shortRangeLength() int64 {
	if o.axis.Kind == schema.Timestamp || o.axis.Kind == schema.Time {
		return 2 * value.Hour / value.Second
	}
	return 4 * o.granularity
}

// pick draws evenly, at the generator's granularity if the range holds a multiple of it.
func (o *orderedSource) pick(r *random.Rand, low, high int64, out *value.Value) {
	step := o.granularity
	if step > 1 && value.CeilDiv(low, step) > value.FloorDiv(high, step) {
		step = o.domain.Step
	}
	if step > 1 {
		low = value.CeilDiv(low, step)
		high = value.FloorDiv(high, step)
	}
	steps := r.Between(low, max(low, high))
	o.axis.Set(steps*step, out)
}
