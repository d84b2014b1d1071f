package draw

import (
	"testing"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func arrayOf(element *schema.Type, change func(d *solve.Domain)) *solve.Domain {
	return domainOf(&schema.Type{Kind: schema.Array, Elem: element}, change)
}

func TestArrays(t *testing.T) {
	for _, c := range []struct {
		domain        *solve.Domain
		spec, pattern string
	}{
		{arrayOf(integer, func(*solve.Domain) {}), "int:1,9", `\{\d(,\d){0,2}\}`},
		{arrayOf(integer, func(*solve.Domain) {}), "value:7", `\{7\}`},
		{arrayOf(integer, func(d *solve.Domain) { d.MinLength = 4 }), "value:7", `\{7,7,7,7\}`},
		{arrayOf(integer, func(d *solve.Domain) { d.MaxLength = 0 }), "value:7", `\{\}`},
		{arrayOf(text, func(d *solve.Domain) { d.Contains = texts("a b") }), "value:c", `\{"a b"(,c)?\}`},
		{arrayOf(&schema.Type{Kind: schema.Special, Name: "box"}, func(d *solve.Domain) { d.MinLength, d.MaxLength = 2, 2 }), "value:(b)", `\{"\(b\)";"\(b\)"\}`},
	} {
		expectAll(t, sample(source(t, c.domain, c.spec), 0, nil), c.pattern)
	}
}

func TestAnElementPassesTheChecksOfItsOwnType(t *testing.T) {
	x, two, one := schema.NewRef(schema.DomainValue), schema.NewLiteral(value.OfInt(2)), schema.NewLiteral(value.OfInt(1))
	odd := *integer
	odd.Checks = []*schema.Check{{Expr: schema.NewCall("=", schema.NewCall("%", x, two), one)}}
	expectAll(t, sample(source(t, arrayOf(&odd, func(*solve.Domain) {}), "int:1,9"), 0, nil), `\{[13579,]+\}`)
}

func TestRangesAreNeverEmpty(t *testing.T) {
	domain := solve.NewDomain(&schema.Type{Kind: schema.Range, Elem: integer})
	for short, longest := range map[bool]int64{false: 2000, true: 5} {
		values := sample(New(Spec{Domain: domain, Short: short}), 0, nil)
		expectAll(t, values, `\[\d+,\d+\)`)
		for _, v := range values {
			span, _ := convert.ParseRange(v.B)
			if length := span.Upper.N - span.Lower.N; length < 1 || length > longest {
				t.Fatalf("short is %t, and a range is %s", short, v)
			}
		}
	}
	open := domainOf(&schema.Type{Kind: schema.Range, Elem: date, Multi: true}, func(d *solve.Domain) { d.NoUpperBound = true })
	expectAll(t, sample(source(t, open, ""), 0, nil), `\{\[[-\d]{10},\)\}`)
}

func TestEachFieldOfACompositeGetsAGeneratorByItsName(t *testing.T) {
	fields := []*schema.Column{{Name: "street", Type: text}, {Name: "id", Type: &schema.Type{Kind: schema.UUID}}, {Name: "floor", Type: integer}}
	generators := map[string]*gen.Generator{"street": generator(t, "value:High St", ""), "floor": generator(t, "value:3", "")}
	d := New(Spec{
		Domain:  solve.NewDomain(&schema.Type{Kind: schema.Composite, Fields: fields}),
		Propose: func(name string, _ *solve.Domain) *gen.Generator { return generators[name] },
	})
	expectAll(t, sample(d, 0, nil), `\("High St",,3\)`)
	fields[1].NotNull = true
	if values := sample(d, 0, nil); len(values) > 0 {
		t.Errorf("with no value for a NOT NULL field, got %s", values[0])
	}
}
