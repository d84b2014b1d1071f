package pattern

import (
	"regexp"
	"strings"
	"testing"
)

func TestTranslationsKeepTheirMeaning(t *testing.T) {
	like := func(p string) (string, error) { return FromLike(p, `\`) }
	similar := func(p string) (string, error) { return FromSimilar(p, `\`) }
	postgres := func(p string) (string, error) { return FromPOSIX(p, Postgres) }
	mysql := func(p string) (string, error) { return FromPOSIX(p, MySQL) }
	for _, c := range []struct {
		translate        func(string) (string, error)
		pattern, yes, no string
	}{
		{like, `a%_.`, "a\nb.", "a."},
		{like, `100\%`, "100%", "1000"},
		{similar, `(ab|c)%.[_%]\d{2}`, "cx._12", "cxx_12"},
		{similar, `a|b`, "b", "ab"},
		{FromGlob, `[A-C][^0-9]?*.txt`, "Bxy.txt", "B1y.txt"},
		{FromGlob, `[]\-]`, `\`, "a"},
		{postgres, `^[[:upper:]]\m?[]a[]\ \é$`, "A[ é", "a[ é"},
		{postgres, `\mcat\M`, "a cat", "cats"},
		{postgres, `(?i)^\u0041\x42\Z`, "ab", "abc"},
		{postgres, "(?x)^a b # note\n c$", "abc", "a b c"},
		{postgres, `***=a.b`, "a.b", "axb"},
		{postgres, `^a\b$`, "a\b", "a"},
		{postgres, `^a{,2}{x$`, "a{,2}{x", "a{x"},
		{postgres, `^a{0}b{2,}$`, "bbb", "abb"},
		{postgres, `^([a-z]{1,63}\.){2,127}$`, strings.Repeat("ab.", 127), strings.Repeat("ab.", 128)},
		{mysql, `^a{1500,2500}$`, strings.Repeat("a", 2500), strings.Repeat("a", 1499)},
		{mysql, `^a{1500,}$`, strings.Repeat("a", 2500), strings.Repeat("a", 1499)},
		{mysql, `[[:<:]]a\b(?i:X)?\Q.\E`, "a.", "ab."},
		{mysql, `(?i)^(?<n>[\w-]+)\/\p{Greek}$`, "A-/λ", "A/l"},
	} {
		expression, err := c.translate(c.pattern)
		if err != nil {
			t.Errorf("%s: %v", c.pattern, err)
			continue
		}
		if compiled := regexp.MustCompile(expression); !compiled.MatchString(c.yes) || compiled.MatchString(c.no) {
			t.Errorf("%s became %.200s", c.pattern, expression)
		}
		compile(t, matching(expression))
	}
}

func TestWhatRE2CannotSayIsAnError(t *testing.T) {
	for _, pattern := range []string{`(a)\1`, `a(?=b`, `[a`, `a\`, `(a`, `a{3,2}`, `\i`, `(?>a)`} {
		if expression, err := FromPOSIX(pattern, Postgres); err == nil {
			t.Errorf("%s became %s", pattern, expression)
		}
	}
}

func FuzzTranslate(f *testing.F) {
	f.Add(`(?i)^(?=a)[[:alpha:]\]]{2,1200}\m%_\u0041`)
	f.Fuzz(func(t *testing.T, pattern string) {
		check := func(expression string, err error) {
			if err != nil {
				return
			}
			if _, err := validated(expression); err != nil {
				t.Fatalf("%q became %q: %v", pattern, expression, err)
			}
		}
		pattern = strings.ToValidUTF8(pattern, "")
		check(FromLike(pattern, `\`))
		check(FromSimilar(pattern, `\`))
		check(FromGlob(pattern))
		for _, flavor := range []Flavor{Postgres, MySQL} {
			check(FromPOSIX(pattern, flavor))
		}
	})
}
