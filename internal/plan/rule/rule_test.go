package rule

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/value"
)

// fixture is a row for rules to read.
type fixture struct {
	env    Env
	inputs []value.Value
}

func newFixture(t testing.TB) *fixture {
	t.Helper()
	now := time.Date(2025, time.June, 15, 12, 0, 0, 0, time.UTC)
	registry, err := gen.NewRegistry(gen.Settings{Now: now})
	if err != nil {
		t.Fatal(err)
	}
	born, _ := value.ParseInstant("2000-02-29")
	f := &fixture{inputs: []value.Value{
		{Kind: value.Decimal, N: 1990, Scale: 2}, value.OfInt(3), {}, born, value.OfText("Zoë"), value.OfText("Lyon"),
		{Kind: value.JSON, B: []byte(`{"name":"cat","cost":0.10,"tags":["b","a"]}`)}, value.OfFloat(0.5), {Kind: value.Time, N: 23 * value.Hour},
	}}
	names := []string{"price", "count", "nothing", "_born", "first name", "customer_id.city", "_pet", "ratio", "opens"}
	pets := &config.Dataset{Columns: []string{"name", "legs"}, Rows: [][]value.Value{{value.OfText("cat"), value.OfInt(4)}, {value.OfText("hen"), {}}}}
	f.env = Env{Registry: registry, Now: now, Names: names, Datasets: map[string]*config.Dataset{"pets": pets, "none": {}}}
	f.env.Resolve = func(path []string) (input, used int, err error) {
		for used := len(path); used > 0; used-- {
			if slot := slices.Index(names, strings.Join(path[:used], ".")); slot >= 0 {
				return slot, used, nil
			}
		}
		return 0, 0, ErrUnknown
	}
	return f
}

func (f *fixture) rows(rule config.Rule, count int64) ([]value.Value, error) {
	rule.At = config.Position{File: "seeder.yaml", Line: 7}
	source, err := Compile(rule, f.env)
	if err != nil {
		return nil, err
	}
	values := make([]value.Value, count)
	var r random.Rand
	for i := range count {
		r.Reset(1, i)
		input := func(slot int) *value.Value { return &f.inputs[source.Inputs[slices.Index(source.Inputs, slot)]] }
		if err := source.Eval(&r, input, &values[i]); err != nil {
			return nil, err
		}
	}
	return values, nil
}

func (f *fixture) texts(t *testing.T, rule config.Rule, count int64) []string {
	t.Helper()
	values, err := f.rows(rule, count)
	if err != nil {
		t.Fatal(err)
	}
	texts := make([]string, count)
	for i, v := range values {
		texts[i] = v.String()
	}
	return texts
}

func distinct(texts []string) string {
	return strings.Join(slices.Compact(slices.Sorted(slices.Values(texts))), " ")
}

