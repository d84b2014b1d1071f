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

// textSource draws strings of characters, bytes or bits.
type textSource struct {
	*ValueSource
	kind value.Kind
	// safeSize is a size in bytes up to which a value is surely short enough.
	safeSize int
	// lengthOnly means that the length is all that matters.
	lengthOnly bool
	// language gives the strings that the patterns and lengths allow, or nil if there are none.
	language func() *pattern.Language
}

func newTextSource(d *ValueSource) *textSource {
	domain := d.Domain
	t := &textSource{ValueSource: d, kind: value.Text, safeSize: min(domain.MaxLength, domain.MaxBytes)}
	if domain.Type.Kind == schema.Bytes {
		t.kind = value.Bytes
	}
	t.lengthOnly = len(domain.Match)+len(domain.Reject)+len(domain.Avoid)+len(domain.Normalizers) == 0
	t.language = sync.OnceValue(func() *pattern.Language { return t.compile(t.safeSize) })
	return t
}

func (t *textSource) compile(longest int) *pattern.Language {
	domain := t.Domain
	rules := pattern.Rules{
		Match:     domain.Match,
		Avoid:     domain.Reject,
		MinLength: max(domain.MinLength, 1),
		Folds:     true,
		ASCII:     domain.Type.Charset > schema.BMP || domain.MaxBytes < solve.Unlimited,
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

// draw prefers the generator, then a word, and last of all random characters.
func (t *textSource) draw(r *random.Rand, attempt int, out *value.Value) bool {
	useGenerator := attempt < hintsFrom || oneIn(r, 2)
	if useGenerator && t.fromOwnGenerator(r, out) {
		isText := t.kind == value.Text && t.Domain.Type.Kind != schema.Bit
		if attempt < widenFrom || !isText || oneIn(r, 3) {
			return true
		}
		// The generator may have run out of values, and a number added looks better than random letters.
		const mostBits = 40
		number := r.Below(1 << min(attempt/2, mostBits))
		t.addSuffix(number, t.Domain.MaxLength, r, out)
		if t.admits(out) {
			return true
		}
	}
	if t.Word != nil && len(t.Domain.Match) == 0 && attempt < widenFrom {
		if t.fromHints(r, out) || t.fromGenerator(t.Word, r, out) {
			return true
		}
	}
	language := t.language()
	if language == nil {
		out.SetB(t.kind, out.B[:0])
		return t.admits(out)
	}
	out.SetB(t.kind, language.Append(out.B[:0], r))
	t.normalize(out)
	return t.admits(out)
}

// fromHints looks for a word that the column's other constraints mention, such as another state.
func (t *textSource) fromHints(r *random.Rand, out *value.Value) bool {
	start := r.IntN(len(t.Hints))
	for i := range t.Hints {
		hint := &t.Hints[(start+i)%len(t.Hints)]
		isPattern := bytes.ContainsAny(hint.B, "%^$[")
		isWord := hint.Kind == value.Text && len(hint.B) > 0 && !isPattern
		out.Set(hint)
		if isWord && t.Fit(out) {
			return true
		}
	}
	return false
}

func (t *textSource) fromOwnGenerator(r *random.Rand, out *value.Value) bool {
	return t.Gen != nil && t.fromGenerator(t.Gen, r, out)
}

// fromGenerator draws a value, and reports whether cutting or padding made it fit.
func (t *textSource) fromGenerator(generator *gen.Generator, r *random.Rand, out *value.Value) bool {
	domain := t.Domain
	generator.Draw(r, out)
	if out.Kind != t.kind && (convert.ToKind(domain.Type, out) != nil || out.IsNull()) {
		return false
	}
	if domain.Type.Charset != schema.Unicode && t.kind == value.Text {
		out.B = narrowCharset(out.B, convert.MaxRune(domain.Type.Charset))
	}
	if len(out.B) > t.safeSize {
		out.B = t.truncate(out.B, domain.MaxLength, domain.MaxBytes)
	}
	if len(out.B) < utf8.UTFMax*domain.MinLength {
		out.B = t.pad(out.B, r, domain.MinLength)
	}
	if t.lengthOnly {
		return len(out.B) <= domain.MaxBytes
	}
	t.normalize(out)
	return t.admits(out)
}

// truncate cuts b to a count of characters and of bytes, and leaves no space at the end.
func (t *textSource) truncate(b []byte, length, size int) []byte {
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

// pad adds random letters, in the case of those that are there, or random bits.
func (t *textSource) pad(b []byte, r *random.Rand, length int) []byte {
	have := len(b)
	filler := "abcdefghijklmnopqrstuvwxyz"
	switch {
	case t.Domain.Type.Kind == schema.Bit:
		filler = "01"
	case t.kind == value.Text:
		have = utf8.RuneCount(b)
		if bytes.Equal(b, bytes.ToUpper(b)) {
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
