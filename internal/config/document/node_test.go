package document

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/message"
)

// compact shows each document as JSON.
func compact(nodes []*Node) string {
	var texts []string
	for _, node := range nodes {
		texts = append(texts, string(node.AppendJSON(nil)))
	}
	return strings.Join(texts, " ")
}

type parser func(file, text string) ([]*Node, error)

func expectTrees(t *testing.T, parse parser, want map[string]string) {
	t.Helper()
	for text, wanted := range want {
		if nodes, err := parse("f", text); err != nil || compact(nodes) != wanted {
			t.Errorf("%q: got %s, %v, want %s", text, compact(nodes), err, wanted)
		}
	}
}

// expectErrors takes, for each text, the line of its error and some of the error's words.
func expectErrors(t *testing.T, parse parser, want map[string]string) {
	t.Helper()
	for text, wanted := range want {
		line, words, _ := strings.Cut(wanted, " ")
		_, err := parse("f", text)
		if !errors.Is(err, message.ErrUsage) || !strings.HasPrefix(err.Error(), "f:"+line) || !strings.Contains(err.Error(), words) {
			t.Errorf("%.60q: got %v, want %s", text, err, wanted)
		}
	}
}

func TestBothParsersKeepLinesAndKeyOrder(t *testing.T) {
	const text = "{\n\"z\":\n  1.50,\n\"a\": [\n  true,\n\n  null]}"
	for name, parse := range map[string]parser{"YAML": YAML, "JSON": parseJSON} {
		nodes, err := parse("f", text)
		if err != nil || compact(nodes) != `{"z":1.50,"a":[true,null]}` {
			t.Fatalf("%s: got %s, %v", name, compact(nodes), err)
		}
		top := nodes[0]
		lines := []int{top.Entries[0].Line, top.Get("z").Line, top.Entries[1].Line, top.Get("a").Items[1].Line}
		if !slices.Equal(lines, []int{2, 3, 4, 7}) || top.Get("missing") != nil {
			t.Errorf("%s: the lines are %v", name, lines)
		}
	}
}

func TestBothParsersStopAtTheSameDepth(t *testing.T) {
	nested := func(depth int) string { return strings.Repeat("[", depth) + "1" + strings.Repeat("]", depth) }
	for _, parse := range []parser{YAML, parseJSON} {
		expectTrees(t, parse, map[string]string{nested(MaxDepth): nested(MaxDepth)})
		expectErrors(t, parse, map[string]string{nested(MaxDepth + 1): "1: too deep"})
	}
}

func TestIsNumber(t *testing.T) {
	for text, want := range map[string]bool{
		"0": true, "-1.50": true, "1E+3": true, "": false, "007": false, "+1": false, ".5": false, "1.": false, "1 2": false, "true": false,
	} {
		if got := IsNumber(text); got != want {
			t.Errorf("%q: got %t", text, got)
		}
	}
}
