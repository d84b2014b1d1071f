package rule

import (
	"errors"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/value"
)

func TestASourceDescribesItsValues(t *testing.T) {
	f := newFixture(t)
	word, expression := config.Rule{Gen: "word"}, config.Rule{Expr: "count"}
	object := func(r config.Rule) config.Rule { return config.Rule{Object: []config.Column{{Name: "a", Rule: r}}} }
	computed := func(spec, option string) config.Rule {
		return config.Rule{Gen: spec, Options: []config.Option{{Name: option, Expr: "count"}}}
	}
	for name, c := range map[string]struct {
		rule              config.Rule
		kind              value.Kind
		hasDraw, distinct bool
	}{
		"a generator":            {word, value.Text, true, false},
		"a computed bound":       {computed("int", "min"), value.Int, false, false},
		"a computed decimal":     {computed("decimal", "min"), value.Null, false, false},
		"an expression":          {expression, value.Null, false, false},
		"an object":              {object(word), value.JSON, true, false},
		"an object with an id":   {object(config.Rule{Gen: "uuid"}), value.JSON, true, true},
		"an id that may be NULL": {object(config.Rule{Gen: "uuid", Nulls: new(0.1)}), value.JSON, true, false},
		"an array with inputs":   {config.Rule{Array: &config.Array{Of: expression, Max: 2}}, value.JSON, false, false},
	} {
		source, err := Compile(c.rule, f.env)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if g := source.Generator; g.Kind != c.kind || (g.Draw != nil) != c.hasDraw || g.Distinct != c.distinct {
			t.Errorf("%s: got kind %d, Draw %t, Distinct %t", name, g.Kind, g.Draw != nil, g.Distinct)
		}
	}
}

func TestOptionsThatMakeNoSenseAreRefused(t *testing.T) {
	f := newFixture(t)
	for want, rule := range map[string]config.Rule{
		"the rule has no gen":       {Expr: "1", Options: []config.Option{{Name: "min", Text: "1"}}},
		"dist goes with gen":        {Expr: "1", Dist: "zipf"},
		"concerns the whole column": {Gen: "int", Options: []config.Option{{Name: "nulls", Expr: "0.5"}}},
		"at least one value":        {Each: []value.Value{}},
		"cannot have from 3 to 2":   {Array: &config.Array{Of: config.Rule{Gen: "int"}, Min: 3, Max: 2}},
	} {
		if _, err := Compile(rule, f.env); !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAnErrorIsAtTheInnermostRule(t *testing.T) {
	field := config.Rule{At: config.Position{File: "seeder.yaml", Line: 9}, Expr: "1 / (count - 3)"}
	_, err := newFixture(t).rows(config.Rule{Object: []config.Column{{Name: "a", Rule: field}}}, 1)
	if err == nil || !strings.HasPrefix(err.Error(), "seeder.yaml:9: expr") {
		t.Errorf("got %v", err)
	}
}
