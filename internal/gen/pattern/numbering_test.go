package pattern

import (
	"errors"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/gen/random"
)

func TestWideningGivesDistinctMembers(t *testing.T) {
	for _, c := range []struct {
		rules       Rules
		need, count uint64
	}{
		{matching(`^[A-Z]{2}$`), 1000, 676},
		{matching(`^\d{1,3}$`), 2000, 1110},
		{matching(`^[a-zA-Z]{2}$`), 600, 676},
		{matching(`^[a-zA-Z]{2}$`), 700, 2704},
		{Rules{Match: []string{`^[a-zA-Z]{2}$`}, Folds: true}, 700, 676},
		{Rules{Match: []string{`^(ab|AB|Ac|aD)$`}, Folds: true}, 5, 2},
		{Rules{Match: []string{`^a *$`}, Folds: true}, 5, 1},
		{Rules{Match: []string{`^[eéE]$`}, Folds: true}, 5, 1},
		{Rules{MinLength: 1, MaxLength: 1, ASCII: true}, 60, 62},
		{matching(`^a+$`), 300, 300},
		{matching(`^[一-龥]$`), 2000, 4096},
		{matching(`^[a-f\d]{32}$`), 5000, MaxCount},
	} {
		c.rules.MinLength = max(c.rules.MinLength, 1)
		language := compile(t, c.rules).Widen(c.need)
		if language.Count() != c.count {
			t.Errorf("%+v for %d: %d members, want %d", c.rules, c.need, language.Count(), c.count)
		}
		checkNumbered(t, language, 5000)
	}
}

func checkNumbered(t *testing.T, l *Language, limit uint64) {
	t.Helper()
	seen := map[string]bool{}
	for n := range min(l.Count(), limit) {
		text := l.AppendNth(nil, n)
		key := string(text)
		if l.rules.Folds {
			key = strings.ToLower(strings.TrimRight(key, " "))
		}
		if seen[key] || !l.Contains(text) || !utf8.Valid(text) {
			t.Fatalf("%+v: member %d, %q, is a repeat or does not fit", l.rules, n, text)
		}
		seen[key] = true
	}
}

// The texts of up to four of three letters are few enough to try each against Go's own regexp.
func TestTheCountIsThatOfTryingEveryText(t *testing.T) {
	all := []string{""}
	for i := 0; len(all[i]) < 4; i++ {
		all = append(all, all[i]+"a", all[i]+"b", all[i]+"c")
	}
	parts := []string{"a", "b", "c", "[ab]", "a*", "b+", "c?", "(a|bc)", "(ab)*", "[^a]{2}", "^", "$"}
	var r random.Rand
	expression := func() (text string) {
		for range 1 + r.IntN(3) {
			text += parts[r.IntN(len(parts))]
		}
		return text
	}
	for range 150 {
		match, avoid := expression(), expression()
		matches, avoids := regexp.MustCompile(match), regexp.MustCompile(avoid)
		var want uint64
		for _, text := range all[1:] {
			if matches.MatchString(text) && !avoids.MatchString(text) {
				want++
			}
		}
		language, err := Compile(Rules{Match: []string{"^[abc]*$", match}, Avoid: []string{avoid}, MinLength: 1, MaxLength: 4, ASCII: true})
		if want == 0 && errors.Is(err, ErrEmpty) {
			continue
		}
		if err != nil {
			t.Fatalf("%s but not %s: %v, want %d members", match, avoid, err, want)
		}
		language = language.Widen(MaxCount)
		if language.Count() != want {
			t.Errorf("%s but not %s: %d members, want %d", match, avoid, language.Count(), want)
		}
		checkNumbered(t, language, want)
	}
}
