package draw

import (
	"strconv"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

const (
	// maxStored is the most values that are kept in memory so that they can stay as their generator made them.
	maxStored = 20_000
	// storedOfMany is how many are kept when there are more than that.
	storedOfMany = 1000
)

// uniqueText numbers distinct strings. Any number of them can be computed, by
// adding a suffix to what the generator gives or else from the domain's
// patterns. The first ones are stored instead, as they look better without.
type uniqueText struct {
	*textSource
	NumberingRequest
	// longest is the length within which values must differ.
	longest int
}

func (t *textSource) number(request NumberingRequest) *Numbering {
	u := &uniqueText{textSource: t, NumberingRequest: request, longest: t.Domain.MaxLength}
	if request.Prefix > 0 {
		u.longest = min(u.longest, request.Prefix)
	}
	if u.longest < t.Domain.MinLength {
		return nil
	}
	if u.generatorSuffices() {
		return t.numberByGenerator(request)
	}
	suffixed := u.suffixesFit()
	computed := &Numbering{Size: max(request.Need, 1), Nth: u.nthSuffixed}
	if !suffixed {
		computed = u.numberByPattern()
	}
	if computed == nil {
		return nil
	}
	end := min(request.Need, computed.Size)
	count := end - min(request.From, end)
	switch {
	case count <= maxStored:
		return u.storeFirst(computed, count, true)
	case suffixed:
		return u.storeFirst(computed, storedOfMany, false)
	}
	return computed
}

func (u *uniqueText) lastNumber() uint64 { return max(u.Need, 1) - 1 }

// generatorSuffices reports whether the generator's values are distinct, and fit as they are.
func (u *uniqueText) generatorSuffices() bool {
	if u.Gen == nil || !u.Gen.Distinct || !u.lengthOnly {
		return false
	}
	var r random.Rand
	var v value.Value
	u.Reset(&r, u.lastNumber(), 0)
	u.Gen.Draw(&r, &v)
	return v.Kind == u.kind && len(v.B) <= u.safeSize && u.accepts(&v)
}

func (u *uniqueText) accepts(v *value.Value) bool {
	tooLong := len(v.B) > u.longest && utf8.RuneCount(v.B) > u.longest
	if tooLong || !u.admits(v) {
		return false
	}
	return u.Accept == nil || u.Accept(v)
}

// acceptsAnySuffix reports whether a value that was cut to length needs no test.
func (u *uniqueText) acceptsAnySuffix() bool { return u.lengthOnly && u.Accept == nil }

// suffixesFit tries the shortest numbers and the longest.
func (u *uniqueText) suffixesFit() bool {
	const tries, mustPass = 24, 16
	shortest := len("x-") + len(strconv.FormatUint(u.Need, 10))
	if u.Gen == nil || u.Domain.Type.Kind == schema.Bit || shortest > min(u.longest, u.safeSize) {
		return false
	}
	var r random.Rand
	var v value.Value
	for _, n := range []uint64{u.From, u.lastNumber()} {
		passed := 0
		for try := range tries {
			if !u.trySuffixed(n, try, &r, &v) {
				continue
			}
			if u.acceptsAnySuffix() {
				return true
			}
			passed++
		}
		if passed < mustPass {
			return false
		}
	}
	return true
}

func (u *uniqueText) nthSuffixed(n uint64, r *random.Rand, out *value.Value) {
	const tries = 256
	for try := range tries {
		if u.trySuffixed(n, try, r, out) {
			return
		}
	}
}

func (u *uniqueText) trySuffixed(n uint64, try int, r *random.Rand, out *value.Value) bool {
	u.Reset(r, n, try)
	if !u.fromOwnGenerator(r, out) {
		return false
	}
	u.addSuffix(n, u.longest, r, out)
	return u.acceptsAnySuffix() || u.accepts(out)
}

// numberByPattern numbers the strings that the domain's patterns and lengths allow.
func (u *uniqueText) numberByPattern() *Numbering {
	const sampleSize = 64
	language := u.compile(min(u.longest, u.safeSize))
	if language == nil {
		return nil
	}
	language = language.Widen(u.Need)
	numbering := &Numbering{Size: language.Count(), Nth: func(n uint64, _ *random.Rand, out *value.Value) {
		out.SetB(u.kind, language.AppendNth(out.B[:0], n))
	}}
	// Lists to avoid and tests beyond the patterns would leave gaps.
	var v value.Value
	for n := range min(numbering.Size, sampleSize) {
		numbering.Nth(n, nil, &v)
		if !u.accepts(&v) {
			return nil
		}
	}
	return numbering
}

// storeFirst keeps the first count values as the generator made them, wherever
// they are not taken. complete means that no number beyond them is used.
func (u *uniqueText) storeFirst(computed *Numbering, count uint64, complete bool) *Numbering {
	stored := u.firstValues(computed, count, complete)
	size := computed.Size
	if complete {
		size = u.From + uint64(len(stored))
	}
	return &Numbering{Size: size, Nth: func(n uint64, r *random.Rand, out *value.Value) {
		if n-u.From < uint64(len(stored)) {
			out.Set(&stored[n-u.From])
		} else {
			computed.Nth(n%computed.Size, r, out)
		}
	}}
}

func (u *uniqueText) firstValues(computed *Numbering, count uint64, complete bool) []value.Value {
	const triesWithoutSuffix = 4
	var r random.Rand
	var v value.Value
	seen := make(map[uint64]bool, count)
	claim := func() bool {
		hash := convert.Hash(0, &v, true)
		taken := seen[hash]
		seen[hash] = true
		return !taken
	}
	// A value that ends in a number may be what a later row computes.
	mayCollide := func() bool {
		if complete {
			return false
		}
		suffix := suffixOf(v.B)
		return suffix > 0 && suffix <= u.Need
	}
	values := make([]value.Value, 0, count)
	for n := u.From; n < u.From+count; n++ {
		found := false
		for try := 0; try < triesWithoutSuffix && !found; try++ {
			u.Reset(&r, n, try)
			usable := u.fromOwnGenerator(&r, &v) && len(v.B) > 0 && u.accepts(&v)
			found = usable && !mayCollide() && claim()
		}
		for next := uint64(0); next < computed.Size && !found; next++ {
			computed.Nth((n+next)%computed.Size, &r, &v)
			found = claim()
		}
		if !found {
			break
		}
		values = append(values, v.Clone())
	}
	return values
}
