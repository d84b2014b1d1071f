package gen

import (
	"fmt"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/gen/random"
)

func TestTextKeepsToAnyLengths(t *testing.T) {
	var r random.Rand
	for _, in := range []string{"en_US", "ru_RU", "ja_JP"} {
		for _, spec := range []string{"person:of=a", "city:of=any", "address:of=a", "text:of=a", "title:as=slug", "url:of=any", "phrase:comment;as=html"} {
			for range 5 {
				least := r.IntN(80)
				most := least + 8 + r.IntN(20)
				limited := fmt.Sprintf("%s;length_min=%d;length_max=%d", spec, least, most)
				for _, row := range drawTable(t, in, 20, limited) {
					if n := utf8.RuneCountInString(row[0]); n < least || n > most || !utf8.ValidString(row[0]) {
						t.Fatalf("%s in %s gave %q", limited, in, row[0])
					}
				}
			}
		}
	}
	checkErrors(t, []specCase{
		{"title:as=html;length_max=7", "no room for the tags"},
		{"title:length_max=0", "length_max must be from 1"},
	})
}

func TestAListInOrderNumbersItsRepeats(t *testing.T) {
	roles := localeFor(t, "").Column("role", "")
	texts := drawTexts(t, testRegistry(t), "phrase:role;in_order", 2*len(roles)+1)
	if !slices.Equal(texts[:len(roles)], roles) || texts[len(roles)] != roles[0]+" 2" || texts[2*len(roles)] != roles[0]+" 3" {
		t.Errorf("got %q", texts)
	}
	// A code would be spoiled by a number, so its list starts again.
	checkShapes(t, []specCase{{"phrase:currency;in_order", "[A-Z]{3}"}})
}

func TestSlugify(t *testing.T) {
	for text, want := range map[string]string{
		"Big Cats":          "big-cats",
		"  O'Neil & Sons. ": "oneil-sons",
		"USB-C 3.0":         "usb-c-3-0",
		"?!":                "",
	} {
		if got := string(slugify([]byte(text), '-')); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
