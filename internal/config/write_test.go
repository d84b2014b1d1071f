package config

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/value"
)

func TestAnyTextSurvivesBeingWrittenAndRead(t *testing.T) {
	awkward := []string{
		"null", "No", "1", "1_000", "a: b", "a #b", "- a", "*a", " a ", `\d'"`, "<<", "a\nb", "\u0085", "\ufeff",
		"é", "日", "😀", "\x00", "\t", "\u00a0", "\u2028", ",", "{", "]", "&", "!", "?", "%", "@", "~", "=", ".", "a",
	}
	texts := slices.Clone(awkward)
	r := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		texts = append(texts, texts[r.IntN(len(texts))]+awkward[r.IntN(len(awkward))], string(r.Int32N(0xd000)))
	}
	for _, text := range texts {
		written := Rule{Object: []Column{{"a", Rule{Value: new(value.OfText(text))}}, {"b", Rule{Gen: "g", Options: []Option{{Name: "o", Text: text}}}}}}
		yaml, _ := written.YAML()
		file, err := Parse("f", "columns:\n  "+Quote(text)+": "+yaml)
		if err != nil {
			t.Fatalf("%q: %v", text, err)
		}
		column := file.Rules.Columns[0]
		constant, option := column.Rule.Object[0].Rule.Value, column.Rule.Object[1].Rule.Options[0]
		if column.Name != text || constant.Kind != value.Text || constant.String() != text || option.Text != text {
			t.Fatalf("%s was read as %q, %q and %q", yaml, column.Name, constant, option.Text)
		}
	}
}

func TestRulesAreWrittenAsBrieflyAsTheyCanBe(t *testing.T) {
	for want, rule := range map[string]Rule{
		`email`:                       {Gen: "email"},
		`{gen: default}`:              {Gen: "default"},
		`{default: true, nulls: 0.5}`: {Default: true, Nulls: new(0.5)},
		`{value: null}`:               {Value: &value.Value{}},
		`{value: '\x00ff'}`:           {Value: &value.Value{Kind: value.Bytes, B: []byte{0, 255}}},
		`{after: [a, "no"]}`:          {After: []string{"a", "no"}},
	} {
		if got, err := rule.YAML(); got != want || err != nil {
			t.Errorf("got %s, %v, want %s", got, err, want)
		}
	}
}

func TestAGoFunctionCannotBeWrittenAtAnyDepth(t *testing.T) {
	function := Rule{Func: func(*random.Rand, *value.Value) {}}
	for _, rule := range []Rule{function, {Array: &Array{Of: function}}, {Object: []Column{{"a", function}}}} {
		if yaml, err := rule.YAML(); err == nil {
			t.Errorf("got %s", yaml)
		}
	}
}
