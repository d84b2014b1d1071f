package draw

import (
	"encoding/binary"
	"slices"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Numbering gives the numbers below Size values that all differ, under any collation, with no set to remember them in.
type Numbering struct {
	Size uint64
	// Nth uses r as scratch space: the value depends on n alone.
	Nth func(n uint64, r *random.Rand, out *value.Value)
	// Domain holds every value.
	Domain *solve.Domain
}

// Demand asks for a Numbering.
type Demand struct {
	// Need is the size wanted. A narrow domain gives less.
	Need uint64
	// From is the first number in use.
	From uint64
	Key  uint64
	// Reset starts the stream for one try at value n.
	Reset func(r *random.Rand, n uint64, try int)
	// Accept is a test beyond the domain's, or nil.
	Accept func(*value.Value) bool
	// Prefix is how many leading characters must differ, or 0 for all.
	Prefix int
	// InOrder counts up from the lowest usual value.
	InOrder bool
}

// Number returns nil if the domain's values cannot be numbered.
func (d *ValueSource) Number(demand Demand) *Numbering {
	domain := d.Domain
	var numbering *Numbering
	switch kind := domain.Type.Kind; {
	case domain.Empty:
	case domain.Choices != nil:
		numbering = numberChoices(domain.Choices)
	case d.line != nil:
		numbering = d.line.number(demand)
	case kind == schema.UUID && d.Gen != nil && d.Gen.Distinct && demand.Accept == nil:
		numbering = d.numberByGenerator(demand)
	case d.text == nil:
	case kind == schema.Bytes && d.text.plain && demand.Accept == nil:
		numbering = d.text.numberBytes(demand)
	default:
		numbering = d.text.number(demand)
	}
	if numbering != nil && numbering.Domain == nil {
		numbering.Domain = domain
	}
	return numbering
}

func numberChoices(choices []value.Value) *Numbering {
	return &Numbering{Size: uint64(len(choices)), Nth: func(n uint64, _ *random.Rand, out *value.Value) { out.Set(&choices[n]) }}
}

func (d *ValueSource) numberByGenerator(demand Demand) *Numbering {
	return &Numbering{Size: 1 << 62, Nth: func(n uint64, r *random.Rand, out *value.Value) {
		demand.Reset(r, n, 0)
		d.Gen.Draw(r, out)
	}}
}

// numberBytes ends each value with its number, scrambled.
func (t *text) numberBytes(demand Demand) *Numbering {
	longest := t.fits
	if demand.Prefix > 0 {
		longest = min(longest, demand.Prefix)
	}
	width := min(longest, 7)
	size := uint64(1) << (8 * width)
	return &Numbering{Size: size, Nth: func(n uint64, r *random.Rand, out *value.Value) {
		if demand.Reset(r, n, 0); !t.natural(r, out) {
			out.SetB(value.Bytes, out.B[:0])
		}
		out.B = t.pad(out.B, r, max(width, t.Domain.MinLength))
		var number [8]byte
		binary.BigEndian.PutUint64(number[:], random.Permute(demand.Key, n, size))
		copy(out.B[min(len(out.B), longest)-width:], number[8-width:])
	}}
}

// Counter numbers an ordered domain from start, in steps of increment.
func Counter(domain *solve.Domain, start, increment int64) *Numbering {
	axis, _ := solve.AxisOf(domain.Type)
	if domain.Step > 1 {
		increment = domain.Step
		start = -value.FloorDiv(-start, increment) * increment
	}
	end := domain.High
	if start = max(start, domain.Low); increment < 0 {
		start, end = min(start, domain.High), domain.Low
	}
	if increment > 0 && start > end {
		return &Numbering{Domain: domain}
	}
	size := min(uint64(max(end, start)-min(end, start))/uint64(max(increment, -increment)), 1<<62) + 1
	var skipped []uint64
	for i := range domain.Avoid {
		if ticks, exact, _ := axis.Floor(&domain.Avoid[i]); exact && (ticks-start)%increment == 0 && (ticks-start)/increment >= 0 {
			skipped = append(skipped, uint64((ticks-start)/increment))
		}
	}
	slices.Sort(skipped)
	skipped = slices.DeleteFunc(slices.Compact(skipped), func(n uint64) bool { return n >= size })
	return &Numbering{Size: size - uint64(len(skipped)), Domain: domain, Nth: func(n uint64, _ *random.Rand, out *value.Value) {
		for _, skip := range skipped {
			if n >= skip {
				n++
			}
		}
		axis.Set(start+int64(n)*increment, out)
	}}
}

// number takes the usual range, widened until it holds enough.
func (l *line) number(demand Demand) *Numbering {
	if len(l.Domain.Fixes) > 0 || demand.Accept != nil || l.domain != l.Domain {
		return nil
	}
	window := l.domain.Clone()
	window.Low, window.High = l.nearUsual(window.Low, window.High)
	step := l.grain
	if l.domain.Type.Single {
		step = max(step, l.domain.Step, 1e4) // a float4 tells only whole numbers apart for long
	}
	if l.domain.Room()*float64(l.domain.Step) < float64(demand.Need+1)*float64(step) {
		step = l.domain.Step
	}
	reach := int64(min(float64(demand.Need+uint64(len(window.Avoid))+1)*float64(step), 1<<62))
	if l.instants {
		window.Low = max(l.domain.Low, min(window.Low, add(window.High, -reach)))
	}
	window.High = min(l.domain.High, max(window.High, add(window.Low, reach)))
	window.Low = max(l.domain.Low, min(window.Low, add(window.High, -reach)))
	window.Step = step
	counter := Counter(window, window.Low, 1)
	if demand.InOrder || counter.Size == 0 {
		return counter
	}
	return &Numbering{Size: counter.Size, Domain: window, Nth: func(n uint64, r *random.Rand, out *value.Value) {
		counter.Nth(random.Permute(demand.Key, n, counter.Size), r, out)
	}}
}

// Including returns a numbering in which the first used numbers give all the wished values.
// A value that was not among them takes the place of one from the start, or from the end.
func (n *Numbering) Including(wishes []value.Value, used uint64, atEnd bool) *Numbering {
	var r random.Rand
	var v value.Value
	var missing []value.Value
	present := map[uint64]bool{}
	for _, wish := range wishes {
		found := false
		for i := uint64(0); i < min(used, n.Size, headLimit) && !found; i++ {
			if n.Nth(i, &r, &v); solve.Has([]value.Value{wish}, &v, true) {
				found, present[i] = true, true
			}
		}
		if !found {
			missing = append(missing, wish)
		}
	}
	places := map[uint64]int{}
	var freed []uint64
	for i := uint64(0); i < used && len(freed) < len(missing); i++ {
		place := i
		if atEnd {
			place = used - 1 - i
		}
		if !present[place] {
			places[place], freed = len(freed), append(freed, place)
		}
	}
	if len(freed) == 0 {
		return n
	}
	missing = missing[:len(freed)]
	return &Numbering{Size: n.Size, Nth: func(i uint64, r *random.Rand, out *value.Value) {
		if wish, taken := places[i]; taken {
			out.Set(&missing[wish])
			return
		}
		// Should a wished value turn up by itself, the one that it displaced stands in.
		for range len(missing) + 1 {
			n.Nth(i, r, out)
			wish := slices.IndexFunc(missing, func(wish value.Value) bool { return solve.Has([]value.Value{wish}, out, true) })
			if wish < 0 {
				return
			}
			i = freed[wish]
		}
	}}
}
