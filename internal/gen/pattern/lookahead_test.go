package pattern

import "testing"

func TestLeadingLookaheadsBecomeRules(t *testing.T) {
	rules, err := FromLookaheads(`^(?=.*[A-Z)])(?!.*(x|y))(?=.*\d).{8,}$`, Postgres)
	if err != nil {
		t.Fatal(err)
	}
	language := compile(t, rules)
	for text, want := range map[string]bool{"abcdefG1": true, "abcdefg1": false, "abcdefGH": false, "abcdexG1": false, "aG1": false} {
		if language.Contains([]byte(text)) != want {
			t.Errorf("%q: want %v", text, want)
		}
	}
}

func TestFlagsAndAnchorsReachEveryLookahead(t *testing.T) {
	for _, c := range []struct{ pattern, yes, no string }{
		{`(?i)^(?=.*a)(?!.*b).+$`, "xA", "AB"},
		{`\A(?!admin)^(?=[a-z])\w+$`, "madmin", "admins"},
		{`^(?=.*\))(?=.*[(]).*$`, ")(", "(("},
		{`(?:a|b)c`, "xbc", "ab"},
	} {
		rules, err := FromLookaheads(c.pattern, Postgres)
		if err != nil {
			t.Fatalf("%s: %v", c.pattern, err)
		}
		if language := compile(t, rules); !language.Contains([]byte(c.yes)) || language.Contains([]byte(c.no)) {
			t.Errorf("%s became %+v", c.pattern, rules)
		}
	}
}
