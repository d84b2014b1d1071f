package draw

import (
	"cmp"
	"math"
	"regexp"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

var now = time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC)

var (
	integer   = &schema.Type{Kind: schema.Int, Min: math.MinInt32, Max: math.MaxInt32}
	bigint    = &schema.Type{Kind: schema.Int, Min: math.MinInt64, Max: math.MaxInt64}
	price     = &schema.Type{Kind: schema.Decimal, Precision: 10, Scale: 4}
	text      = &schema.Type{Kind: schema.Text}
	date      = &schema.Type{Kind: schema.Date, Max: 1 << 20}
	timestamp = &schema.Type{Kind: schema.Timestamp, Max: 1 << 60}
)

func varchar(length int) *schema.Type { return &schema.Type{Kind: schema.Text, Length: length} }

// domainOf returns a type's domain after some changes.
func domainOf(t *schema.Type, change func(d *solve.Domain)) *solve.Domain {
	d := solve.NewDomain(t)
	change(d)
	return d
}

func between(t *schema.Type, low, high int64) *solve.Domain {
	return domainOf(t, func(d *solve.Domain) { d.Low, d.High = low, high })
}

func texts(list ...string) []value.Value {
	values := make([]value.Value, len(list))
	for i, s := range list {
		values[i] = value.OfText(s)
	}
	return values
}

