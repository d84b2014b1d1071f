package gen

import (
	"errors"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/message"
)

// exhaustiveSpecs maps each spec to all its values, sorted and joined by spaces. The clock is 2025-06-15 12:00.
func exhaustiveSpecs() map[string]string {
	return map[string]string{
		"integer:min=-2;max=1":       "-1 -2 0 1",
		"int:min:10|max:12":          "10 11 12",
		"int: min = 1 ; max = 2;":    "1 2",
		"int:7,7":                    "7",
		"int:998,":                   "1000 998 999",
		"int:999":                    "1000 999",
		"int:,1;unique":              "0 1",
		"int:1,2|nulls:0.5":          "1 2",
		"float:1.5,1.5":              "1.5",
		"decimal:min=-0.01;max=0.01": "-0.01 0.00 0.01",
		"decimal:0.001,0.002":        "0.001 0.002",
		"decimal:min=0.95;max=1;minFractionDigits=0;maxFractionDigits=1": "1 1.0",
		"decimal:1e20,1e20":                            "100000000000000000000.00",
		"enum":                                         "bar baz foo",
		"enum:bug,feature":                             "bug feature",
		"randomElement:a, b;case=up":                   "A B",
		"enum:É,ß|case:down":                           "ß é",
		`enum:a\,b,c\;d=e,f\|g:h,i\\`:                  `a,b c;d=e f|g:h i\`,
		"enum:http://a,http://b":                       "http://a http://b",
		"enum:unique,case":                             "case unique",
		"string_list:values=a,b,c;possibility=50,0,50": "a c",
		"boolean":                                      "false true",
		"boolean:valTrue=Y;valFalse=N":                 "N Y",
		"value:value=a=b":                              "a=b",
		"value:a,b=c":                                  "a,b=c",
		"value:007":                                    "007",
		"string:length_min=2;length_max=2;char_list=aя": "aa aя яa яя",
		"file:values.txt":            "alpha beta gamma",
		"pick:pet_type.legs":         "2 4",
		"regex:a|b{1,2}":             "a b bb",
		`regex:a\|b;case=up`:         "A|B",
		`regex:pattern:a\|b|case:up`: "A B",
		"regex:[a-gA-F_]":            "A B C D E F _ a b c d e f g",
		"regex:k=[01]":               "k=0 k=1",
		"complex:template={int:min=1;max=2}{enum:a,b};case=up": "1A 1B 2A 2B",
		"date:2020-02-28,2020-03-01":                           "2020-02-28 2020-02-29 2020-03-01",
		"date:min=now -50 year;max=now -50 years":              "1975-06-15",
		"date:-2d":             "2025-06-13 2025-06-14 2025-06-15",
		"date:1 month ago,-1M": "2025-05-15",
		"date:min=2020-01-05;max=05.01.2020;format=d.m.Y":                "05.01.2020",
		"date:2020-01-05,2020-01-05,Jan_2":                               "Jan 5",
		`date:2020-01-02,2020-01-02,D\TjS`:                               "ThuT2nd",
		"time:min=12:30;max=12:30:01":                                    "12:30:00 12:30:01",
		"time:min=23:58;seconds=0":                                       "23:58 23:59",
		"time:min:1455512165|max:1455512165|format:simple|zone:EST":      "2016-02-14 23:56:05",
		"time:min=0;max=1":                                               "1970-01-01 00:00:00 1970-01-01 00:00:01",
		"datetime:min=2020-01-01 23:59:59;max=2020-01-02T01:00:00+01:00": "2020-01-01 23:59:59 2020-01-02 00:00:00",
		"datetime:date_min=1969-12-31;date_max=1970-01-01;time_min=09:00;time_max=09:00:59;date_format=d.m.Y;seconds=false": "01.01.1970 09:00 31.12.1969 09:00",
		"timestamp:now,now":                   "1749988800",
		"now":                                 "2025-06-15 12:00:00",
		"now:format=simple":                   "2025-06-15 12:00:00",
		"now:format:simpletz|zone:Asia/Tokyo": "2025-06-15 21:00:00 +0900",
		"now:format=15:04;zone=-03:30":        "08:30",
		"year:2024":                           "2024 2025",
	}
}

func TestSpecsGiveExactlyTheirValues(t *testing.T) {
	registry := testRegistry(t)
	for spec, want := range exhaustiveSpecs() {
		texts := drawTexts(t, registry, spec, 200)
		if got := strings.Join(slices.Compact(slices.Sorted(slices.Values(texts))), " "); got != want {
			t.Errorf("%s gave %s, want %s", spec, got, want)
		}
	}
}

func TestBadSpecsSayWhatToChange(t *testing.T) {
	registry := testRegistry(t)
	for spec, want := range map[string]string{
		"emial": `did you mean "email"`, "int:mni=1": `did you mean "min"`, "int:min:1|mxa:2": `did you mean "max"`,
		"enum:valeus=a": `did you mean "values"`, "enum:a;nuls=1": `did you mean "nulls"`, "regex:a;nuls=1": `did you mean "nulls"`,
		"uuid:dist=zipf": `unknown option "dist"`, "int:dist=zip": `did you mean "zipf"`, "int:locale=xx": "unknown locale",
		"": "not a generator spec", "uuid:5": "expected an option", "int:1,2,3": "too many values", "int:x": "whole number",
		"int:1.5": "whole number", "int:5,1": "swap them", "int:min=1;min=2": "twice", "int:nulls=20": "from 0 to 1",
		"float:NaN,1": "must be a number", "decimal:min=0.11;max=0.12;maxFractionDigits=1": "raise maxFractionDigits",
		"enum:a,b;possibility=1": "one for each", "string:char_list=": "is empty", "ascii:1e9": "length must be",
		"date:2020-02-30": "must be a date", "date:-9000y": "years 1 to 9999", "date:format=yyyy-MM-dd": "PHP letters",
		"time:min=25:00": "time of day", "now:zone=Mars": "unknown zone", "now:zone=Local": "unknown zone",
		"datetime:2020-01-01 10:00,2020-01-01 11:00;time_min=12:00": "widen",
		"counter:template=x": "needs a #", "file:value.txt": "values.txt", "pick:pet_type.nam": `did you mean "name"`,
		"regex:(": "bad pattern", "regex:a^b": "no text fits", "lettern:1e9": "too large", "randomint": "randomint:1,5,10",
		"csv:fields=year": "no clock",
	} {
		if _, err := registry.Compile(spec); !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", spec, err, want)
		}
	}
}

func FuzzSpec(f *testing.F) {
	registry := testRegistry(f)
	for spec := range exhaustiveSpecs() {
		f.Add(spec)
	}
	for _, def := range registry.Definitions() {
		if def.Example != "" {
			f.Add(def.Example)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(Normalize(text), "file") && strings.ContainsAny(text, `/\`) {
			t.Skip("would read outside testdata")
		}
		spec, err := registry.Parse(text)
		var g *Generator
		if err == nil {
			g, err = spec.Build()
		}
		if err == nil {
			checkDescription(t, text, g, 3)
		} else if !errors.Is(err, message.ErrUsage) {
			t.Fatal(err)
		}
	})
}

func parseSpec(t *testing.T, text string) *Spec {
	t.Helper()
	spec, err := testRegistry(t).Parse(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return spec
}

func TestWithSetsAnOptionOnACopy(t *testing.T) {
	for _, c := range []struct{ spec, option, text, want string }{
		{"int:5,9", "max", "5", "5"},
		{"string:1,1", "chars", ";", ";"},
		{"enum", "values", "a, a", "a"},
		{"value:a", "CASE", "Up", "A"},
	} {
		original := parseSpec(t, c.spec)
		before := maps.Clone(original.given)
		changed, err := original.With(c.option, c.text)
		if err != nil {
			t.Fatalf("%+v: %v", c, err)
		}
		g, err := changed.Build()
		if err != nil {
			t.Fatalf("%+v: %v", c, err)
		}
		if got := drawRows(g, 1)[0].String(); got != c.want || !reflect.DeepEqual(original.given, before) {
			t.Errorf("%+v: got %q, and the original has %v", c, got, original.given)
		}
	}
	for option, want := range map[string]string{"mxa": `int: unknown option "mxa"; did you mean "max"?`, "max": "int: max must be a whole number"} {
		if _, err := parseSpec(t, "int").With(option, "x"); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", option, err, want)
		}
	}
}

func TestWithValuesTakesThemAsTheyAre(t *testing.T) {
	spec, err := parseSpec(t, "enum").WithValues([]string{"a,b", " c"})
	if err != nil {
		t.Fatal(err)
	}
	if got := spec.args().List("values"); !slices.Equal(got, []string{"a,b", " c"}) {
		t.Errorf("got %q", got)
	}
	for name, want := range map[string]string{"uuid": "takes no values", "ascii": "too many values: it takes length", "date": "too many"} {
		if _, err := parseSpec(t, name).WithValues([]string{"1", "2", "3", "4"}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", name, err, want)
		}
	}
}

func TestModifiersAreThoseOfTheBuiltGenerator(t *testing.T) {
	for _, c := range []struct {
		spec   string
		nulls  *float64
		unique bool
	}{
		{"int", nil, false},
		{"int:unique", nil, true},
		{"int:unique=no;nulls=0", new(0.0), false},
		{"email:nulls=0.25;unique", new(0.25), true},
	} {
		spec := parseSpec(t, c.spec)
		if nulls, unique := spec.Modifiers(); !reflect.DeepEqual(nulls, c.nulls) || unique != c.unique {
			t.Errorf("%s: Modifiers gave %v, %v", c.spec, nulls, unique)
		}
		if g, err := spec.Build(); err != nil || !reflect.DeepEqual(g.Nulls, c.nulls) || g.Unique != c.unique {
			t.Errorf("%s: Build gave %+v, %v", c.spec, g, err)
		}
	}
}
