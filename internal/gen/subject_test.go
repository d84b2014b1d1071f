package gen

import (
	"slices"
	"testing"
)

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

func TestANarrowCharsetGetsALocaleThatItHolds(t *testing.T) {
	for _, c := range []struct{ in, charset, gives string }{{"ru_RU", "latin1", "en_US"}, {"ro_RO", "latin1", "en_US"}, {"de_DE", "latin1", "de_DE"}, {"fr_FR", "latin1", "fr_FR"}, {"de_DE", "ascii", "en_US"}} {
		if got, want := drawTable(t, c.in, 20, "person:charset="+c.charset), drawTable(t, c.gives, 20, "person"); !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("%s in %s gave %q, not the names of %s", c.in, c.charset, got, c.gives)
		}
	}
}

func TestEachUseOfAGeneratorHasItsOwnSubject(t *testing.T) {
	subjects := Subjects{}
	for _, use := range []struct {
		spec string
		want uint64
	}{
		{"firstname", 0},
		{"lastname", 0},
		{"name.first:case=up", 1},
		{"firstname:of=boss", 0},
		{"pick:pet_type.name", 0},
		{"pick:pet_type.legs", 0},
		{"pick:pet_type.name", 1},
	} {
		if got := subjects.Next(parseSpec(t, use.spec)); got != use.want {
			t.Errorf("%s is use %d, want %d", use.spec, got, use.want)
		}
	}
}
