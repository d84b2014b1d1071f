package cli

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/run"
)

func TestMermaidWords(t *testing.T) {
	for text, want := range map[string]string{
		"": "any", "double precision": "double_precision", "int[]": "int[]", "größe": "größe", "µs": "_s", "𝒳": "_", "pk": "_pk", "2fa": "_2fa",
	} {
		if got := mermaidWord(text); got != want {
			t.Errorf("%q became %q, want %q", text, got, want)
		}
	}
}

func TestMermaidReferences(t *testing.T) {
	columns := []string{"a", "b"}
	for want, reference := range map[string]run.Reference{
		`"p" ||--o{ "c" : "a, b"`:         {Table: "p", Columns: columns},
		`"p" |o..o{ "c" : "a, b (guess)"`: {Table: "p", Columns: columns, Optional: true, Guess: true},
		`"#60;p#34;" ||--o{ "c" : "a, b"`: {Table: `<p"`, Columns: columns},
	} {
		child := run.TableReport{TableSummary: run.TableSummary{Name: "c"}, References: []run.Reference{reference}}
		if got := mermaid(&run.PlanReport{Tables: []run.TableReport{child}}); !strings.HasSuffix(got, "  "+want+"\n") {
			t.Errorf("%s is not the end of:\n%s", want, got)
		}
	}
}
