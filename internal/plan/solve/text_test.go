package solve_test

import (
	"testing"

	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/value"
)

func TestLengths(t *testing.T) {
	solves(t, "postgres", "s varchar(20), u text", map[string]string{
		"length(s) BETWEEN 2 AND 5":   "s length>=2 length<=5",
		"length(s) <> 0":              "s length>=1",
		"length(s) > 20":              "s null",
		"octet_length(u) <= 8":        "u length<=8 bytes<=8",
		"length(s) IN (4, 6)":         "s length>=4 length<=4?",
		"length(btrim(s)) > 2":        "s length>=3?",
		"length(s || '-' || u) <= 11": "s length<=5, u length<=5?",
		"s = lower(s)":                "s normalized?",
	})
}

func TestTextTestsBecomePatterns(t *testing.T) {
	for _, c := range []struct{ check, passes, fails string }{
		{"s LIKE 'a_%'", "ab", "a"},
		{"s NOT ILIKE '%x%'", "ab", "aXb"},
		{`s ~ '^(?=.*\d)(?!.*_)'`, "a1", "a_1"},
		{"starts_with(s, 'a.')", "a.b", "abb"},
		{"left(s, 2) = 'ab'", "abc", "cab"},
		{"right(s, 1) <> '/'", "/a", "a/"},
		{"substr(s, 3, 1) = '-'", "ab-c", "a-bc"},
		{"strpos(s, '@') > 1", "a@b", "@b"},
		{"strpos(s, '@') = 2", "a@b", "ab@"},
		{"strpos(s, ' ') = 0", "ab", "a b"},
		{"strpos(s, '@') <> 0", "@", "a"},
		{"split_part(s, '.', 2) = 'b'", "a.b.c", "a.bc"},
	} {
		p := read(t, "postgres", "s text", c.check)
		admits := solve.Branches(p.start, p.checks)[0].Domains["s"].MembershipTest()
		if !admits(new(value.OfText(c.passes))) || admits(new(value.OfText(c.fails))) {
			t.Errorf("%s should admit %q and not %q", c.check, c.passes, c.fails)
		}
	}
}
