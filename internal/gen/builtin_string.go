package gen

import (
	"errors"
	"math/bits"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/gen/random"
)

const (
	stringGroup = "Strings"
	// MaxLength is the most characters that an option may ask for.
	MaxLength = 10_000_000

	hexDigits    = "0123456789abcdef"
	lowerLetters = "abcdefghijklmnopqrstuvwxyz"
	alphanumeric = lowerLetters + "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
)

// StringOptions returns the options that shape a random string, for Strings to read.
func StringOptions() []Option {
	return []Option{
		{Name: "length_min", Aliases: []string{"min"}, Type: IntOption, Default: "8", Summary: "the fewest characters"},
		{Name: "length_max", Aliases: []string{"max"}, Type: IntOption, Default: "16", Summary: "the most characters"},
		{Name: "char_list", Aliases: []string{"chars"}, Type: TextOption, Summary: "the characters to use; letters and digits by default"},
	}
}

func stringDefinitions() []Definition {
	length := []Option{{Name: "length", Type: IntOption, Default: "2", Summary: "the count of characters"}}
	return []Definition{
		{
			Name: "string", Group: stringGroup, Summary: "Random characters", Options: StringOptions(),
			Example: "string:length_min=4;length_max=6;char_list=abc123", Build: buildString,
		},
		{Name: "ascii", Group: stringGroup, Summary: "ASCII letters and digits", Options: length, Example: "ascii:8", Build: fixedLength(NewAlphabet(alphanumeric).Append)},
		{Name: "unicode", Group: stringGroup, Summary: "Letters from many scripts", Options: length, Example: "unicode:4", Build: fixedLength(appendUnicode)},
	}
}

// Alphabet is a list of characters to draw from.
type Alphabet struct {
	ascii string
	runes []rune
}

// NewAlphabet returns the alphabet of the characters of a text that is not empty.
func NewAlphabet(characters string) Alphabet {
	if utf8.RuneCountInString(characters) == len(characters) && len(characters) <= 256 {
		return Alphabet{ascii: characters}
	}
	return Alphabet{runes: []rune(characters)}
}

// Append appends count random characters.
func (a Alphabet) Append(b []byte, r *random.Rand, count int) []byte {
	if a.runes != nil {
		for range count {
			b = utf8.AppendRune(b, a.runes[r.IntN(len(a.runes))])
		}
		return b
	}
	const perDraw = 6 // 64 bits give this many characters with no bias to speak of
	var rest, at uint64
	for i := range count {
		if i%perDraw == 0 {
			rest = r.Uint64()
		}
		at, rest = bits.Mul64(rest, uint64(len(a.ascii)))
		b = append(b, a.ascii[at])
	}
	return b
}

// Strings returns the random strings that StringOptions describe.
func Strings(args *Args) (Appender, error) {
	low, high, err := args.Span("length_min", "length_max", MaxLength)
	if err != nil {
		return nil, err
	}
	alphabet := NewAlphabet(alphanumeric)
	if args.Has("char_list") {
		if args.Text("char_list") == "" {
			return nil, errors.New("char_list is empty; give at least one character")
		}
		alphabet = NewAlphabet(args.Text("char_list"))
	}
	return func(b []byte, r *random.Rand) []byte { return alphabet.Append(b, r, low+r.IntN(high-low+1)) }, nil
}

func buildString(args *Args) (*Generator, error) {
	appendString, err := Strings(args)
	if err != nil {
		return nil, err
	}
	return Texts(appendString), nil
}

func fixedLength(appendCount func([]byte, *random.Rand, int) []byte) func(*Args) (*Generator, error) {
	return func(args *Args) (*Generator, error) {
		length, err := args.Int("length", 0, MaxLength)
		if err != nil {
			return nil, err
		}
		return Texts(func(b []byte, r *random.Rand) []byte { return appendCount(b, r, length) }), nil
	}
}

func appendUnicode(b []byte, r *random.Rand, count int) []byte {
	// Runs of letters that are written left to right and combine with nothing.
	scripts := [...][2]rune{{'à', 'ö'}, {'Ā', 'į'}, {'α', 'ρ'}, {'А', 'я'}, {'ա', 'ֆ'}, {'ぁ', 'ん'}, {'ァ', 'ン'}, {'一', '龥'}, {'가', '힣'}}
	for range count {
		script := scripts[r.IntN(len(scripts))]
		b = utf8.AppendRune(b, rune(r.Between(int64(script[0]), int64(script[1]))))
	}
	return b
}
