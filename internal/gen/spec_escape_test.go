package gen

import (
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/gen/random"
)

func TestEscapedTextComesBackWhole(t *testing.T) {
	registry := testRegistry(t)
	for _, text := range []string{`a,b;max=1|c:d`, ` x `, `\`, `\ `, `C:\dir\,`, "case=up"} {
		for _, spec := range []string{"value:value=", "enum:", "enum:values="} {
			if got := drawTexts(t, registry, spec+Escape(text)+";nulls=0", 1)[0]; got != text {
				t.Errorf("%s%s gave %q", spec, Escape(text), got)
			}
		}
	}
	if got := drawTexts(t, registry, RegexSpec(`\.;case=up\\`), 1)[0]; got != `.;case=up\` {
		t.Errorf("the pattern gave %q", got)
	}
}

func TestAnyEscapedListComesBackWhole(t *testing.T) {
	characters := NewAlphabet(`ab ,;|:=\`)
	var r random.Rand
	for range 2000 {
		items := make([]string, 1+r.IntN(3))
		escaped := make([]string, len(items))
		for i := range items {
			items[i] = string(characters.Append(nil, &r, 1+r.IntN(4)))
			escaped[i] = Escape(items[i])
		}
		list := strings.Join(escaped, ",")
		if got := splitList(list); !slices.Equal(got, items) {
			t.Fatalf("%q was written as %q and read as %q", items, list, got)
		}
	}
}
