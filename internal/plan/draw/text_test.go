package draw

import (
	"testing"

	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func TestGeneratedTextIsCutPaddedOrTransliterated(t *testing.T) {
	for _, c := range []struct {
		domain          *solve.Domain
		generated, want string
	}{
		{solve.NewDomain(varchar(3)), "日本語です", `日本語`},
		{solve.NewDomain(varchar(4)), "New York", `New`},
		{solve.NewDomain(&schema.Type{Kind: schema.Text, MaxBytes: 8}), "日本語です", `日本`},
		{solve.NewDomain(&schema.Type{Kind: schema.Text, Charset: schema.ASCII}), "Zoë 日", `Zoe x`},
		{solve.NewDomain(&schema.Type{Kind: schema.Text, Charset: schema.Latin1}), "Zoë ż", `Zoë z`},
		{domainOf(text, func(d *solve.Domain) { d.MinLength = 5 }), "né", `né[a-z]{3}`},
		{domainOf(text, func(d *solve.Domain) { d.MinLength = 5 }), "GB", `GB[A-Z]{3}`},
	} {
		expectAll(t, sample(source(t, c.domain, "value:"+c.generated), 0, nil), c.want)
	}
}

func TestAWordStandsInForTextThatIsRuledOut(t *testing.T) {
	spec := Spec{
		Domain: domainOf(text, func(d *solve.Domain) { d.Avoid = texts("draft") }),
		Gen:    generator(t, "value:draft", ""),
		Word:   generator(t, "value:other", ""),
		Hints:  texts("draft", "pa%"),
	}
	expectAll(t, sample(New(spec), 0, nil), `other`)
	spec.Hints = append(spec.Hints, value.OfText("paid"))
	expectAll(t, sample(New(spec), 0, nil), `paid`)
}

func TestAPatternThatIgnoresCaseIsFollowedAsWritten(t *testing.T) {
	domain := domainOf(text, func(d *solve.Domain) { d.Match = []string{`(?i)^sku-\d$`} })
	expectAll(t, sample(source(t, domain, ""), 0, nil), `sku-\d`)
}
