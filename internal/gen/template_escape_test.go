package gen

import (
	"strings"
	"testing"
)

func TestEscapers(t *testing.T) {
	const text = `a'"\<&>` + "\n"
	want := map[string]string{
		"sql":   `a''"\<&>` + "\n",
		"mysql": `a''"\\<&>` + "\n",
		"csv":   `a'""\<&>` + "\n",
		"json":  `a'\"\\<&>\n`,
		"html":  `a&#39;&#34;\&lt;&amp;&gt;` + "\n",
	}
	for _, name := range Escapers() {
		escape, err := ParseEscaper(name)
		if err != nil {
			t.Fatal(err)
		}
		if got := string(escape([]byte(`"`), []byte(text))); got != `"`+want[name] {
			t.Errorf("%s: got %q, want %q after the quote", name, got, want[name])
		}
	}
	if _, err := ParseEscaper("jsno"); err == nil || !strings.Contains(err.Error(), `did you mean "json"`) {
		t.Errorf("got %v", err)
	}
}
