package draw

import (
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

var now = time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC)

func source(t rapid.TB, domain *solve.Domain, spec, locale string) *ValueSource {
	registry, err := gen.NewRegistry(gen.Settings{Now: now, Locale: locale})
	if err != nil {
		t.Fatal(err)
	}
	generator, err := registry.Compile(spec)
	if err != nil {
		t.Fatal(err)
	}
	return New(Spec{Domain: domain, Gen: generator, Now: now})
}

func demand(key, need uint64) Demand {
	return Demand{Need: need, Key: key, Reset: func(r *random.Rand, n uint64, try int) {
		r.Reset(key+uint64(try), int64(n))
		r.Subject = r.Uint64()
	}}
}

// expectDistinct checks the first values of a numbering as a collation that ignores case would.
func expectDistinct(t rapid.TB, d *ValueSource, numbering *Numbering, need uint64, prefix int) {
	if numbering == nil || numbering.Size < need {
		t.Fatalf("got %+v, want %d values", numbering, need)
	}
	seen := make(map[uint64]uint64, need)
	var r random.Rand
	var v value.Value
	for n := range need {
		if numbering.Nth(n, &r, &v); !d.Fit(&v) {
			t.Fatalf("value %d, %q, is outside the domain", n, v)
		}
		if text := []rune(v.String()); prefix > 0 && len(text) > prefix {
			v.SetText(string(text[:prefix]))
		}
		hash := convert.Hash(0, &v, true)
		if earlier, taken := seen[hash]; taken {
			t.Fatalf("values %d and %d are both %q", earlier, n, v)
		}
		seen[hash] = n
	}
}

func TestTextIsDistinctWhateverItsGeneratorAndLength(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		domain := solve.NewDomain(&schema.Type{Kind: schema.Text, Length: rapid.IntRange(4, 50).Draw(t, "length")})
		domain.MinLength = rapid.IntRange(0, domain.MaxLength).Draw(t, "shortest")
		spec := rapid.SampledFrom([]string{"email", "person", "phone", "md5", "int:1,9", "value:a1", "url", "uuid"}).Draw(t, "spec")
		d := source(t, domain, spec, rapid.SampledFrom([]string{"en_US", "ru_RU", "ja_JP"}).Draw(t, "locale"))
		wanted := demand(rapid.Uint64().Draw(t, "key"), rapid.SampledFrom([]uint64{1, 30, 30, 300, 300, maxStored + 1}).Draw(t, "need"))
		if rapid.Bool().Draw(t, "prefixed") {
			wanted.Prefix = rapid.IntRange(max(domain.MinLength, 4), domain.MaxLength).Draw(t, "prefix")
		}
		expectDistinct(t, d, d.Number(wanted), wanted.Need, wanted.Prefix)
	})
}

func TestAMillionEmailsDifferAndStayEmails(t *testing.T) {
	domain := solve.NewDomain(&schema.Type{Kind: schema.Text, Length: 60})
	d := source(t, domain, "email", "")
	numbering := d.Number(demand(1, 1e6))
	domain = domain.Clone()
	domain.Match = []string{`^[^@ ]+@[a-z.]+$`}
	expectDistinct(t, source(t, domain, "email", ""), numbering, 1e6, 0)
}

func TestNumbersFillTheirWholeRange(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		domain := solve.NewDomain(&schema.Type{Kind: schema.Decimal, Precision: 6, Scale: rapid.IntRange(0, 4).Draw(t, "scale")})
		domain.Low = rapid.Int64Range(-900_000, 900_000).Draw(t, "low")
		need := rapid.Int64Range(1, 500).Draw(t, "need")
		domain.High = domain.Low + need - 1
		d := source(t, domain, "decimal:1,100", "")
		expectDistinct(t, d, d.Number(demand(1, uint64(need))), uint64(need), 0)
	})
}

func TestWishesTakeTheirPlacesWithoutRepeating(t *testing.T) {
	domain := solve.NewDomain(&schema.Type{Kind: schema.Int, Max: 1000})
	wishes := []value.Value{value.OfInt(2), value.OfInt(12)}
	numbering := Counter(domain, 1, 1).Including(wishes, 10, true)
	expectDistinct(t, New(Spec{Domain: domain}), numbering, 20, 0)
	var last value.Value
	if numbering.Nth(9, nil, &last); last.N != 12 {
		t.Errorf("the last id is %s, want the one that was missing", last)
	}
}
