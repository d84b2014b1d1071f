package gen

import (
	"encoding/json"
	"math"
	"math/big"
	"net/netip"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/crypto/bcrypt"

	"github.com/seeder/seeder/internal/gen/locale"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/value"
)

// drawTable returns rows with a cell for each spec. As in a table, the cells of a row share only their subject.
func drawTable(t testing.TB, in string, count int, specs ...string) [][]string {
	t.Helper()
	registry, err := NewRegistry(Settings{Now: testNow(), Locale: in})
	if err != nil {
		t.Fatal(err)
	}
	rows := make([][]string, count)
	for column, spec := range specs {
		g, err := registry.Compile(spec)
		if err != nil {
			t.Fatal(err)
		}
		var r random.Rand
		var cell value.Value
		for i := range rows {
			r.Reset(uint64(column+1)<<32, int64(i))
			r.Subject = random.Mix(7, uint64(i))
			g.Draw(&r, &cell)
			rows[i] = append(rows[i], cell.String())
		}
	}
	return rows
}

func localeFor(t *testing.T, in string) *locale.Locale {
	t.Helper()
	loc, err := new(locale.Loader).Open(in)
	if err != nil {
		t.Fatal(err)
	}
	return loc
}

func TestAPersonAgreesInEveryLocale(t *testing.T) {
	for _, in := range locale.Names() {
		loc, people := localeFor(t, in), map[string]bool{}
		for _, row := range drawTable(t, in, 1000, "firstname", "lastname", "person", "gender", "email", "username", "lastname:as=key") {
			first, last, full, sex, email, login, latin := row[0], row[1], row[2], row[3], row[4], row[5], strings.ReplaceAll(row[6], "_", "")
			fits := slices.ContainsFunc(loc.Column(sex, ""), func(entry string) bool { return strings.Split(entry, "~")[0] == first })
			if !fits || !strings.Contains(full, first) || !strings.Contains(full, last) || !strings.HasSuffix(login, latin) ||
				!regexp.MustCompile(`^[a-z._]+`+latin+`@example\.(com|org|net)$`).MatchString(email) {
				t.Fatalf("%s: %q do not describe one person", in, row)
			}
			people[full] = true
		}
		if len(people) < 920 {
			t.Errorf("%s: a thousand rows hold only %d names", in, len(people))
		}
	}
}

func TestRussianNamesAgreeInGender(t *testing.T) {
	for sex, want := range map[string]string{"m": `^\S+[вн] \S+ \S+ич$`, "f": `^\S+[вн]а \S+ \S+вна$`} {
		for _, row := range drawTable(t, "", 200, "ru_person:sex="+sex) {
			if !regexp.MustCompile(want).MatchString(row[0]) {
				t.Fatalf("sex=%s gave %q", sex, row[0])
			}
		}
	}
}

func TestAnAddressAgreesInEveryLocale(t *testing.T) {
	for _, in := range locale.Names() {
		loc := localeFor(t, in)
		for _, row := range drawTable(t, in, 300, "city", "state.code", "timezone:of=address", "latitude", "postcode", "street", "address", "country.code:of=address") {
			at := slices.IndexFunc(loc.Column("city", ""), func(entry string) bool { return strings.Split(entry, "~")[0] == row[0] })
			centre, _ := value.ParseNumber(loc.Column("city", "latitude")[at])
			latitude, _ := value.ParseNumber(row[3])
			area, _, _ := strings.Cut(loc.Column("city", "postcode")[at], "{")
			if row[1] != loc.Column("city", "state_code")[at] || row[2] != loc.Column("city", "zone")[at] || math.Abs(latitude.Float()-centre.Float()) > 0.02 ||
				!strings.HasPrefix(row[4], area) || !strings.Contains(row[6], row[4]) || !strings.Contains(row[6], row[5]) || row[7] != in[3:] {
				t.Fatalf("%s: %q do not describe one place", in, row)
			}
		}
	}
}

