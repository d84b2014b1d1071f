package gen

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/value"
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

func TestSpecsGiveTheirShape(t *testing.T) {
	const hex, word, russian = `[0-9a-f]`, `\p{Lu}[\pL'’ -]+`, `[А-ЯЁ][а-яё-]+`
	uuid := func(version string) string {
		return hex + `{8}-` + hex + `{4}-` + version + hex + `{3}-[89ab]` + hex + `{3}-` + hex + `{12}`
	}
	registry := testRegistry(t)
	for spec, shape := range map[string]string{
		"int": `\d{1,3}|1000`, "double": `\d\d?\.\d+`, "decimal": `\d+\.\d\d`, "randomNumber:4": `[1-9]\d{3}`,
		"date": `202[45]-\d\d-\d\d`, "time": `\d\d:\d\d:\d\d`, "dateTime": `202[45]-\d\d-\d\d \d\d:\d\d:\d\d`,
		"ascii": `[A-Za-z0-9]{2}`, "ascii:length:9": `[A-Za-z0-9]{9}`, "unicode": `[^\x00-\x7f]{2}`, "unicode:length=5": `\pL{5}`,
		"guid": uuid("4"), "uuid": uuid("4"), "uuidv1": uuid("1"), "uuidv4": uuid("4"), "uuidv6": uuid("6"), "uuidv7": uuid("7"),
		"md5": hex + `{32}`, "sha256": hex + `{64}`, `regex:(?=.*\d)[a-z0-9]{6}`: `.*\d.*`,
		"paragraph:words_min=3;words_max=4":                                        `\S+( \S+){2,3}`,
		"paragraph:words_min=2;words_max=2;length_min=3;length_max=3;char_list=xy": `(?i)[xy]{3} [xy]{3}\.?`,
		"text:20": `.{1,20}`,
		"phone:country_list=7;region_list=495;format=1": `\+7 \(495\) \d{3}-\d\d-\d\d`,
		"phone:format=0": `\d+`,
		"phone":          `.*\d[ -]\d.*`, "phone.code": `\+?\d+`, "phone.local": `[\d ()-]+`, "phone.gb": `(\+44|0)[\d ()-]+`,
		"domain:tld_list=org,net;char_list=ab-;char_list_edge=c;skip_www=1": `c([ab-]*c)?\.(org|net)`,
		"email:domain_list=a.test,b.test":                                   `[^@ ]+@[ab]\.test`,
		"firstname:sex=f;language=romanian":                                 word, "lastname:language=klingon": word,
		"person:sex=m;format=%f1 %m1 %l": `\p{Lu}\.? \p{Lu}\.? ` + word,
		"ru_person:sex=f":                russian + ` ` + russian + ` ` + russian + `на`, "en_person": word,
		"address:show_flat=1": `.*\d.*`, "en_address": `.*\d.*`, "ru_address": `.*[а-я].*`, "en_city": word, "ru_city": `.*[а-я].*`,
		"en_street": `.*[a-z].*`, "ru_street": `.*[а-я].*`, "en_postcode": `[A-Z]{1,2}\d[A-Z\d]? \d[A-Z]{2}`, "ru_postcode": `\d{6}`,
		"ru_city:postcode=190000": `Санкт-Петербург`, "city:locale=ru_RU": `.*[а-я].*`,
		"country": `.*[a-z].*`, "country.code": `[A-Z]{2}`, "country:case:down": `[a-z]{2}`,
		"image_url:width=64;height=48;category=cats": `https://.*(64.*48.*cats|cats.*64.*48).*`,
		"creditcardexp": `(0[1-9]|1[0-2])/(2[6-9]|3[0-5])`, "timezone": `\w+/.+|\w+`,
	} {
		pattern := regexp.MustCompile(`^(?:` + shape + `)$`)
		texts := drawTexts(t, registry, spec, 50)
		if at := slices.IndexFunc(texts, func(text string) bool { return !pattern.MatchString(text) }); at >= 0 {
			t.Errorf("%s gave %q", spec, texts[at])
		}
	}
}

func TestCountersCountRows(t *testing.T) {
	for spec, want := range map[string]string{
		"counter": "1 2", "cnt:start=9;tpl=u#": "u9 u10", `increment_id:template=\##-#`: "#1-1 #2-2",
		"uuidv7": "01977375-f600- 01977375-f601-",
	} {
		texts := drawTexts(t, testRegistry(t), spec, 2)
		for i, prefix := range strings.Fields(want) {
			if !strings.HasPrefix(texts[i], prefix) {
				t.Errorf("%s gave %q, want %s", spec, texts, want)
			}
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

func TestEscapedTextComesBackWhole(t *testing.T) {
	registry := testRegistry(t)
	for _, text := range []string{`a,b;max=1|c:d`, ` x `, `\`, `\ `, `C:\dir\,`, "case=up"} {
		for _, spec := range []string{"value:value=", "enum:", "enum:values="} {
			if got := drawTexts(t, registry, spec+Escape(text)+";nulls=0", 1)[0]; got != text {
				t.Errorf("%s%s gave %q", spec, Escape(text), got)
			}
		}
	}
	if got := drawTexts(t, registry, RegexSpec(`\.;case=up\\`), 1)[0]; got != `.;case=up\` {
		t.Errorf("the pattern gave %q", got)
	}
}

// checkDescription draws from a generator and holds it to what it says of itself.
func checkDescription(t *testing.T, spec string, g *Generator, count int) {
	t.Helper()
	for _, v := range drawRows(g, count) {
		listed := g.Choices == nil || slices.ContainsFunc(g.Choices, func(c value.Value) bool { return c.String() == v.String() })
		if !listed || g.Kind != value.Null && v.Kind != g.Kind || !g.Min.IsNull() && lessThan(&v, &g.Min) || !g.Max.IsNull() && lessThan(&g.Max, &v) {
			t.Fatalf("%q gave %v, outside its own description", spec, v)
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
