package document

import (
	"fmt"
	"strings"
	"testing"
)

func TestOnlyPlainSpellingsAreNotText(t *testing.T) {
	expectTrees(t, YAML, map[string]string{
		`[1, -1.50, 1e3, 1_000]`:          `[1,-1.50,1e3,1000]`,
		`[007, 0x1F, 1_00, +1, .5, 1:30]`: `["007","0x1F","1_00","+1",".5","1:30"]`,
		`[True, FALSE, yes, no, on]`:      `[true,false,"yes","no","on"]`,
		`{a: ~, b: Null, c: }`:            `{"a":null,"b":null,"c":null}`,
		`["1", 'null', !!str true]`:       `["1","null","true"]`,
		"a: |\n  12\n":                    `{"a":"12\n"}`,
		`2024-01-31`:                      `"2024-01-31"`,
	})
}

func TestAliasesMergesAndDocuments(t *testing.T) {
	expectTrees(t, YAML, map[string]string{
		"# nothing\n":                        ``,
		"---\n---\na: 1\n---\nb: 2":          `{"a":1} {"b":2}`,
		"[&x [1], *x]":                       `[[1],[1]]`,
		"[&x {a: 1, b: 1}, {b: 2, <<: *x}]":  `[{"a":1,"b":1},{"a":1,"b":2}]`,
		"{<<: [{a: 1}, {a: 2, b: 2}], c: 3}": `{"a":1,"b":2,"c":3}`,
	})
}

func TestYAMLErrorsSayWhatToChange(t *testing.T) {
	deep := strings.Repeat("[", 20) + "%s" + strings.Repeat("]", 20)
	expectErrors(t, YAML, map[string]string{
		"a: 1\na: 2":           "2: duplicate of the one on line 1",
		"a: 1\n[b]: 2":         "2: a key must be a name",
		"a: 1\n<<: text":       "2: << merges only maps",
		"a: !important":        "1: put a value that begins with ! in quotes",
		"a: &a\n  b: *a":       "2: inside its own anchor",
		"a: 1\nb: [1, 2\nc: 3": "2: close the bracket",
		"a: 1\nb: \"x\nc: 3":   "2: close the quote",
		"a:\n\tb: 1":           "2: indent with spaces",
		"a: b: c":              "1: quote a value that has",
		"a: &a " + fmt.Sprintf(deep, "1") + "\nb: " + fmt.Sprintf(deep, "*a"): "2: too deep",
	})
}
