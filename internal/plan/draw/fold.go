package draw

import (
	"bytes"
	"strconv"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

const (
	// headLimit is the most values that are kept in memory so that they can stay as their generator made them.
	headLimit = 20_000
	// shortHead is how many are kept when there are more than that.
	shortHead = 1000
	// tokenLength is the length from which a single word is taken for a hash or a token, whose length matters.
	tokenLength = 24
)

// folder makes distinct text by folding a number into what the generator gives:
// the last run of digits, before any @, is the value's number plus one.
type folder struct {
	*text
	Demand
	longest int
}

func (t *text) number(demand Demand) *Numbering {
	f := &folder{text: t, Demand: demand, longest: t.Domain.MaxLength}
	if demand.Prefix > 0 {
		f.longest = min(f.longest, demand.Prefix)
	}
	if f.longest < t.Domain.MinLength {
		return nil
	}
	if t.Gen != nil && t.Gen.Distinct && t.plain && f.keepsWhole() {
		return t.numberByGenerator(demand)
	}
	folds := f.canFold()
	tail := &Numbering{Size: max(demand.Need, 1), Nth: f.nth}
	if !folds {
		if tail = f.spell(); tail == nil {
			return nil
		}
	}
	count := min(demand.Need, tail.Size) - min(demand.From, demand.Need, tail.Size)
	switch {
	case count <= headLimit:
		return f.withHead(tail, count, true)
	case folds:
		return f.withHead(tail, shortHead, false)
	}
	return tail
}

// keepsWhole reports whether the generator's values fit as they are.
func (f *folder) keepsWhole() bool {
	var r random.Rand
	var v value.Value
	f.Reset(&r, max(f.Need, 1)-1, 0)
	f.Gen.Draw(&r, &v)
	return v.Kind == f.kind && len(v.B) <= f.fits && f.accepts(&v)
}

func (f *folder) accepts(v *value.Value) bool {
	return f.admits(v) && (len(v.B) <= f.longest || utf8.RuneCount(v.B) <= f.longest) && (f.Accept == nil || f.Accept(v))
}

// canFold tries the shortest numbers and the longest.
func (f *folder) canFold() bool {
	if f.Gen == nil || f.Domain.Type.Kind == schema.Bit || len(strconv.FormatUint(f.Need, 10))+2 > min(f.longest, f.fits) {
		return false
	}
	const tries = 24
	var r random.Rand
	var v value.Value
	for _, n := range []uint64{f.From, max(f.Need, 1) - 1} {
		passed := 0
		for try := range tries {
			if f.try(n, try, &r, &v) {
				passed++
			}
			if f.plain && f.Accept == nil && passed > 0 {
				return true
			}
		}
		if passed < tries*2/3 {
			return false
		}
	}
	return true
}

func (f *folder) nth(n uint64, r *random.Rand, out *value.Value) {
	for try := 0; try < 256 && !f.try(n, try, r, out); {
		try++
	}
}

func (f *folder) try(n uint64, try int, r *random.Rand, out *value.Value) bool {
	if f.Reset(r, n, try); !f.natural(r, out) {
		return false
	}
	f.fold(n, r, out)
	return f.plain && f.Accept == nil || f.accepts(out)
}

func (f *folder) fold(n uint64, r *random.Rand, out *value.Value) {
	var scratch [96]byte
	base, host, isEmail := bytes.Cut(out.B, []byte("@"))
	suffix, longest := scratch[:0], f.longest
	switch {
	case isEmail:
		base = withoutDigits(base)
	case bytes.IndexByte(base, ' ') >= 0:
		suffix = append(suffix, ' ')
	case len(base) >= tokenLength && !bytes.ContainsAny(base, "/.-"):
		suffix, longest = append(suffix, 'a'), min(longest, len(base))
	default:
		suffix = append(suffix, '-')
	}
	suffix = strconv.AppendUint(suffix, n+1, 10)
	if isEmail && len(suffix)+len(host)+2 <= min(longest, f.fits) {
		suffix = append(append(suffix, '@'), host...)
	}
	if len(base)+len(suffix) > min(longest, f.fits) {
		base = f.clip(base, longest-len(suffix), f.Domain.MaxBytes-len(suffix))
	}
	// A separator is only needed after a digit, or to match the value's own.
	if last := len(base) - 1; isEmail {
		base = withoutDigits(base)
	} else if suffix[0] == '-' && last >= 0 && (base[last] < '0' || base[last] > '9') && bytes.IndexByte(base, '-') < 0 {
		suffix = suffix[1:]
	}
	if f.Domain.MinLength > 0 {
		base = f.pad(base, r, f.Domain.MinLength-len(suffix))
	}
	out.SetB(f.kind, append(base, suffix...))
}

// withoutDigits drops the digits at the end of text.
func withoutDigits(text []byte) []byte {
	for len(text) > 0 && text[len(text)-1]-'0' <= 9 {
		text = text[:len(text)-1]
	}
	return text
}

// foldedNumber is the number that a value would have been folded from, or 0.
func foldedNumber(text []byte) uint64 {
	base, _, _ := bytes.Cut(text, []byte("@"))
	number, _ := strconv.ParseUint(string(base[len(withoutDigits(base)):]), 10, 64)
	return number
}

// spell numbers the strings that the domain's patterns and lengths allow.
func (f *folder) spell() *Numbering {
	language := f.compile(min(f.longest, f.fits))
	if language == nil {
		return nil
	}
	language = language.Widen(f.Need)
	numbering := &Numbering{Size: language.Count(), Nth: func(n uint64, _ *random.Rand, out *value.Value) {
		out.SetB(f.kind, language.AppendNth(out.B[:0], n))
	}}
	// Lists to avoid and tests beyond the patterns would leave gaps.
	var v value.Value
	for n := range min(numbering.Size, 64) {
		if numbering.Nth(n, nil, &v); !f.accepts(&v) {
			return nil
		}
	}
	return numbering
}

// withHead keeps the first values as the generator made them, wherever they
// are not taken. whole means that no number beyond them is used.
func (f *folder) withHead(tail *Numbering, count uint64, whole bool) *Numbering {
	var r random.Rand
	head := make([]value.Value, 0, count)
	seen := make(map[uint64]bool, count)
	fresh := func(v *value.Value) bool {
		hash := convert.Hash(0, v, true)
		taken := seen[hash]
		seen[hash] = true
		return !taken
	}
	var v value.Value
	for n := f.From; n < f.From+count; n++ {
		found := false
		for try := 0; try < 4 && !found; try++ {
			f.Reset(&r, n, try)
			found = f.natural(&r, &v) && len(v.B) > 0 && f.accepts(&v) &&
				(whole || foldedNumber(v.B) == 0 || foldedNumber(v.B) > f.Need) && fresh(&v)
		}
		for next := uint64(0); !found && next < tail.Size; next++ {
			tail.Nth((n+next)%tail.Size, &r, &v)
			found = fresh(&v)
		}
		if !found {
			break
		}
		head = append(head, v.Clone())
	}
	size := tail.Size
	if whole {
		size = f.From + uint64(len(head))
	}
	return &Numbering{Size: size, Nth: func(n uint64, r *random.Rand, out *value.Value) {
		if n-f.From < uint64(len(head)) {
			out.Set(&head[n-f.From])
		} else {
			tail.Nth(n%tail.Size, r, out)
		}
	}}
}
