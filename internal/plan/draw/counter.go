package draw

import (
	"slices"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/value"
)

// maxSize stands for more values than any table needs.
const maxSize = 1 << 62

// Counter numbers an ordered domain from start, in steps of increment.
func Counter(domain *solve.Domain, start, increment int64) *Numbering {
	axis, _ := solve.AxisOf(domain.Type)
	if domain.Step > 1 {
		increment = domain.Step
		start = value.CeilDiv(start, increment) * increment
	}
	start = max(start, domain.Low)
	var distance uint64
	switch {
	case increment < 0:
		start = min(start, domain.High)
		distance = uint64(max(start, domain.Low) - min(start, domain.Low))
	case start > domain.High:
		return &Numbering{Domain: domain}
	default:
		distance = uint64(domain.High - start)
	}
	stride := uint64(max(increment, -increment))
	size := min(distance/stride, maxSize) + 1
	skipped := avoidedNumbers(domain, start, increment, size)
	return &Numbering{Size: size - uint64(len(skipped)), Domain: domain, Nth: func(n uint64, _ *random.Rand, out *value.Value) {
		for _, skip := range skipped {
			if n >= skip {
				n++
			}
		}
		axis.Set(start+int64(n)*increment, out)
	}}
}

// avoidedNumbers lists, in order, the steps at which a counter would give a value that the domain avoids.
func avoidedNumbers(domain *solve.Domain, start, increment int64, size uint64) []uint64 {
	axis, _ := solve.AxisOf(domain.Type)
	var numbers []uint64
	for i := range domain.Avoid {
		ordinal, exact, _ := axis.Floor(&domain.Avoid[i])
		offset := ordinal - start
		if !exact || offset%increment != 0 {
			continue
		}
		if n := offset / increment; n >= 0 && uint64(n) < size {
			numbers = append(numbers, uint64(n))
		}
	}
	slices.Sort(numbers)
	return slices.Compact(numbers)
}

// number counts through the usual range, widened until it holds enough.
func (o *orderedSource) number(request NumberingRequest) *Numbering {
	if len(o.Domain.Normalizers) > 0 || request.Accept != nil || o.domain != o.Domain {
		return nil
	}
	used := o.rangeFor(request.Need)
	counter := Counter(used, used.Low, 1)
	if request.InOrder || counter.Size == 0 {
		return counter
	}
	return &Numbering{Size: counter.Size, Domain: used, Nth: func(n uint64, r *random.Rand, out *value.Value) {
		counter.Nth(random.Permute(request.Key, n, counter.Size), r, out)
	}}
}

// rangeFor returns the part of the domain that is nearest the usual range and, if it can, has need values.
func (o *orderedSource) rangeFor(need uint64) *solve.Domain {
	used := o.domain.Clone()
	used.Step = o.stepFor(need)
	steps := need + uint64(len(used.Avoid)) + 1
	width := int64(min(float64(steps)*float64(used.Step), maxSize))
	growDown := func() { used.Low = max(o.domain.Low, min(used.Low, saturatingAdd(used.High, -width))) }
	growUp := func() { used.High = min(o.domain.High, max(used.High, saturatingAdd(used.Low, width))) }

	used.Low, used.High = o.nearUsual(used.Low, used.High)
	if o.instants {
		growDown() // the past before the future
	}
	growUp()
	growDown()
	return used
}

// stepFor keeps the generator's granularity, unless that leaves too few values.
func (o *orderedSource) stepFor(need uint64) int64 {
	step := o.granularity
	if o.domain.Type.Single {
		const wholeNumber = 1e4 // on the axis of a float4, which tells only these apart for long
		step = max(step, o.domain.Step, wholeNumber)
	}
	available := o.domain.Size() * float64(o.domain.Step)
	if available < float64(need+1)*float64(step) {
		return o.domain.Step
	}
	return step
}
