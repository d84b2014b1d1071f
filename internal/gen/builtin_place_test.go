package gen

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/gen/locale"
	"github.com/seeder/seeder/internal/value"
)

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

func TestStatesInOrderAgreeAndDoNotRepeat(t *testing.T) {
	loc := localeFor(t, "de_DE")
	codes := map[string]string{}
	for i, state := range loc.Column("city", "state") {
		codes[state] = loc.Column("city", "state_code")[i]
	}
	for _, row := range drawTable(t, "de_DE", len(codes), "state:in_order", "state.code:in_order") {
		if codes[row[0]] != row[1] {
			t.Errorf("%q is a repeat, or has the wrong code", row)
		}
		delete(codes, row[0])
	}
}

func TestPostalMatch(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want int
	}{
		{"98101", "98199", 3},
		{"98101", "9", 1},
		{"98101", "10001", 0},
		{"S1 2AB", "S10 2AB", 2},
		{"S1 2AB", "SE1 2AB", 0},
	} {
		if got := postalMatch(c.a, c.b); got != c.want {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}
