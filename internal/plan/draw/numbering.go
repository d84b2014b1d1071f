package draw

import (
	"encoding/binary"
	"slices"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// Numbering maps each number below Size to a value. The values all differ, under
// any collation, so a unique key needs no set to remember them in.
type Numbering struct {
	Size uint64
	// Nth uses r as scratch space: the value depends on n alone.
	Nth func(n uint64, r *random.Rand, out *value.Value)
	// Domain holds every value.
	Domain *solve.Domain
}

// NumberingRequest asks for a Numbering.
type NumberingRequest struct {
	// Need is the size wanted. A narrow domain gives less.
	Need uint64
	// From is the first number in use.
	From uint64
	// Key chooses the order of the values.
	Key uint64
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
func (d *ValueSource) Number(request NumberingRequest) *Numbering {
	domain := d.Domain
	var numbering *Numbering
	switch kind := domain.Type.Kind; {
	case domain.Empty:
	case domain.Choices != nil:
		numbering = numberChoices(domain.Choices)
	case d.ordered != nil:
		numbering = d.ordered.number(request)
	case kind == schema.UUID:
		if d.Gen != nil && d.Gen.Distinct && request.Accept == nil {
			numbering = d.numberByGenerator(request)
		}
	case d.text == nil:
	case kind == schema.Bytes && d.text.lengthOnly && request.Accept == nil:
		if d.text.isReadable() {
			numbering = d.text.number(request)
		}
		if numbering == nil || numbering.Size < request.Need {
			numbering = d.text.numberBytes(request)
		}
	default:
		numbering = d.text.number(request)
	}
	if numbering != nil && numbering.Domain == nil {
		numbering.Domain = domain
	}
	return numbering
}

func numberChoices(choices []value.Value) *Numbering {
	return &Numbering{Size: uint64(len(choices)), Nth: func(n uint64, _ *random.Rand, out *value.Value) { out.Set(&choices[n]) }}
}

func (d *ValueSource) numberByGenerator(request NumberingRequest) *Numbering {
	return &Numbering{Size: maxSize, Nth: func(n uint64, r *random.Rand, out *value.Value) {
		request.Reset(r, n, 0)
		d.Gen.Draw(r, out)
	}}
}

// isReadable reports whether the generator gives text that a binary column stores as it is, which a UUID in 16 bytes is not.
func (t *textSource) isReadable() bool {
	if t.Gen == nil || t.Gen.Kind == value.Bytes {
		return false
	}
	var r random.Rand
	var drawn, stored value.Value
	r.Reset(0, 0)
	t.Gen.Draw(&r, &drawn)
	stored.Set(&drawn)
	return convert.ToKind(t.Domain.Type, &stored) == nil && string(stored.B) == drawn.String()
}

// numberBytes ends each value with its number, scrambled.
func (t *textSource) numberBytes(request NumberingRequest) *Numbering {
	const widestNumber = 7 // so that the count of values fits a uint64
	longest := t.safeSize
	if request.Prefix > 0 {
		longest = min(longest, request.Prefix)
	}
	width := min(longest, widestNumber)
	size := uint64(1) << (8 * width)
	return &Numbering{Size: size, Nth: func(n uint64, r *random.Rand, out *value.Value) {
		request.Reset(r, n, 0)
		if !t.fromOwnGenerator(r, out) {
			out.SetB(value.Bytes, out.B[:0])
		}
		out.B = t.pad(out.B, r, max(width, t.Domain.MinLength))
		var number [8]byte
		binary.BigEndian.PutUint64(number[:], random.Permute(request.Key, n, size))
		end := min(len(out.B), longest)
		copy(out.B[end-width:], number[len(number)-width:])
	}}
}

// Including returns a numbering in which the first used numbers give all the required values.
// A value that was not among them takes the place of one from the start, or from the end.
func (n *Numbering) Including(required []value.Value, used uint64, atEnd bool) *Numbering {
	missing, occupied := n.locate(required, used)
	// missing[i] takes the number displaced[i], and indexAt leads back from that number to i.
	var displaced []uint64
	indexAt := map[uint64]int{}
	for i := uint64(0); i < used && len(displaced) < len(missing); i++ {
		number := i
		if atEnd {
			number = used - 1 - i
		}
		if !occupied[number] {
			indexAt[number] = len(displaced)
			displaced = append(displaced, number)
		}
	}
	if len(displaced) == 0 {
		return n
	}
	missing = missing[:len(displaced)]
	return &Numbering{Size: n.Size, Nth: func(number uint64, r *random.Rand, out *value.Value) {
		if i, taken := indexAt[number]; taken {
			out.Set(&missing[i])
			return
		}
		// Should a required value turn up by itself, the one that it displaced stands in.
		for range len(missing) + 1 {
			n.Nth(number, r, out)
			i := slices.IndexFunc(missing, func(v value.Value) bool { return alike(&v, out) })
			if i < 0 {
				return
			}
			number = displaced[i]
		}
	}}
}

// locate looks for values among the first used. It returns those that it did not find, and the numbers of the others.
func (n *Numbering) locate(values []value.Value, used uint64) (missing []value.Value, numbers map[uint64]bool) {
	var r random.Rand
	var v value.Value
	numbers = map[uint64]bool{}
	searched := min(used, n.Size, maxStored)
	for _, wanted := range values {
		found := false
		for i := uint64(0); i < searched && !found; i++ {
			n.Nth(i, &r, &v)
			found = alike(&wanted, &v)
			if found {
				numbers[i] = true
			}
		}
		if !found {
			missing = append(missing, wanted)
		}
	}
	return missing, numbers
}

// alike reports whether some collation may take two values for the same.
func alike(a, b *value.Value) bool {
	same, _ := eval.Equal(a, b, true)
	return same
}