// generator is nil for an empty spec.
func generator(t *testing.T, spec, locale string) *gen.Generator {
	t.Helper()
	if spec == "" {
		return nil
	}
	registry, err := gen.NewRegistry(gen.Settings{Now: now, Locale: locale})
	if err != nil {
		t.Fatal(err)
	}
	g, err := registry.Compile(spec)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func source(t *testing.T, domain *solve.Domain, spec string) *ValueSource {
	t.Helper()
	return New(Spec{Domain: domain, Gen: generator(t, spec, ""), Now: now})
}

const sampleSize = 300

// sample draws a value for each of some rows, and leaves out the draws that fail. window may be nil.
func sample(d *ValueSource, attempt int, window *RowBounds) []value.Value {
	var values []value.Value
	var r random.Rand
	for row := range int64(sampleSize) {
		r.Reset(1, row)
		r.Subject = r.Uint64()
		var v value.Value
		if d.DrawIn(&r, attempt, cmp.Or(window, &RowBounds{}), &v) {
			values = append(values, v)
		}
	}
	return values
}

// expectAll wants most draws to succeed, and the text of every value to match a pattern.
func expectAll(t *testing.T, values []value.Value, pattern string) {
	t.Helper()
	if len(values) < sampleSize/2 {
		t.Errorf("%s: only %d of %d draws gave a value", pattern, len(values), sampleSize)
	}
	whole := regexp.MustCompile("^(?:" + pattern + ")$")
	for _, v := range values {
		if !whole.MatchString(v.String()) {
			t.Errorf("%q does not match %s", v, pattern)
			return
		}
	}
}

func counts(values []value.Value) map[string]int {
	count := map[string]int{}
	for _, v := range values {
		count[v.String()]++
	}
	return count
}

func TestEveryAttemptStaysInTheDomain(t *testing.T) {
	lower := schema.NewCall("lower", schema.NewRef("x"))
	for _, c := range []struct {
		domain        *solve.Domain
		spec, pattern string
	}{
		{between(integer, 10, 99), "int:1,1000", `\d\d`},
		{between(integer, -9, -1), "int:1,1000", `-\d`},
		{between(integer, 0, 9), "", `\d`},
		{between(price, 1, 9), "decimal:1,100", `0\.000\d`},
		{between(date, 0, 30), "date", `1970-01-\d\d`},
		{domainOf(integer, func(d *solve.Domain) { d.Low, d.Step = 0, 5 }), "int:1,100", `\d*[05]`},
		{domainOf(integer, func(d *solve.Domain) { d.Low, d.High, d.Avoid = 1, 4, []value.Value{value.OfInt(2)} }), "int:1,4", `[134]`},
		{solve.NewDomain(&schema.Type{Kind: schema.Time, Max: value.Day - 1}), "", `([01]\d|2[0-3]):\d\d:\d\d`},
		{solve.NewDomain(varchar(4)), "person", `.{1,4}`},
		{solve.NewDomain(&schema.Type{Kind: schema.Bit, Length: 5, Fixed: true}), "", `[01]{5}`},
		{solve.NewDomain(&schema.Type{Kind: schema.Bytes, Length: 3, Fixed: true}), "word", `[0-9a-f]{6}`},
		{solve.NewDomain(&schema.Type{Kind: schema.UUID}), "uuid", `[-0-9a-f]{36}`},
		{solve.NewDomain(&schema.Type{Kind: schema.Enum, Labels: []string{"on", "off"}}), "word", `on|off`},
		{domainOf(text, func(d *solve.Domain) { d.MinLength = 30 }), "word", `.{30,}`},
		{domainOf(text, func(d *solve.Domain) { d.Match = []string{`^[A-Z]{2}-\d{3}$`} }), "word", `[A-Z]{2}-\d{3}`},
		{domainOf(text, func(d *solve.Domain) { d.Reject = []string{`e`} }), "word", `[^e]+`},
		{domainOf(text, func(d *solve.Domain) { d.Normalizers = []*schema.Expr{lower} }), "person", `\P{Lu}+`},
		{domainOf(text, func(d *solve.Domain) { d.Inner = between(integer, 100, 999) }), "word", `\d{3}`},
	} {
		d := source(t, c.domain, c.spec)
		for _, attempt := range []int{0, ownWeightsUntil, widenFrom, hintsFrom, 100} {
			expectAll(t, sample(d, attempt, nil), c.pattern)
		}
	}
}

func TestAValueThatFitsIsKeptAsGenerated(t *testing.T) {
	for spec, typ := range map[string]*schema.Type{
		"int:1,1000": integer, "decimal:1,100": price, "date": date, "datetime": timestamp, "email": text, "word": {Kind: schema.Any},
	} {
		d := source(t, solve.NewDomain(typ), spec)
		var r random.Rand
		var drawn, generated value.Value
		for row := range int64(50) {
			r.Reset(1, row)
			d.Gen.Draw(&r, &generated)
			r.Reset(1, row)
			if !d.Draw(&r, 0, &drawn) || drawn.String() != generated.String() {
				t.Fatalf("%s: %s became %s", spec, generated, drawn)
			}
		}
	}
}

func TestNothingIsDrawnFromNothing(t *testing.T) {
	for name, domain := range map[string]*solve.Domain{
		"empty":                 {Type: integer, Empty: true},
		"patterns that clash":   domainOf(text, func(d *solve.Domain) { d.Match = []string{"^a", "^b"} }),
		"a UUID from no source": solve.NewDomain(&schema.Type{Kind: schema.UUID}),
	} {
		if values := sample(source(t, domain, ""), 0, nil); len(values) > 0 {
			t.Errorf("%s: got %s", name, values[0])
		}
	}
}

func TestAListFollowsTheGeneratorOnlyAtFirst(t *testing.T) {
	d := source(t, domainOf(text, func(d *solve.Domain) { d.Choices = texts("a", "b", "c") }), "value:b")
	if first, later := counts(sample(d, 0, nil)), counts(sample(d, ownWeightsUntil, nil)); first["b"] != sampleSize || len(later) != 3 {
		t.Errorf("got %v, and later %v", first, later)
	}
}

func TestHintsAreTriedLateAndOnlyIfTheyFit(t *testing.T) {
	d := New(Spec{Domain: solve.NewDomain(varchar(6)), Gen: generator(t, "value:x", ""), Hints: texts("secret", "much too long")})
	early, late := counts(sample(d, 0, nil)), counts(sample(d, hintsFrom, nil))
	if early["secret"] > 0 || late["secret"] == 0 || late["much too long"] > 0 {
		t.Errorf("secret came %d times early and %d late; the long one %d", early["secret"], late["secret"], late["much too long"])
	}
}

func TestPlainCellsAllocateNothing(t *testing.T) {
	for spec, typ := range map[string]*schema.Type{"int:1,9": integer, "datetime": timestamp, "value:text": varchar(3)} {
		d := source(t, solve.NewDomain(typ), spec)
		r, v := new(random.Rand), new(value.Value)
		if allocations := testing.AllocsPerRun(20, func() { d.Draw(r, 0, v) }); allocations > 0 {
			t.Errorf("%s: got %v allocations", spec, allocations)
		}
	}
}
