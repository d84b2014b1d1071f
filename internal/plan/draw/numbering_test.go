package draw

import (
	"fmt"
	"testing"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func request(key, need uint64) NumberingRequest {
	return NumberingRequest{Need: need, Key: key, Reset: func(r *random.Rand, n uint64, try int) {
		r.Reset(key+uint64(try), int64(n))
		r.Subject = r.Uint64()
	}}
}

// expectDistinct checks the first values of a numbering as a collation that ignores case would.
func expectDistinct(t *testing.T, d *ValueSource, numbering *Numbering, need uint64, prefix int) {
	t.Helper()
	if numbering == nil || numbering.Size < need {
		t.Fatalf("got %+v, want %d values", numbering, need)
	}
	seen := make(map[uint64]uint64, need)
	var r random.Rand
	var v value.Value
	for n := range need {
		numbering.Nth(n, &r, &v)
		if !d.Fit(&v) {
			t.Fatalf("value %d, %q, is outside the domain", n, v)
		}
		if text := []rune(v.String()); prefix > 0 && len(text) > prefix {
			v.SetText(string(text[:prefix]))
		}
		hash := convert.Hash(0, &v, v.Kind == value.Text)
		if earlier, taken := seen[hash]; taken {
			t.Fatalf("values %d and %d are both %q", earlier, n, v)
		}
		seen[hash] = n
	}
}

// listed gives the first values, or all of them if there are fewer.
func listed(numbering *Numbering, most uint64) string {
	values := make([]value.Value, min(numbering.Size, most))
	for n := range values {
		numbering.Nth(uint64(n), new(random.Rand), &values[n])
	}
	return fmt.Sprint(values)
}

func TestEachKindOfDomainIsNumbered(t *testing.T) {
	for name, c := range map[string]struct {
		domain *solve.Domain
		spec   string
		need   uint64
	}{
		"a list":      {solve.NewDomain(&schema.Type{Kind: schema.Bool}), "", 2},
		"UUIDs":       {solve.NewDomain(&schema.Type{Kind: schema.UUID}), "uuid", 500},
		"every byte":  {solve.NewDomain(&schema.Type{Kind: schema.Bytes, Length: 1}), "word", 256},
		"long bytes":  {solve.NewDomain(&schema.Type{Kind: schema.Bytes, Length: 16, Fixed: true}), "value:a", 500},
		"every bit":   {solve.NewDomain(&schema.Type{Kind: schema.Bit, Length: 4, Fixed: true}), "", 16},
		"a pattern":   {domainOf(text, func(d *solve.Domain) { d.Match = []string{`^[A-C]\d$`} }), "word", 30},
		"many days":   {solve.NewDomain(date), "date", 10_000},
		"few numbers": {solve.NewDomain(integer), "int:1,5", 500},
	} {
		t.Run(name, func(t *testing.T) {
			d := source(t, c.domain, c.spec)
			expectDistinct(t, d, d.Number(request(1, c.need)), c.need, 0)
		})
	}
}

func TestWhatCannotBeNumberedIsNil(t *testing.T) {
	tested, prefixed := request(1, 10), request(1, 10)
	tested.Accept = func(*value.Value) bool { return false }
	prefixed.Prefix = 2
	for name, numbering := range map[string]*Numbering{
		"JSON":                  source(t, document(""), "").Number(request(1, 10)),
		"numbers with a test":   source(t, solve.NewDomain(integer), "").Number(tested),
		"text that all fails":   source(t, solve.NewDomain(text), "word").Number(tested),
		"a prefix of long text": source(t, domainOf(text, func(d *solve.Domain) { d.MinLength = 5 }), "word").Number(prefixed),
	} {
		if numbering != nil {
			t.Errorf("%s: got %s", name, listed(numbering, 3))
		}
	}
}

func TestRequiredValuesTakeTheirPlacesWithoutRepeating(t *testing.T) {
	counter := Counter(solve.NewDomain(integer), 1, 1)
	required := []value.Value{value.OfInt(1), value.OfInt(6)}
	for atEnd, want := range map[bool]string{false: "[1 6 3 4 5 2 7]", true: "[1 2 3 6 5 4 7]"} {
		if got := listed(counter.Including(required, 4, atEnd), 7); got != want {
			t.Errorf("at the end is %t: got %s, want %s", atEnd, got, want)
		}
	}
}
