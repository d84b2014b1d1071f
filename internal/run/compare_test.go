package run_test

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/run"
)

func TestConfigsAreComparedByWhatTheyAskFor(t *testing.T) {
	const base = "rows: 1000\nexclude: [a, b]\ntables: {x: {columns: {c: email}}, y: {data: [{n: 1}]}}\n"
	for text, want := range map[string]struct{ same, wider bool }{
		"# why\n\nexclude:\n  - b\n  - 'a'\nworkers: 2\nrows: 1k\ntables:\n  y: {data: [{n: 1}]}\n  x: {columns: {c: \"email\"}}": {same: true},
		strings.Replace(base, "1000", "999", 1):   {},
		strings.Replace(base, "email", "name", 1): {},
		strings.Replace(base, "n: 1", "n: 2", 1):  {},
		base + "seed: 0":                          {},
		base + "generators: {mine: email}":        {},
		base + "include: [x]":                     {},
		strings.Replace(base, "a, b", "a", 1):     {wider: true},
		base + "schemas: [other]":                 {wider: true},
	} {
		old, now := run.Options{File: parseConfig(t, base)}, run.Options{File: parseConfig(t, text)}
		if now.SameRows(old) != want.same || now.MayCoverMore(old) != want.wider {
			t.Errorf("%q: same %t, wider %t", text, now.SameRows(old), now.MayCoverMore(old))
		}
	}
}
