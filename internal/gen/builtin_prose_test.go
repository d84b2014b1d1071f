package gen

import (
	"fmt"
	"strings"
	"testing"
)

func TestWordsAreCounted(t *testing.T) {
	for _, row := range drawTable(t, "", 300, "sentence:5", "paragraph:words_min=3;words_max=7", "paragraph:100,100", "paragraph:2,2;length_min=3;length_max=3;char_list=x") {
		if n := len(strings.Fields(row[1])); len(strings.Fields(row[0])) != 5 || n < 3 || n > 7 || len(strings.Fields(row[2])) != 100 || row[3] != "xxx xxx" {
			t.Fatalf("got %q", row)
		}
	}
}

func TestAnyCountOfWordsEndsASentence(t *testing.T) {
	registry := testRegistry(t)
	for count := 1; count <= 40; count++ {
		for _, text := range drawTexts(t, registry, fmt.Sprintf("sentence:%d", count), 20) {
			if len(strings.Fields(text)) != count || !strings.ContainsAny(text[len(text)-1:], ".?!") {
				t.Fatalf("%d words came as %q", count, text)
			}
		}
	}
}
