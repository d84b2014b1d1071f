package draw

import (
	"bytes"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/gen/pattern"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// text draws strings of characters, bytes or bits.
type text struct {
	*ValueSource
	kind value.Kind
	// fits is a size in bytes up to which a value is surely short enough.
	fits int
	// plain means that the length is all that matters.
	plain bool
	// language is nil if no string fits.
	language func() *pattern.Language
}

func newText(d *ValueSource) *text {
	domain := d.Domain
	t := &text{ValueSource: d, kind: value.Text, fits: min(domain.MaxLength, domain.MaxBytes)}
	if domain.Type.Kind == schema.Bytes {
		t.kind = value.Bytes
	}
	t.plain = len(domain.Match)+len(domain.Reject)+len(domain.Avoid)+len(domain.Fixes) == 0
	t.language = sync.OnceValue(func() *pattern.Language { return t.compile(t.fits) })
	return t
}

func (t *text) compile(longest int) *pattern.Language {
	domain := t.Domain
	rules := pattern.Rules{
		Match: domain.Match, Avoid: domain.Reject, MinLength: max(domain.MinLength, 1), Folds: true,
		ASCII: domain.Type.Charset > schema.BMP || domain.MaxBytes < solve.Unlimited,
	}
	if longest < solve.Unlimited {
		rules.MaxLength = longest
	}
	if domain.Type.Kind == schema.Bit {
		rules.Match = []string{"^[01]+$"}
	}
	// Where a pattern ignores case, the case that it is written in is still the one meant.
	asWritten := rules
	asWritten.Match = nil
	for _, expression := range rules.Match {
		asWritten.Match = append(asWritten.Match, strings.TrimPrefix(expression, "(?i)"))
	}
	language, err := pattern.Compile(asWritten)
	if err != nil {
		language, err = pattern.Compile(rules)
	}
	if err != nil || longest == 0 {
		return nil
	}
	return language
}

func (t *text) draw(r *random.Rand, attempt int, out *value.Value) bool {
	if (attempt < 2*strayFrom || r.IntN(2) == 0) && t.natural(r, out) {
		if attempt < strayFrom || t.kind == value.Bytes || t.Domain.Type.Kind == schema.Bit || r.IntN(3) == 0 {
			return true
		}
		// The generator may have run out of values, and a number added looks better than random letters.
		numbered := folder{text: t, longest: t.Domain.MaxLength}
		if numbered.fold(r.Below(1<<min(attempt/2, 40)), r, out); t.admits(out) {
			return true
		}
	}
	if t.Word != nil && len(t.Domain.Match) == 0 && attempt < strayFrom && (t.named(r, out) || t.shape(t.Word, r, out)) {
		return true
	}
	language := t.language()
	if language == nil {
		out.SetB(t.kind, out.B[:0])
		return t.admits(out)
	}
	out.SetB(t.kind, language.Append(out.B[:0], r))
	t.fix(out)
	return t.admits(out)
}

// named looks for a word that the column's other constraints mention, such as another state.
func (t *text) named(r *random.Rand, out *value.Value) bool {
	start := r.IntN(len(t.Hints))
	for i := range t.Hints {
		hint := &t.Hints[(start+i)%len(t.Hints)]
		if out.Set(hint); hint.Kind == value.Text && len(hint.B) > 0 && !bytes.ContainsAny(hint.B, "%^$[") && t.Fit(out) {
			return true
		}
	}
	return false
}

func (t *text) natural(r *random.Rand, out *value.Value) bool {
	return t.Gen != nil && t.shape(t.Gen, r, out)
}

// shape draws from a generator, and reports whether cutting or padding made that fit.
func (t *text) shape(generator *gen.Generator, r *random.Rand, out *value.Value) bool {
	if generator.Draw(r, out); out.Kind != t.kind && (convert.Kind(t.Domain.Type, out) != nil || out.IsNull()) {
		return false
	}
	if t.Domain.Type.Charset != schema.Unicode && t.kind == value.Text {
		out.B = narrowCharset(out.B, convert.MaxRune(t.Domain.Type.Charset))
	}
	if len(out.B) > t.fits {
		out.B = t.clip(out.B, t.Domain.MaxLength, t.Domain.MaxBytes)
	}
	if len(out.B) < utf8.UTFMax*t.Domain.MinLength {
		out.B = t.pad(out.B, r, t.Domain.MinLength)
	}
	if t.plain {
		return len(out.B) <= t.Domain.MaxBytes
	}
	t.fix(out)
	return t.admits(out)
}

// clip cuts b to a count of characters and of bytes, and leaves no space at the end.
func (t *text) clip(b []byte, length, size int) []byte {
	if t.kind == value.Bytes {
		return b[:max(min(len(b), length, size), 0)]
	}
	end := 0
	for ; end < len(b) && length > 0; length-- {
		_, width := utf8.DecodeRune(b[end:])
		if end+width > size {
			break
		}
		end += width
	}
	return bytes.TrimRight(b[:end], " ")
}

func (t *text) pad(b []byte, r *random.Rand, length int) []byte {
	have, filler := len(b), "abcdefghijklmnopqrstuvwxyz"
	switch {
	case t.Domain.Type.Kind == schema.Bit:
		filler = "01"
	case t.kind == value.Text:
		if have = utf8.RuneCount(b); bytes.Equal(b, bytes.ToUpper(b)) {
			filler = "ABCDEFGHJKLMNPQRSTUVWXYZ"
		}
	}
	for ; have < length; have++ {
		b = append(b, filler[r.IntN(len(filler))])
	}
	return b
}

// narrowCharset replaces each character above a limit with its base letter, or with x if it has none.
func narrowCharset(b []byte, limit rune) []byte {
	if !bytes.ContainsFunc(b, func(r rune) bool { return r > limit }) {
		return b
	}
	return bytes.Map(func(r rune) rune {
		if r <= limit {
			return r
		}
		if base := convert.AppendFolded(nil, utf8.AppendRune(nil, r)); len(base) > 0 && base[0] < utf8.RuneSelf {
			return rune(base[0])
		}
		return 'x'
	}, b)
}