func TestSubjectsAreKeptApart(t *testing.T) {
	for _, pair := range [][]string{{"city:of=billing", "city:of=shipping"}, {"person:of=any", "person:of=any"}, {"phone", "phone"}} {
		same := 0
		for _, row := range drawTable(t, "", 200, pair...) {
			if row[0] == row[1] {
				same++
			}
		}
		if same > 10 {
			t.Errorf("%q are the same in %d of 200 rows", pair, same)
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

func TestPasswordHashIsOfThePassword(t *testing.T) {
	row := drawTable(t, "", 1, "password.hash", "password.hash:60", "password.hash:59", "password.hash:32", "password.hash:20")[0]
	if err := bcrypt.CompareHashAndPassword([]byte(row[0]), []byte("password")); err != nil {
		t.Error(err)
	}
	if want := []string{row[0], row[0], "5baa61e4c9b93f3f0682250b6cf8331b7ee68fd8", "5f4dcc3b5aa765d61d8327deb882cf99", "password"}; !slices.Equal(row, want) {
		t.Errorf("got %q, want %q", row, want)
	}
}

func TestANarrowCharsetGetsALocaleThatItHolds(t *testing.T) {
	for _, c := range []struct{ in, charset, gives string }{{"ru_RU", "latin1", "en_US"}, {"ro_RO", "latin1", "en_US"}, {"de_DE", "latin1", "de_DE"}, {"fr_FR", "latin1", "fr_FR"}, {"de_DE", "ascii", "en_US"}} {
		if got, want := drawTable(t, c.in, 20, "person:charset="+c.charset), drawTable(t, c.gives, 20, "person"); !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("%s in %s gave %q, not the names of %s", c.in, c.charset, got, c.gives)
		}
	}
}

func TestTextEndsOnAWord(t *testing.T) {
	for _, row := range drawTable(t, "ru_RU", 300, "text:of=a", "text:40;of=a", "text:120;of=a", "address", "address:length_max=12", "text:1000") {
		for _, cut := range []struct {
			whole, part string
			most        int
		}{{row[0], row[1], 40}, {row[0], row[2], 120}} {
			if rest, starts := strings.CutPrefix(cut.whole, cut.part); !starts || len(cut.part) > cut.most || rest != "" && !strings.ContainsAny(rest[:1], " ,") {
				t.Fatalf("%q was cut to %q", cut.whole, cut.part)
			}
		}
		if !utf8.ValidString(row[4]) || utf8.RuneCountInString(row[4]) > 12 || len(row[5]) < 500 || len(row[5]) > 1000 {
			t.Fatalf("lengths are off in %q", row[4:])
		}
	}
}

func TestWordsAreCounted(t *testing.T) {
	for _, row := range drawTable(t, "", 300, "sentence:5", "paragraph:words_min=3;words_max=7", "paragraph:100,100", "paragraph:2,2;length_min=3;length_max=3;char_list=x") {
		if n := len(strings.Fields(row[1])); len(strings.Fields(row[0])) != 5 || n < 3 || n > 7 || len(strings.Fields(row[2])) != 100 || row[3] != "xxx xxx" {
			t.Fatalf("got %q", row)
		}
	}
}

func TestAProductAndABillAgree(t *testing.T) {
	for _, row := range drawTable(t, "", 2000, "product.name", "product.description", "product.name:as=slug", "product.price", "bill", "bill:tax", "bill:discount", "bill:subtotal,tax,discount") {
		words := strings.Fields(strings.ToLower(row[0]))
		var amounts [5]value.Value
		for i := range amounts {
			amounts[i], _ = value.ParseNumber(row[3+i])
		}
		if !strings.Contains(row[1], words[len(words)-1]) || row[2] != strings.Join(words, "-") || amounts[0].N < LeastProductPrice*100 || amounts[0].N > MostProductPrice*100 ||
			amounts[1].N+amounts[2].N-amounts[3].N != amounts[4].N || amounts[4].N > MostBill*100 {
			t.Fatalf("%q do not agree", row)
		}
	}
}

func TestCheckDigits(t *testing.T) {
	for _, row := range drawTable(t, "", 200, "isbn", "barcode:in_order", "iban") {
		for _, code := range row[:2] {
			sum := 0
			for i, c := range code {
				sum += int(c-'0') * []int{1, 3}[i%2]
			}
			if len(code) != 13 || sum%10 != 0 {
				t.Fatalf("%s fails its check", code)
			}
		}
		if n, _ := new(big.Int).SetString(row[2][4:]+"1314"+row[2][2:4], 10); n.Mod(n, big.NewInt(97)).Int64() != 1 {
			t.Fatalf("%s fails its check", row[2])
		}
	}
}

func TestDocumentsAreValid(t *testing.T) {
	kinds := testRegistry(t).Lookup("json").Options[0].OneOf
	for _, in := range locale.Names() {
		for _, kind := range kinds {
			for _, row := range drawTable(t, in, 30, "json:"+kind, "json:"+kind+";length_max=12") {
				if !json.Valid([]byte(row[0])) || !json.Valid([]byte(row[1])) || len(row[1]) > 12 {
					t.Fatalf("%s: json:%s gave %q", in, kind, row)
				}
			}
		}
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
