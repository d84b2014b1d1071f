package gen

import (
	"encoding/binary"
	"encoding/hex"
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/value"
)

const idGroup = "Identifiers"

func idDefinitions() []Definition {
	return []Definition{
		{
			Name: "counter", Aliases: []string{"cnt", "increment_id"}, Group: idGroup, Summary: "A number that goes up by one in each row",
			Options: []Option{
				{Name: "start", Type: IntOption, Default: "1", Summary: "the first number"},
				{Name: "template", Aliases: []string{"tpl"}, Type: TextOption, Summary: "text in which # is the number"},
			},
			Example: "counter:template=user_#;start=100", Build: buildCounter,
		},
		{Name: "uuid", Aliases: []string{"guid", "uuidv4"}, Group: idGroup, Summary: "A random UUID (version 4)", Build: uuids(4)},
		{Name: "uuidv1", Group: idGroup, Summary: "A UUID made from the time (version 1)", Build: uuids(1)},
		{Name: "uuidv6", Group: idGroup, Summary: "A UUID that sorts in row order (version 6)", Build: uuids(6)},
		{Name: "uuidv7", Group: idGroup, Summary: "A UUID that sorts in row order (version 7)", Build: uuids(7)},
		{Name: "ulid", Group: idGroup, Summary: "A ULID, which sorts in row order", Build: buildULID},
		{Name: "cuid", Aliases: []string{"cuid1"}, Group: idGroup, Summary: "A CUID, which sorts in row order", Build: buildCUID},
		{Name: "cuid2", Group: idGroup, Summary: "A CUID2", Options: idLength("24"), Build: randomIDs(base36Digits[10:], base36Digits)},
		{Name: "nanoid", Group: idGroup, Summary: "A Nano ID", Options: idLength("21"), Build: randomIDs(nanoIDDigits, nanoIDDigits)},
		{Name: "objectid", Group: idGroup, Summary: "An ObjectId, as MongoDB makes them, which sorts in row order", Build: buildObjectID},
		{Name: "md5", Group: idGroup, Summary: "32 hex digits, like an MD5 digest", Build: digests(16)},
		{Name: "sha1", Group: idGroup, Summary: "40 hex digits, like a SHA-1 digest", Build: digests(20)},
		{Name: "sha256", Group: idGroup, Summary: "64 hex digits, like a SHA-256 digest", Build: digests(32)},
	}
}

func buildCounter(args *Args) (*Generator, error) {
	start := args.Int64("start")
	const mostRows = 1 << 40
	if start > math.MaxInt64-mostRows {
		return nil, errors.New("start leaves no room to count within 64 bits; lower it")
	}
	if !args.Has("template") {
		return &Generator{
			Kind: value.Int, Distinct: true, Min: value.OfInt(start),
			Draw: func(r *random.Rand, out *value.Value) { out.SetN(value.Int, start+r.Row) },
		}, nil
	}
	const escapedHash = "\xff" // never part of a spec, which is UTF-8
	parts := strings.Split(strings.ReplaceAll(args.Text("template"), `\#`, escapedHash), "#")
	if len(parts) == 1 {
		return nil, errors.New("template needs a # where the number goes, as in template=user_#")
	}
	for i := range parts {
		parts[i] = strings.ReplaceAll(parts[i], escapedHash, "#")
	}
	return distinctTexts(func(b []byte, r *random.Rand) []byte {
		b = append(b, parts[0]...)
		for _, part := range parts[1:] {
			b = append(strconv.AppendInt(b, start+r.Row, 10), part...)
		}
		return b
	}), nil
}

// uuids follows RFC 9562. The time in a UUID is the registry's Now, and a millisecond later for each row.
func uuids(version uint64) func(*Args) (*Generator, error) {
	const (
		gregorianOffset = 122192928000000000 // from 1582 to 1970, in units of 100 ns
		versionBits     = 0xf000
		variantBit      = 1 << 63
		multicastBit    = 1 << 40 // marks the node as no real network address
	)
	return func(args *Args) (*Generator, error) {
		start := args.Now.UnixMilli()
		return distinctTexts(func(b []byte, r *random.Rand) []byte {
			high := r.Uint64()
			low := r.Uint64()>>2 | variantBit
			millis := uint64(start + r.Row)
			timestamp := millis*10_000 + gregorianOffset
			switch version {
			case 1:
				timeLow, timeMid, timeHigh := timestamp&0xffffffff, timestamp>>32&0xffff, timestamp>>48
				high = timeLow<<32 | timeMid<<16 | timeHigh
				low |= multicastBit
			case 6:
				high = (timestamp>>12)<<16 | timestamp&0xfff
				low |= multicastBit
			case 7:
				high = millis<<16 | high&0xfff
			}
			return appendUUID(b, high&^versionBits|version<<12, low)
		}), nil
	}
}

func appendUUID(b []byte, high, low uint64) []byte {
	var raw [16]byte
	binary.BigEndian.PutUint64(raw[:], high)
	binary.BigEndian.PutUint64(raw[8:], low)
	text := [36]byte{8: '-', 13: '-', 18: '-', 23: '-'}
	for i, at := range [16]uint8{0, 2, 4, 6, 9, 11, 14, 16, 19, 21, 24, 26, 28, 30, 32, 34} {
		text[at], text[at+1] = hexDigits[raw[i]>>4], hexDigits[raw[i]&15]
	}
	return append(b, text[:]...)
}

func digests(size int) func(*Args) (*Generator, error) {
	return func(*Args) (*Generator, error) {
		return distinctTexts(func(b []byte, r *random.Rand) []byte {
			var raw [32]byte
			for i := 0; i < size; i += 8 {
				binary.BigEndian.PutUint64(raw[i:], r.Uint64())
			}
			return hex.AppendEncode(b, raw[:size])
		}), nil
	}
}
