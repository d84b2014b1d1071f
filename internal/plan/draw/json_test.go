package draw

import (
	"testing"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func document(kind string, fields ...solve.Field) *solve.Domain {
	return domainOf(&schema.Type{Kind: schema.JSON}, func(d *solve.Domain) { d.JSON, d.Fields = kind, fields })
}

// withJSON draws from a generator that always gives one document.
func withJSON(domain *solve.Domain, generated string) *ValueSource {
	constant := value.Value{Kind: value.JSON, B: []byte(generated)}
	return New(Spec{Domain: domain, Gen: gen.Pick([]value.Value{constant}, gen.Uniform), Now: now})
}

func TestDocumentsAreChangedOnlyWhereTheDomainDemands(t *testing.T) {
	adult, absent, threeLong, tag := document(""), document(""), document("array"), document("")
	adult.Inner = between(integer, 18, 19)
	absent.Empty = true
	threeLong.MinLength, threeLong.MaxLength = 3, 3
	tag.Inner = domainOf(text, func(d *solve.Domain) { d.Choices = texts("<b>") })
	for _, c := range []struct {
		domain          *solve.Domain
		generated, want string
	}{
		{document(""), `[1, 2]`, `\[1, 2\]`},
		{document("object"), `{"z": 1, "a": 2}`, `\{"z": 1, "a": 2\}`},
		{document("object"), `[1]`, `\{\}`},
		{document("object", solve.Field{Key: "age", Domain: adult}), `{"name": "Ann", "age": 3}`, `\{"age":1[89],"name":"Ann"\}`},
		{document("object", solve.Field{Key: "old", Domain: absent}), `{"old": 1, "new": 2}`, `\{"new":2\}`},
		{document("object", solve.Field{Key: "a", Domain: document("object", solve.Field{Key: "b", Domain: document("boolean")})}), `{}`, `\{"a":\{"b":(true|false)\}\}`},
		{document("array", solve.Field{Key: "1", Domain: adult}), `[7]`, `\[7,1[89]\]`},
		{threeLong, `[1, 2, 3, 4]`, `\[1,2,3\]`},
		{threeLong, `[1]`, `\[1,".+",".+"\]`},
		{threeLong, `{}`, `\[".+",".+",".+"\]`},
		{document("number"), `{}`, `\d+`},
		{document("null"), `{}`, `null`},
		{tag, `{}`, `"\\u003cb\\u003e"`},
	} {
		expectAll(t, sample(withJSON(c.domain, c.generated), 0, nil), c.want)
	}
}

func TestLaterAttemptsVaryAnObjectSoThatAKeyCanHoldIt(t *testing.T) {
	if different := len(counts(sample(withJSON(document(""), `{}`), widenFrom, nil))); different < sampleSize/10 {
		t.Errorf("got %d different documents", different)
	}
}
