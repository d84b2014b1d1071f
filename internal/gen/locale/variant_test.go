package locale

import (
	"slices"
	"strings"
	"testing"
)

const towns = "\n@town name | state\nAyr | north *5\nBath | south\nCork | north\n"

func TestVariantsLeaveTheirLocaleAsItWas(t *testing.T) {
	loc := localeOf(towns)
	isNorth := func(state string) bool { return state == "north" }
	for name, c := range map[string]struct {
		variant    *Locale
		text, want string
	}{
		"Where":    {loc.Where("town", "state", isNorth).InOrder("town"), "{town}", "Ayr Cork Ayr Cork"},
		"With":     {loc.InOrder("town").With("town", []string{"{x}", "a~b"}), "{town}", "{x} a~b {x} a~b"},
		"Distinct": {loc.Distinct("region", "town", "state", "name").InOrder("region"), "{region}:{region.name}", "north:Ayr south:Bath north:Ayr south:Bath"},
		"InOrder":  {loc.InOrder("town"), "{town}", "Ayr Bath Cork Ayr"},
	} {
		if got := strings.Join(texts(t, c.variant, c.text, 4), " "); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
	if got := loc.Lists(); !slices.Equal(got, []string{"town", "town.state"}) || loc.Size("town") != 3 {
		t.Errorf("the locale has %q, and %d towns", got, loc.Size("town"))
	}
}

func TestAPickerPicksWhatAPhraseDoes(t *testing.T) {
	for _, loc := range []*Locale{localeOf(towns), localeOf(towns).InOrder("town")} {
		picker := loc.Picker("town")
		for row, want := range texts(t, loc, "{town}", 100) {
			if got := loc.Column("town", "")[picker.Pick(uint64(row), int64(row))]; got != want {
				t.Fatalf("row %d: the picker has %s, and the phrase %s", row, got, want)
			}
		}
	}
}
