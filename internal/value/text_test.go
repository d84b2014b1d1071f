package value

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"
)

func TestInstantsPrintAsTheStandardLibraryDoesAndReadBack(t *testing.T) {
	const first, last = -62135596800 * Second, 253402300799 * Second // the years 1 and 9999
	r := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		v := Value{Kind: Timestamp, N: first + r.Int64N(last-first)}
		if want := v.Instant().Format("2006-01-02 15:04:05.999999"); v.String() != want {
			t.Fatalf("got %s, want %s", v, want)
		}
		if read, ok := ParseInstant(v.String()); !ok || read.N != v.N {
			t.Fatalf("%s reads back as %s", v, read)
		}
	}
}

func TestText(t *testing.T) {
	for want, v := range map[string]Value{
		"NULL":                          {},
		"true":                          OfBool(true),
		"-0.05":                         {Kind: Decimal, N: -5, Scale: 2},
		"12.50":                         {Kind: Decimal, N: 1250, Scale: 2},
		"-9.223372036854775808":         {Kind: Decimal, N: math.MinInt64, Scale: 18},
		"1e+21":                         OfFloat(1e21),
		"1969-12-31":                    {Kind: Date, N: -1},
		"1969-12-31 23:59:59.75":        {Kind: Timestamp, N: -250_000},
		"-838:59:59":                    {Kind: Time, N: -(839*Hour - Second)},
		"00ff":                          {Kind: Bytes, B: []byte{0, 255}},
		"0987-06-05 04:03:02.000001":    OfTime(time.Date(987, 6, 5, 4, 3, 2, 1000, time.UTC)),
		"123456789012345678901234567.5": {Kind: BigNumber, B: []byte("123456789012345678901234567.5")},
	} {
		if got := v.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestRawTextTakesBytesForText(t *testing.T) {
	for want, v := range map[string]Value{"admin": {Kind: Bytes, B: []byte("admin")}, "word": OfText("word"), "7": OfInt(7), "NULL": {}} {
		if got := v.RawText(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
