package convert

import (
	"bytes"
	"math"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/value"
)

// Hash adds v to a running hash. Values that are equal in SQL hash alike,
// whatever their kind; with folds, so do those that a collation may equate.
func Hash(sum uint64, v *value.Value, folds bool) uint64 {
	const nullMark, largestWhole = 1 << 63, 1 << 62
	switch v.Kind {
	case value.Null:
		return random.Mix(sum, nullMark)
	case value.Date:
		return random.Mix(sum, uint64(v.N*value.Day))
	case value.Decimal, value.Float, value.BigNumber:
		f := v.Float()
		if f == math.Trunc(f) && math.Abs(f) < largestWhole {
			return random.Mix(sum, uint64(int64(f)))
		}
		return random.Mix(sum, math.Float64bits(f))
	case value.Bool, value.Int, value.Time, value.Timestamp:
		return random.Mix(sum, uint64(v.N))
	}
	text := v.B
	if v.Kind == value.Text {
		text = bytes.TrimRight(text, " ")
	}
	if folds {
		var scratch [128]byte
		text = AppendFolded(scratch[:0], text)
	}
	return random.Key(sum, string(text))
}

// AppendFolded appends text without the differences that some collation
// ignores: case, accents, and the size and script of kana. It errs toward equating.
func AppendFolded(b, text []byte) []byte {
	if bytes.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		text = norm.NFKD.Bytes(text)
	}
	for _, r := range string(text) {
		switch {
		case r < utf8.RuneSelf:
			b = append(b, byte(unicode.ToLower(r)))
		case r == 'ß':
			b = append(b, "ss"...)
		case !unicode.Is(unicode.Mn, r):
			b = utf8.AppendRune(b, foldKana(unicode.ToLower(r)))
		}
	}
	return b
}

// foldKana turns katakana into hiragana, and a small kana into the full-sized one that follows it in Unicode.
func foldKana(r rune) rune {
	if r >= 'ァ' && r <= 'ヶ' {
		r -= 'ァ' - 'ぁ'
	}
	switch r {
	case 'ぁ', 'ぃ', 'ぅ', 'ぇ', 'ぉ', 'っ', 'ゃ', 'ゅ', 'ょ', 'ゎ':
		return r + 1
	}
	return r
}

// HashRow hashes some cells together, with regard to case.
func HashRow(cells []value.Value) (hash uint64) {
	for i := range cells {
		hash = Hash(hash, &cells[i], false)
	}
	return hash
}
