package gen

import (
	"flag"
	"os"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the generated part of docs/generators.md")

func TestTheManualListsEveryGenerator(t *testing.T) {
	const path, command = "../../docs/generators.md", "go test ./internal/gen -run Manual -update"
	const marker = "<!-- The rest is generated: " + command + " -->\n"
	page, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	written, generated, _ := strings.Cut(strings.ReplaceAll(string(page), "\r\n", "\n"), marker)
	want := testRegistry(t).Markdown()
	if *update {
		if err := os.WriteFile(path, []byte(written+marker+want), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if generated != want {
		t.Error("docs/generators.md is out of date; run " + command)
	}
}
