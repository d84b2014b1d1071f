package pattern

import (
	"errors"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/seeder/seeder/internal/gen/random"
)

func compile(t *testing.T, rules Rules) *Language {
	t.Helper()
	language, err := Compile(rules)
	if err != nil {
		t.Fatalf("%+v: %v", rules, err)
	}
	return language
}

func matching(expressions ...string) Rules { return Rules{Match: expressions} }

func samples(l *Language, count int64) (drawn, numbered []string) {
	var r random.Rand
	for i := range count {
		r.Reset(7, i)
		drawn = append(drawn, string(l.Append(nil, &r)))
		if uint64(i) < l.Count() {
			numbered = append(numbered, string(l.AppendNth(nil, uint64(i))))
		}
	}
	return drawn, numbered
}

func TestMembersFitTheRulesAndLookNatural(t *testing.T) {
	for _, c := range []struct {
		rules Rules
		shape string
	}{
		{Rules{}, `^[a-z0-9]{8,16}$`},
		{matching(`^[A-Z]{2}-\d{4}$`), `^[A-Z]{2}-\d{4}$`},
		{matching(`^[\w.-]+$`), `^[a-z0-9]{8,16}$`},
		{matching(`^[^@\s]+@[^@\s]+\.[^@\s]+$`), `^[a-z0-9.@]{8,20}$`},
		{matching(`abc`), `^[a-z0-9]{3,16}$`},
		{matching(`\bcat\b`), `^[ -~]{3,16}$`},
		{matching(`^\s*\S+\s*$`), `^[a-z0-9]{8,16}$`},
		{matching(`(?i)^sku-[a-f\d]{32}$`), `^sku-[a-f\d]{32}$`},
		{matching(`^[а-я]{3}$`), `^[а-я]{3}$`},
		{matching(`^ a\t$`), "^ a\t$"},
		{matching(`^$`), `^$`},
		{matching(`^[ab]*a[ab]{30}$`), `^[ab]{31,50}$`},
		{matching(`^.{1,1000}$`), `^[a-z0-9]{8,16}$`},
		{Rules{Match: []string{`[A-Z]`, `\d`, `[!@#]`}, MinLength: 12}, `^[A-Za-z0-9!@#]{12,20}$`},
		{Rules{Match: []string{`^[a-z-]+$`}, Avoid: []string{`--`, `^-`, `-$`, `[aeiou]`}, MaxLength: 5}, `^[a-z-]{1,5}$`},
		{Rules{Match: []string{`^x`}, MinLength: 3000, MaxLength: 3000}, `^x[a-z0-9]+$`},
		{Rules{Avoid: []string{`[a-z0-9]`}, ASCII: true}, `^[A-Z]{8,16}$`},
	} {
		language := compile(t, c.rules)
		drawn, numbered := samples(language, 100)
		t.Logf("%.70q %.70q %d", drawn[:3], numbered[:min(3, len(numbered))], language.Count())
		shape := regexp.MustCompile(c.shape)
		for _, text := range append(drawn, numbered...) {
			if !language.Contains([]byte(text)) || !shape.MatchString(text) {
				t.Errorf("%+v gave %q", c.rules, text)
				break
			}
		}
	}
}

func TestEveryAlternativeIsDrawn(t *testing.T) {
	drawn, numbered := samples(compile(t, matching(`^(red|GREEN|dark-golden-rod|[+x])$`)), 200)
	for _, texts := range [][]string{drawn, numbered} {
		for _, want := range []string{"red", "GREEN", "dark-golden-rod", "x"} {
			if !strings.Contains(" "+strings.Join(texts, " ")+" ", " "+want+" ") {
				t.Errorf("%q never came", want)
			}
		}
	}
}

func TestImpossibleRulesAreEmpty(t *testing.T) {
	for _, rules := range []Rules{
		matching(`^a`, `^b`),
		matching(`a^b`),
		matching(`\x00`),
		{Match: []string{`^\d{5}$`}, MaxLength: 4},
		{Match: []string{`^(aa)+$`}, MinLength: 7, MaxLength: 7},
		{Match: []string{`^\d{5}$`}, MinLength: 6},
		{Match: []string{`abc`}, Avoid: []string{`b`}},
		{Match: []string{`é`}, ASCII: true},
		{MinLength: 3, MaxLength: 2},
	} {
		if _, err := Compile(rules); !errors.Is(err, ErrEmpty) {
			t.Errorf("%+v: got %v", rules, err)
		}
	}
}

func TestALanguageIsSharedBetweenGoroutines(t *testing.T) {
	language := compile(t, Rules{Match: []string{`^\w+-\d$`}, Avoid: []string{`a`}})
	want, _ := samples(language, 50)
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			if got, _ := samples(language.Widen(MaxCount), 50); strings.Join(got, " ") != strings.Join(want, " ") {
				t.Error("the same stream gave other members")
			}
		})
	}
	group.Wait()
}

func FuzzCompile(f *testing.F) {
	f.Add(`^[A-Z]{2}\d+$`, `00`, uint8(0), uint8(0), true)
	f.Add(`(?i)\bé|x*$`, `(?m)^ `, uint8(3), uint8(9), false)
	f.Fuzz(func(t *testing.T, match, avoid string, least, most uint8, folds bool) {
		language, err := Compile(Rules{Match: []string{match}, Avoid: []string{avoid}, MinLength: int(least), MaxLength: int(most), Folds: folds})
		if err != nil {
			return
		}
		drawn, _ := samples(language, 5)
		for _, text := range drawn {
			if !language.Contains([]byte(text)) {
				t.Fatalf("%q does not fit", text)
			}
		}
		checkNumbered(t, language.Widen(50), 50)
	})
}

func TestRulesBeyondTheBoundsAreTooComplex(t *testing.T) {
	for name, rules := range map[string]Rules{
		"a great length":  {MinLength: longestMember + 1},
		"a great program": matching(strings.Repeat(`[ab]{1000}`, 301)),
	} {
		if _, err := Compile(rules); !errors.Is(err, ErrTooComplex) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	if _, err := Compile(Rules{Avoid: []string{"("}}); err == nil || !strings.HasPrefix(err.Error(), "bad pattern") {
		t.Errorf("an open group gave %v", err)
	}
}
