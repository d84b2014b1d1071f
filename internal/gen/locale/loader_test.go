package locale

import (
	"errors"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/message"
)

func open(t *testing.T, name string) *Locale {
	t.Helper()
	loc, err := new(Loader).Open(name)
	if err != nil {
		t.Fatal(err)
	}
	return loc
}

func TestResolve(t *testing.T) {
	for typed, want := range map[string]string{"": "en_US", "en": "en_US", "en-gb": "en_GB", "de": "de_DE", "ru_RU.UTF-8": "ru_RU", "JA_jp": "ja_JP"} {
		if got, err := Resolve(typed); got != want || err != nil {
			t.Errorf("Resolve(%q) = %q, %v; want %q", typed, got, err, want)
		}
	}
	if err := Check("de_DR"); !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), `did you mean "de_DE"`) {
		t.Errorf("an unknown locale gave %v", err)
	}
}

func TestALoaderOpensEachLocaleOnce(t *testing.T) {
	var loader Loader
	first, err := loader.Open("de")
	if err != nil {
		t.Fatal(err)
	}
	if second, _ := loader.Open("de_DE"); second != first || first.Name != "de_DE" {
		t.Errorf("got %p named %s, and then %p", first, first.Name, second)
	}
	if _, err := loader.Open("xx"); !errors.Is(err, message.ErrUsage) {
		t.Errorf("an unknown locale gave %v", err)
	}
}

func TestFindPrefersTheGivenLocale(t *testing.T) {
	for _, c := range []struct{ fact, value, preferred, want string }{
		{"language", "english", "en_GB", "en_GB"},
		{"language", "English", "de_DE", "en_US"},
		{"calling_code", "33", "de_DE", "fr_FR"},
		{"language", "Klingon", "de_DE", ""},
	} {
		var got string
		if found := new(Loader).Find(c.fact, c.value, open(t, c.preferred)); found != nil {
			got = found.Name
		}
		if got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}