func TestSourcesGiveTheirValues(t *testing.T) {
	f := newFixture(t)
	for want, rule := range map[string]config.Rule{
		"1":                     {Value: new(value.OfInt(1))},
		"5 6 7":                 {Gen: "int:1,7", Options: []config.Option{{Name: "min", Text: "5"}}, Dist: "zipf"},
		"2 3":                   {Gen: "int", Options: []config.Option{{Name: "min", Expr: "count / 2"}, {Name: "max", Expr: "count"}}},
		"NULL":                  {Gen: "int", Options: []config.Option{{Name: "min", Expr: "nothing + 1"}}},
		"a b":                   {Gen: "enum", Options: []config.Option{{Name: "values", Expr: "_pet.tags"}}},
		"go":                    {Func: func(_ *random.Rand, out *value.Value) { out.SetText("go") }},
		"2020-02-29 2020-03-01": {Gen: "date", Options: []config.Option{{Name: "min", Expr: "_born + years(20)"}, {Name: "max", Text: "2020-03-01"}}},
		`{"name":"cat","legs":4} {"name":"hen","legs":null}`: {Pick: "pets"},
	} {
		if got := distinct(f.texts(t, rule, 100)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestEachCycles(t *testing.T) {
	rule := config.Rule{Each: []value.Value{value.OfText("early"), value.OfText("late")}}
	if got := strings.Join(newFixture(t).texts(t, rule, 3), " "); got != "early late early" {
		t.Errorf("got %s", got)
	}
}

func TestObjectsAndArraysNest(t *testing.T) {
	part := config.Rule{Object: []config.Column{
		{Name: "n", Rule: config.Rule{Gen: "counter"}},
		{Name: "total", Rule: config.Rule{Expr: "n * count + year"}},
		{Name: "row", Rule: config.Rule{Expr: "row"}},
	}}
	car := config.Rule{Object: []config.Column{
		{Name: "year", Rule: config.Rule{Gen: "int:1990,2020"}},
		{Name: "note", Rule: config.Rule{Gen: "string", Nulls: new(0.5)}},
		{Name: "parts", Rule: config.Rule{Array: &config.Array{Of: part, Min: 1, Max: 3}}},
	}}
	nulls, seen := 0, map[int]bool{}
	for i, text := range newFixture(t).texts(t, car, 200) {
		var got struct {
			Year  int
			Note  *string
			Parts []struct{ N, Total, Row int }
		}
		if err := json.Unmarshal([]byte(text), &got); err != nil || len(got.Parts) < 1 || len(got.Parts) > 3 {
			t.Fatalf("%s: %v", text, err)
		}
		for _, p := range got.Parts {
			if seen[p.N] || p.Total != 3*p.N+got.Year || p.Row != i+1 {
				t.Fatalf("row %d is %s", i, text)
			}
			seen[p.N] = true
		}
		if got.Note == nil {
			nulls++
		}
	}
	if nulls < 70 || nulls > 130 {
		t.Errorf("%d of 200 notes are null", nulls)
	}
}

func TestMistakesNameTheirPlaceAndTheFix(t *testing.T) {
	f := newFixture(t)
	huge := config.Rule{Array: &config.Array{Of: config.Rule{Gen: "int"}, Max: 1000}}
	for want, rule := range map[string]config.Rule{
		`did you mean "integer"`: {Gen: "intger"},
		`did you mean "max"`:     {Gen: "int", Options: []config.Option{{Name: "mxa", Expr: "1"}}},
		`did you mean "pets"`:    {Pick: "pet"},
		`did you mean "zipf"`:    {Pick: "pets", Dist: "zip"},
		`no records`:             {Pick: "none"},
		`in row 1`:               {Gen: "int:max=1", Options: []config.Option{{Name: "min", Expr: "count"}}},
		`hidden column`:          {Object: []config.Column{{Name: "a", Rule: config.Rule{Ref: "t.id"}}}},
		`unique cannot`:          {Array: &config.Array{Of: config.Rule{Gen: "int:unique"}, Max: 2}},
		`100000 elements`:        {Array: &config.Array{Of: huge, Max: 1000}},
		`did you mean "price"`:   {Expr: "prcie * 2"},
		`did you mean "name"`:    {Expr: "_pet.nmae"},
		`did you mean "years"`:   {Expr: "_born + yearss(1)"},
		`generator is uuid()`:    {Expr: "uuid"},
		`at character`:           {Expr: "1 +"},
		`division by zero`:       {Expr: "price / 0"},
		`days(3)`:                {Expr: "_born + 3"},
		`does not take 2`:        {Expr: "upper(1, 2)"},
		`swap them`:              {Expr: "int(5, 1)"},
		`too many digits`:        {Expr: "reduce(1..100, #acc * #acc, 7)"},
		`1000000 steps`:          {Expr: "let a = 1..1000; all(a, all(a, all(a, true)))"},
		`steps for one value`:    {Expr: "reduce(1..100, [#acc, #acc], 1)"},
		`or texts smaller`:       {Expr: `reduce(1..100, #acc + #acc, "x")`},
	} {
		_, err := f.rows(rule, 1)
		if !errors.Is(err, message.ErrUsage) || !strings.HasPrefix(err.Error(), "seeder.yaml:7: ") || !strings.Contains(err.Error(), want) || strings.Count(err.Error(), "yaml") > 1 {
			t.Errorf("want %s, got %v", want, err)
		}
	}
}
