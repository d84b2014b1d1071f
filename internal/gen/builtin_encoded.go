package gen

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"strconv"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/password"
	"github.com/seeder/seeder/internal/value"
)

// encodedDefinitions are the values that only programs read: hashes, bytes and vectors.
func encodedDefinitions() []Definition {
	return []Definition{
		{
			Name: "password.hash", Aliases: []string{"bcrypt"}, Group: idGroup, Build: buildPasswordHash,
			Summary: "The hash of the config's `password`. With no scheme it is bcrypt, or SHA-1, MD5 or the word itself where that is too long.",
			Options: []Option{
				lengthOptions()[0],
				{Name: "scheme", Type: TextOption, OneOf: password.Names(), Summary: "how the application stores passwords"},
			},
		},
		{
			Name: "bytes", Group: stringGroup, Summary: "Random bytes", Example: "bytes:4,8", Build: buildBytes,
			Options: []Option{
				{Name: "length_min", Aliases: []string{"min"}, Type: IntOption, Default: "16", Summary: "the fewest bytes"},
				{Name: "length_max", Aliases: []string{"max"}, Type: IntOption, Default: "32", Summary: "the most bytes"},
			},
		},
		{Name: "pixel", Group: stringGroup, Summary: "The 35 bytes of a GIF picture of one colored pixel", Build: buildPixel},
		{
			Name: "vector", Group: numberGroup, Summary: "A list of numbers from -1 to 1, as pgvector spells it", Example: "vector:4", Build: buildVector,
			Options: []Option{
				{Name: "dimensions", Type: IntOption, Default: "3", Summary: "the count of numbers"},
				{Name: "sparse", Type: BoolOption, Summary: "gives a few of them, as a sparsevec"},
			},
		},
	}
}

func buildPasswordHash(args *Args) (*Generator, error) {
	limits, err := lengthsOf(args)
	if err != nil {
		return nil, err
	}
	registry := args.spec.scope.registry
	word := []rune(registry.Password())
	hash := string(word[:min(len(word), limits.max)])
	scheme := password.Find(args.Text("scheme"))
	if scheme == nil && args.Name != "bcrypt" {
		scheme = password.Find(registry.settings.PasswordScheme)
	}
	if scheme = cmp.Or(scheme, password.Longest(limits.max)); scheme != nil {
		hash = scheme.Hash(string(word))
	}
	if len(hash) > limits.max && scheme != nil {
		return nil, fmt.Errorf("a %s hash has %d characters, which is more than length_max; choose another scheme", scheme.Name, len(hash))
	}
	return Texts(func(b []byte, _ *random.Rand) []byte { return append(b, hash...) }), nil
}

func buildBytes(args *Args) (*Generator, error) {
	const neverRepeats = 12 // bytes, which are too many to collide
	low, high, err := args.Span("length_min", "length_max", MaxLength)
	return &Generator{Kind: value.Bytes, Distinct: low >= neverRepeats, Draw: func(r *random.Rand, out *value.Value) {
		b := out.B[:0]
		size := low + r.IntN(high-low+1)
		for len(b) < size {
			b = binary.LittleEndian.AppendUint64(b, r.Uint64())
		}
		out.SetB(value.Bytes, b[:size])
	}}, err
}

func buildPixel(*Args) (*Generator, error) {
	const header, image = "GIF89a\x01\x00\x01\x00\x80\x00\x00", "\x00\x00\x00,\x00\x00\x00\x00\x01\x00\x01\x00\x00\x02\x02D\x01\x00;"
	return &Generator{Kind: value.Bytes, Draw: func(r *random.Rand, out *value.Value) {
		color := r.Uint64()
		b := out.B[:0]
		b = append(b, header...)
		b = append(b, byte(color), byte(color>>8), byte(color>>16))
		out.SetB(value.Bytes, append(b, image...))
	}}, nil
}

func buildVector(args *Args) (*Generator, error) {
	if args.Bool("sparse") {
		dimensions, err := args.Int("dimensions", 1, 1_000_000_000)
		return Texts(func(b []byte, r *random.Rand) []byte { return appendSparse(b, r, dimensions) }), err
	}
	dimensions, err := args.Int("dimensions", 1, 100_000)
	return Texts(func(b []byte, r *random.Rand) []byte {
		b = append(b, '[')
		for i := range dimensions {
			if i > 0 {
				b = append(b, ',')
			}
			b = appendComponent(b, r)
		}
		return append(b, ']')
	}), err
}

// appendSparse sets one component in each of up to four equal stretches, so the indexes rise.
func appendSparse(b []byte, r *random.Rand, dimensions int) []byte {
	count := min(dimensions, 4)
	stretch := dimensions / count
	b = append(b, '{')
	for i := range count {
		if i > 0 {
			b = append(b, ',')
		}
		index := i*stretch + r.IntN(stretch) + 1
		b = strconv.AppendInt(b, int64(index), 10)
		b = append(b, ':')
		b = appendComponent(b, r)
	}
	b = append(b, "}/"...)
	return strconv.AppendInt(b, int64(dimensions), 10)
}

// appendComponent is never zero, as a vector of zeros has no direction.
func appendComponent(b []byte, r *random.Rand) []byte {
	component := value.Value{Kind: value.Decimal, Scale: 4, N: 2*r.Between(-5000, 4999) + 1}
	return component.AppendText(b)
}
