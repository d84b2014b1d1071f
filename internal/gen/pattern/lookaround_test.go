package pattern

import (
	"slices"
	"testing"
)

func TestLookaroundsMatchAndGenerate(t *testing.T) {
	for _, c := range []struct {
		pattern string
		yes, no []string
	}{
		{`^(?=.*[A-Z)])(?!.*(x|y))(?=.*\d).{8,}$`, []string{"abcdefG1"}, []string{"abcdefg1", "abcdefGH", "abcdexG1", "aG1"}},
		{`(?i)^(?=.*a)(?!.*b).+$`, []string{"xA"}, []string{"AB"}},
		{`\A(?!admin)^(?=[a-z])\w+$`, []string{"madmin"}, []string{"admins"}},
		{`(?!a)[a-c]1`, []string{"ab1"}, []string{"ba1"}},
		{`(?!^a)[ab]`, []string{"aa"}, []string{"a"}},
		{`^(?=a)a|b`, []string{"cb"}, []string{"ca"}},
		{`^(?:a|\.(?!\.|$)){2,9}$`, []string{"a.a", ".a"}, []string{"a..a", "aa."}},
		{`(?<=\$)\d+(?<!0)$`, []string{"a$12"}, []string{"12", "$10"}},
		{`(?<=a(?!bc))b`, []string{"ab", "abd"}, []string{"abc", "b"}},
		{`^(?=.*(?<!a)b)[ab]+$`, []string{"abb"}, []string{"abab"}},
		{`^(?:(?=a)|b)*a$`, []string{"bba"}, []string{"bb"}},
	} {
		expression, err := FromPOSIX(c.pattern, Postgres)
		if err != nil {
			t.Fatalf("%s: %v", c.pattern, err)
		}
		language := compile(t, matching(expression))
		for _, text := range slices.Concat(c.yes, c.no) {
			if want := slices.Contains(c.yes, text); language.Contains([]byte(text)) != want {
				t.Errorf("%s on %q: want %t", c.pattern, text, want)
			}
		}
		for n := range min(language.Count(), 50) {
			if member := language.AppendNth(nil, n); !language.Contains(member) {
				t.Errorf("%s gives %q", c.pattern, member)
			}
		}
	}
}

func TestLookaroundsNarrowTheCount(t *testing.T) {
	// Of the 16 strings, 8 have no two ones side by side.
	for _, source := range []string{`^(?:0|1(?!1)){4}$`, `^(?:0|(?<!1)1){4}$`} {
		expression, _ := FromPOSIX(source, Postgres)
		again, _ := FromPOSIX(expression, MySQL)
		for _, translation := range []string{expression, again} {
			if count := compile(t, matching(translation)).Widen(100).Count(); count != 8 {
				t.Errorf("%s has %d members", translation, count)
			}
		}
	}
}
