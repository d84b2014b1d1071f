package locale

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
	_ "time/tzdata"
	"unicode"
)

func TestEveryListOfEveryLocaleReads(t *testing.T) {
	for _, name := range Names() {
		loc := open(t, name)
		for _, list := range loc.Lists() {
			phrase, err := loc.Compile("{" + list + "}")
			if err != nil {
				t.Errorf("%s: %s: %v", name, list, err)
				continue
			}
			for subject := range uint64(50) {
				text := string(phrase.Append(nil, subject, 0))
				if text == "" || text != strings.TrimSpace(text) || strings.Contains(text, "  ") || strings.ContainsAny(text, "~|") {
					t.Fatalf("%s: %s gave %q", name, list, text)
				}
				// Only the locale's own lists count toward MaxRune, so the shared ones must not go beyond it.
				if strings.ContainsFunc(text, func(r rune) bool { return r > max(loc.MaxRune, unicode.MaxASCII) }) {
					t.Fatalf("%s: %s gave %q, beyond the locale's characters", name, list, text)
				}
			}
		}
		for list, load := range loc.lists {
			for _, row := range load().rows {
				if len(row) != len(load().fields) {
					t.Errorf("%s: %s has an entry with too many fields: %q", name, list, row)
				}
			}
		}
	}
	if widest := open(t, Default).MaxRune; widest > unicode.MaxASCII {
		t.Errorf("the default locale holds %q", widest)
	}
}

func TestLocalesAreVaried(t *testing.T) {
	for _, name := range Names() {
		least := map[string]int{"male": 60, "female": 60, "surname": 80, "city": 35}
		if name == Default {
			least = map[string]int{"male": 150, "female": 150, "surname": 300, "city": 120}
		}
		for list, want := range least {
			entries := open(t, name).Column(list, "")
			if distinct := len(slices.Compact(slices.Sorted(slices.Values(entries)))); distinct < want || distinct < len(entries) {
				t.Errorf("%s: %s has %d entries, %d of them distinct; want %d or more and no repeats", name, list, len(entries), distinct, want)
			}
		}
	}
}

func TestLookupListsDoNotRepeat(t *testing.T) {
	loc := open(t, Default)
	for list := range strings.FieldsSeq("category topic genre music_genre tag role permission status kind department team region badge skill reason job timezone " +
		"country country.code country.code3 currency currency.name currency.number language language.code language.code3 unit unit.code color color.hex media_type") {
		name, field, _ := strings.Cut(list, ".")
		entries := loc.Column(name, field)
		if distinct := len(slices.Compact(slices.Sorted(slices.Values(entries)))); distinct != len(entries) || distinct < 20 {
			t.Errorf("%s has %d entries, %d of them distinct", list, len(entries), distinct)
		}
	}
}

// A zone's offset follows its longitude to within a few hours, which catches a wrong zone or a lost sign.
func TestCitiesLieInTheirTimeZones(t *testing.T) {
	for _, name := range Names() {
		loc := open(t, name)
		for i, city := range loc.Column("city", "") {
			zone, zoneErr := time.LoadLocation(loc.Column("city", "zone")[i])
			latitude, latitudeErr := strconv.ParseFloat(loc.Column("city", "latitude")[i], 64)
			longitude, longitudeErr := strconv.ParseFloat(loc.Column("city", "longitude")[i], 64)
			if err := errors.Join(zoneErr, latitudeErr, longitudeErr); err != nil {
				t.Fatalf("%s: %v", city, err)
			}
			_, offset := time.Date(2024, time.January, 15, 0, 0, 0, 0, zone).Zone()
			if gap := float64(offset)/3600 - longitude/15; gap < -1 || gap > 1.7 || latitude < 20 || latitude > 70 {
				t.Errorf("%s at %v, %v is not in %v", city, latitude, longitude, zone)
			}
		}
	}
}
