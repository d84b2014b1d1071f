package gen

import (
	"maps"
	"testing"
)

func TestWhereAValueEnds(t *testing.T) {
	for _, c := range []struct {
		spec string
		want map[string]string
	}{
		{"int:1,2", map[string]string{"min": "1", "max": "2"}},
		{"int:,2", map[string]string{"max": "2"}},
		{"int:unique", map[string]string{"unique": "true"}},
		{"int:MIN=1|Max=2", map[string]string{"min": "1", "max": "2"}},
		{"value:a;b", map[string]string{"value": "a;b"}},
		{"value:a;", map[string]string{"value": "a"}},
		{"value:a;unique", map[string]string{"value": "a", "unique": "true"}},
		{"value:value=a|case:up", map[string]string{"value": "a|case:up"}},
		{"value:value:a|case:up", map[string]string{"value": "a", "case": "up"}},
		{`file:C:\data\a.txt`, map[string]string{"path": `C:\data\a.txt`}},
		{"regex:rare|unique", map[string]string{"pattern": "rare|unique"}},
		{"regex:rare;unique", map[string]string{"pattern": "rare", "unique": "true"}},
		{"regex:a;b=c;", map[string]string{"pattern": "a;b=c;"}},
		{`regex:\d{1,2}\;`, map[string]string{"pattern": `\d{1,2};`}},
		{"complex:{int:1,2;nulls=1};nulls=0", map[string]string{"template": "{int:1,2;nulls=1}", "nulls": "0"}},
		{`complex:a\;{enum:b\,c}`, map[string]string{"template": `a;{enum:b\,c}`}},
	} {
		got := map[string]string{}
		for name, given := range parseSpec(t, c.spec).given {
			got[name] = given.text
		}
		if !maps.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", c.spec, got, c.want)
		}
	}
}

func TestSyntaxErrors(t *testing.T) {
	checkErrors(t, []specCase{
		{"int:min=1;max", "max needs a value, as in max=VALUE"},
		{"int:min=1;;", "expected an option such as name=value"},
		{"int:zzzzzz=1", "the options are min, max"},
		{"value:a;zzzzzz=1", `unknown option "zzzzzz"`},
		{"int:1;min=2", "min is given twice"},
		{"zzzzzzzzzz", "seeder generators lists them"},
		{"int:\xff", "not a generator spec"},
	})
}
