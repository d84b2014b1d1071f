package gen

import (
	"encoding/binary"
	"encoding/hex"
	"math"
	"strconv"

	"github.com/oklog/ulid/v2"

	"github.com/seeder/seeder/internal/gen/random"
)

// The ids in this file are those that applications make for themselves. As in a UUID, the time in one is
// the registry's Now, and a tick later for each row.

const (
	base36Digits = "0123456789abcdefghijklmnopqrstuvwxyz"
	nanoIDDigits = base36Digits + "ABCDEFGHIJKLMNOPQRSTUVWXYZ_-"
)

func idLength(usual string) []Option {
	return []Option{{Name: "length", Type: IntOption, Default: usual, Summary: "the count of characters"}}
}

func distinctTexts(appendText Appender) *Generator {
	g := Texts(appendText)
	g.Distinct = true
	return g
}

func appendRandomDigits(b []byte, r *random.Rand, alphabet string, count int) []byte {
	for range count {
		b = append(b, alphabet[r.IntN(len(alphabet))])
	}
	return b
}

func buildULID(args *Args) (*Generator, error) {
	start := max(args.Now.UnixMilli(), 0)
	return distinctTexts(func(b []byte, r *random.Rand) []byte {
		var id ulid.ULID
		binary.BigEndian.PutUint64(id[:], uint64(start+r.Row)<<16|r.Below(1<<16))
		binary.BigEndian.PutUint64(id[8:], r.Uint64())
		var text [ulid.EncodedSize]byte
		_ = id.MarshalTextTo(text[:]) // it fails only for a buffer of another size
		return append(b, text[:]...)
	}), nil
}

// buildCUID gives a c, the time, and random digits in place of a counter and a host's fingerprint.
func buildCUID(args *Args) (*Generator, error) {
	const length, firstOfEightDigits = 25, 78_364_164_096
	start := max(args.Now.UnixMilli(), firstOfEightDigits)
	return distinctTexts(func(b []byte, r *random.Rand) []byte {
		end := len(b) + length
		b = strconv.AppendInt(append(b, 'c'), start+r.Row, len(base36Digits))
		return appendRandomDigits(b, r, base36Digits, end-len(b))
	}), nil
}

func buildObjectID(args *Args) (*Generator, error) {
	// The seconds have 32 bits, so a clock outside them is moved to where a table's rows do not wrap round.
	start := min(max(args.Now.Unix(), 0), math.MaxUint32-1<<29)
	return distinctTexts(func(b []byte, r *random.Rand) []byte {
		var raw [12]byte
		binary.BigEndian.PutUint32(raw[:], uint32(start+r.Row))
		binary.BigEndian.PutUint64(raw[4:], r.Uint64())
		return hex.AppendEncode(b, raw[:])
	}), nil
}

func randomIDs(firstDigits, otherDigits string) func(*Args) (*Generator, error) {
	const neverRepeats = 96 // bits, which are too many to collide
	return func(args *Args) (*Generator, error) {
		length, err := args.Int("length", 2, 255)
		g := Texts(func(b []byte, r *random.Rand) []byte {
			return appendRandomDigits(appendRandomDigits(b, r, firstDigits, 1), r, otherDigits, length-1)
		})
		g.Distinct = float64(length)*math.Log2(float64(len(otherDigits))) >= neverRepeats
		return g, err
	}
}
