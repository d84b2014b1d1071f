package gen

import (
	"net/netip"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/value"
)

func TestEveryExampleDrawsItsKind(t *testing.T) {
	registry := testRegistry(t)
	for _, def := range registry.Definitions() {
		spec := def.Example
		if spec == "" {
			spec = def.Name
		}
		g, err := registry.Compile(spec)
		if err != nil {
			t.Errorf("%s: %v", spec, err)
			continue
		}
		for _, v := range drawRows(g, 20) {
			if v.IsNull() || g.Kind != value.Null && v.Kind != g.Kind {
				t.Errorf("%s gave %v of kind %d, not %d", spec, v, v.Kind, g.Kind)
			}
		}
	}
}

// The names that users of fakedata, FastFaker and PHP's Faker already type are in testdata/names.txt.
func TestTheNamesOfOtherToolsGiveValues(t *testing.T) {
	names, err := os.ReadFile("testdata/names.txt")
	if err != nil {
		t.Fatal(err)
	}
	registry := testRegistry(t)
	for name := range strings.FieldsSeq(string(names)) {
		if texts := drawTexts(t, registry, name, 40); slices.Contains(texts, "") || len(slices.Compact(texts)) < 2 {
			t.Errorf("%s gave %q", name, texts)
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

func TestNobodyRealIsContacted(t *testing.T) {
	phones := map[string]string{
		"en_US": `1\d{3}55501\d\d`,
		"en_GB": `44(7700900|2079460|1(1[3-8]|[2-6]1)4960|1914980|1632960)\d{3}`,
		"de_DE": `49(3023125|6990009|4066969|2214710|8999998)\d{3}`,
		"fr_FR": `33(19900|26191|35301|46571|53649|63998)\d{4}`,
	}
	for in, want := range phones {
		for _, row := range drawTable(t, in, 200, "phone:format=0", "url", "domain", "phrase:company_email") {
			reserved := regexp.MustCompile(`[/.]example\.(com|org|net)(/|$)`)
			if !regexp.MustCompile("^"+want+"$").MatchString(row[0]) || !reserved.MatchString(row[1]) || !reserved.MatchString(row[2]) || !reserved.MatchString(row[3]) {
				t.Fatalf("%s: %q are not all reserved", in, row)
			}
		}
	}
	seen := map[string]bool{}
	for _, row := range drawTable(t, "", 2000, "ipv4", "ipv6", "ipv4:in_order") {
		for i, ranges := range []string{"192.0.2.0/24 198.51.100.0/24 203.0.113.0/24", "2001:db8::/32", "192.0.2.0/24 198.51.100.0/24 203.0.113.0/24 10.0.0.0/8"} {
			address := netip.MustParseAddr(row[i])
			if address.String() != row[i] || !slices.ContainsFunc(strings.Fields(ranges), func(r string) bool { return netip.MustParsePrefix(r).Contains(address) }) {
				t.Fatalf("%s is not in %s", row[i], ranges)
			}
		}
		seen[row[2]] = true
	}
	if len(seen) != 2000 {
		t.Errorf("ipv4:in_order gave %d addresses in 2000 rows", len(seen))
	}
}

func TestRealisticOptions(t *testing.T) {
	for spec, want := range map[string]string{
		"phone.gb":                                 `\+44 [\d ]+`,
		"phone.44":                                 `\+44 [\d ]+`,
		"phone.it":                                 `\+39 [\d ]+`,
		"phone:length_max=12":                      `\+1\d{10}`,
		"phone.local:5":                            `\d{5}`,
		"ru_city:postcode=101000":                  `Москва`,
		"en_city:postcode=s1 2ab":                  `Sheffield`,
		"en_city:postcode=SW1A 1AA":                `London`,
		"city:postcode=98101":                      `Seattle`,
		"person:format=%l {x} %f1.%m1.":            `\w+ \{x\} [A-Z]\.[A-Z]\.`,
		"firstname:language=Russian;sex=f":         `\p{Cyrillic}+`,
		"firstname:language=klingon":               `[A-Za-z]+`,
		"email:domain_list=a.test,b.test":          `[a-z._]+@[ab]\.test`,
		"email:length_max=16":                      `[a-z]{1,4}@example\.\w{3}`,
		"domain:tld_list=.ru;skip_www=false":       `www\.[a-z-]+\.ru`,
		"domain:char_list=a-;char_list_edge=x":     `x[a-]{3,7}x\.example\.\w+`,
		"image_url:320,240,Big Cats":               `https://images\.example\.com/320/240/big-cats/\d+\.jpg`,
		"country:case=down":                        `[a-z]{2}`,
		"phrase:comment;as=html;length_max=40":     `<p>.{1,33}</p>`,
		"wkt:PointZM":                              `POINT ZM \(-\d+\.\d+ \d+\.\d+ 10 1\)`,
		"vector:2":                                 `\[-?0\.\d{4},-?0\.\d{4}\]`,
		"vector:2;sparse":                          `\{1:-?0\.\d{4},2:-?0\.\d{4}\}/2`,
		"year.offset:1,2":                          `202[67]`,
		"product.price:1":                          `[0-8]\.\d\d`,
		"price:2.5,2.6":                            `2\.(5\d|60)`,
		`json:like={"on": true\, "n": [10\, "x"]}`: `\{"on": (true|false), "n": \[(5|10|11|20), "x"\]\}`,
	} {
		for _, row := range drawTable(t, "", 40, spec) {
			if !regexp.MustCompile("^(" + want + ")$").MatchString(row[0]) {
				t.Fatalf("%s gave %q, not %s", spec, row[0], want)
			}
		}
	}
}

func TestRealisticMistakesAreNamed(t *testing.T) {
	for spec, want := range map[string]string{
		"phrase:tiket.title":        `did you mean "ticket.title"?`,
		"phrase:{x}":                `is not the name of a list`,
		"en_city:postcode=ZZ1":      `has no city near the postcode`,
		"phone:country_list=seven":  `country_list takes numbers`,
		"email:domain_list=a.test,": `domain_list has an empty value`,
		"person:format=name":        `has no name in it`,
		"gender:values=M":           `the male and the female value`,
		"wkt:pont":                  `did you mean "POINT"?`,
		"price:5,1":                 `swap them`,
		"json:like={":               `like must be JSON`,
		"word:3,5":                  `swap them`,
	} {
		if _, err := testRegistry(t).Compile(spec); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v, not an error with %s", spec, err, want)
		}
	}
}

func hotSpecs() []string {
	return []string{"int", "int:dist=zipf", "float", "decimal", "boolean", "enum", "counter:template=u#", "string:case=up", "date", "datetime", "uuid"}
}

func TestHotGeneratorsDoNotAllocate(t *testing.T) {
	for _, spec := range hotSpecs() {
		g, err := testRegistry(t).Compile(spec)
		if err != nil {
			t.Fatal(err)
		}
		r, out := new(random.Rand), &value.Value{B: make([]byte, 0, 256)}
		if allocations := testing.AllocsPerRun(100, func() { g.Draw(r, out) }); allocations > 0 {
			t.Errorf("%s allocates %v times", spec, allocations)
		}
	}
}

func BenchmarkDraw(b *testing.B) {
	for _, spec := range append(hotSpecs(), `regex:[A-Z]{2}-\d{4}`, "complex:{enum}-####", "beername") {
		b.Run(spec, func(b *testing.B) {
			g, err := testRegistry(b).Compile(spec)
			if err != nil {
				b.Fatal(err)
			}
			r, out := new(random.Rand), new(value.Value)
			for b.Loop() {
				g.Draw(r, out)
			}
		})
	}
}

func realisticHotSpecs() []string {
	return strings.Fields("firstname person email username phone street city postcode latitude company product.name product.description product.price price " +
		"product.name:as=slug phrase:sku sentence text url ipv4 json password.hash")
}

func TestRealisticGeneratorsDoNotAllocate(t *testing.T) {
	for _, spec := range realisticHotSpecs() {
		g, err := testRegistry(t).Compile(spec)
		if err != nil {
			t.Fatal(err)
		}
		r, cell := new(random.Rand), &value.Value{B: make([]byte, 0, 1024)}
		if n := testing.AllocsPerRun(100, func() { r.Subject++; g.Draw(r, cell) }); n > 0 {
			t.Errorf("%s allocates %v times a value", spec, n)
		}
	}
}

func BenchmarkRealistic(b *testing.B) {
	for _, spec := range realisticHotSpecs() {
		b.Run(spec, func(b *testing.B) {
			g, err := testRegistry(b).Compile(spec)
			if err != nil {
				b.Fatal(err)
			}
			var r random.Rand
			var cell value.Value
			for b.Loop() {
				r.Subject++
				g.Draw(&r, &cell)
			}
		})
	}
}

// Any worker may make any row, so a value may not depend on the rows drawn before it or on what its buffer held.
func TestEveryGeneratorIsAPureFunction(t *testing.T) {
	const rows = 8
	registry := testRegistry(t)
	for _, def := range builtinDefinitions() {
		g, err := registry.Compile(def.ExampleSpec())
		if err != nil {
			t.Fatal(err)
		}
		var r random.Rand
		reused := value.OfText("left over from another column")
		for row, want := range slices.Backward(drawRows(g, rows)) {
			r.Reset(1, int64(row))
			r.Subject = random.Mix(2, uint64(row))
			g.Draw(&r, &reused)
			if reused.String() != want.String() {
				t.Errorf("%s gave %q and then %q in row %d", def.Name, want, reused, row)
			}
		}
	}
}

func TestEveryDefinitionDescribesItself(t *testing.T) {
	for _, def := range builtinDefinitions() {
		if def.Group == "" || def.Summary == "" {
			t.Errorf("%s lacks a group or a summary", def.Name)
		}
		for _, option := range def.Options {
			if option.Summary == "" {
				t.Errorf("%s: %s lacks a summary", def.Name, option.Name)
			}
			if _, err := option.check(option.Default); option.Default != "" && err != nil {
				t.Errorf("%s: its own default is refused: %v", def.Name, err)
			}
		}
	}
}
