// Package random is the counter-based source behind every value: a stream is
// a pure function of a key and a row number, so any worker can make any row.
//
// [Key] and [Mix] derive keys, [Rand.Reset] starts a stream, and [Permute] shuffles
// a range without storing it. A change to any of them changes every user's rows.
package random

import "math/bits"

// golden is 2^64 divided by the golden ratio, the step of SplitMix64.
const golden = 0x9e3779b97f4a7c15

// Rand is the stream of one cell. It is a math/rand/v2 Source.
type Rand struct {
	state uint64
	// Row counts the rows from 0, for counters and cycling lists.
	Row int64
	// Subject is the same for every cell of one row. Generators that must agree,
	// such as a name and an email address, draw from it.
	Subject uint64
}

// Key derives the key of a named thing, such as a table or a column, from its owner's.
func Key(owner uint64, name string) uint64 {
	const fnvOffset, fnvPrime = 0xcbf29ce484222325, 0x100000001b3 // FNV-1a
	hash := uint64(fnvOffset)
	for i := range len(name) {
		hash = (hash ^ uint64(name[i])) * fnvPrime
	}
	return Mix(owner, hash)
}

// Mix derives a key from a key and a number.
func Mix(key, n uint64) uint64 { return scramble(key + (n+1)*golden) }

// scramble is the output function of SplitMix64.
func scramble(z uint64) uint64 {
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Reset starts the stream of one row under a key. Subject is left to the caller.
func (r *Rand) Reset(key uint64, row int64) { r.state, r.Row = Mix(key, uint64(row)), row }

// Uint64 returns the next 64 bits.
func (r *Rand) Uint64() uint64 {
	r.state += golden
	return scramble(r.state)
}

// Below returns a number in [0, n).
func (r *Rand) Below(n uint64) uint64 {
	high, _ := bits.Mul64(r.Uint64(), n)
	return high
}

// IntN returns a number in [0, n).
func (r *Rand) IntN(n int) int { return int(r.Below(uint64(n))) }

// Between returns a number in [low, high].
func (r *Rand) Between(low, high int64) int64 {
	span := uint64(high-low) + 1
	if span == 0 {
		return int64(r.Uint64())
	}
	return low + int64(r.Below(span))
}

// Float64 returns a number in [0, 1).
func (r *Rand) Float64() float64 { return float64(r.Uint64()>>11) / (1 << 53) }

// Chance is true with the given probability.
func (r *Rand) Chance(share float64) bool { return r.Float64() < share }

// Permute maps i to another number in [0, n), one to one for a given key and n.
func Permute(key, i, n uint64) uint64 {
	if n <= 1 {
		return 0
	}
	width := uint(bits.Len64(n - 1))
	mask := ^uint64(0) >> (64 - width)
	shift := (width + 1) / 2
	// Each step is a bijection on width bits; walking the cycle brings the result below n.
	for {
		for round := range 3 {
			i = (i + bits.RotateLeft64(key, 21*round)) * 0xd6e8feb86659fd93 & mask
			i ^= i >> shift
		}
		if i < n {
			return i
		}
	}
}
