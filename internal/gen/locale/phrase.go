package locale

import (
	"math/bits"
	"slices"
	"strconv"

	"github.com/seeder/seeder/internal/gen/random"
)

// Phrase is compiled text with slots in it.
type Phrase []part

// part is literal text, then at most one slot.
type part struct {
	text word
	slot slotKind
	// key makes the slot's pick from the subject. A salt turns the subject into another one first.
	key, salt uint64

	field *compiledField
	// A number is low plus less than span, padded with zeros to width. A run is width characters of alphabet.
	low, span uint64
	width     int
	alphabet  string
}

type slotKind uint8

const (
	noSlot slotKind = iota
	listSlot
	numberSlot
	runSlot
)

// word is literal text. Copying a fixed block and then setting the length is much faster than append, whose lengths here are unpredictable.
type word struct {
	block [32]byte
	whole string
}

func newWord(text string) word {
	w := word{whole: text}
	copy(w.block[:], text)
	return w
}

func (w *word) appendTo(b []byte) []byte {
	if spare := b[len(b):cap(b)]; len(spare) >= len(w.block) && len(w.whole) <= len(w.block) {
		*(*[len(w.block)]byte)(spare) = w.block
		return b[:len(b)+len(w.whole)]
	}
	return append(b, w.whole...)
}

// Append appends the phrase as it reads for one subject. The row matters only to a list that is read in order.
// It may overwrite all the spare capacity of b.
func (p Phrase) Append(b []byte, subject uint64, row int64) []byte {
	const usualLength = 96 // with room for a word's whole block
	b = slices.Grow(b, usualLength)
	for i := range p {
		part := &p[i]
		b = part.text.appendTo(b)
		switch part.slot {
		case listSlot:
			own, c := subject+part.salt, part.field
			at := below(random.Mix(own, part.key), c.size)
			if c.ordered {
				at = uint64(row) % c.size
			}
			if c.words != nil {
				b = c.words[at].appendTo(b)
			} else {
				b = c.phrases[at].Append(b, own, row)
			}
		case numberSlot:
			b = appendPadded(b, part.low+below(random.Mix(subject, part.key), part.span), part.width)
		case runSlot:
			b = AppendRun(b, random.Mix(subject, part.key), part.alphabet, part.width)
		case noSlot:
		}
	}
	return b
}

// AppendRun appends n characters of an alphabet of up to 64, chosen by a seed.
func AppendRun(b []byte, seed uint64, alphabet string, n int) []byte {
	left := seed
	for i := range n {
		if i%8 == 7 { // before the bits of one draw run out
			left = random.Mix(seed, uint64(i))
		}
		var at uint64
		at, left = bits.Mul64(left, uint64(len(alphabet)))
		b = append(b, alphabet[at])
	}
	return b
}

// below scales a draw to [0, n).
func below(draw, n uint64) uint64 {
	high, _ := bits.Mul64(draw, n)
	return high
}

func appendPadded(b []byte, n uint64, width int) []byte {
	for limit := uint64(10); width > 1; limit, width = limit*10, width-1 {
		if n < limit {
			b = append(b, '0')
		}
	}
	return strconv.AppendUint(b, n, 10)
}
