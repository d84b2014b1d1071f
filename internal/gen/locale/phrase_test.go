package locale

import (
	"strings"
	"testing"
)

// texts returns a phrase as it reads in the first rows, each with a subject of its own.
func texts(t *testing.T, loc *Locale, text string, rows int) []string {
	t.Helper()
	phrase, err := loc.Compile(text)
	if err != nil {
		t.Fatal(err)
	}
	found := make([]string, rows)
	for row := range found {
		found[row] = string(phrase.Append(nil, uint64(row), int64(row)))
	}
	return found
}

func TestAWeightMakesAnEntryLikelier(t *testing.T) {
	all := strings.Join(texts(t, localeOf("\n@letter ...\na *3, b\n"), "{letter}", 4000), "")
	if n := strings.Count(all, "a"); n < 2880 || n > 3120 {
		t.Errorf("a came %d times in 4000", n)
	}
}

// Short words are copied as a whole block, which must neither cut a long one nor harm the text before.
func TestAppendKeepsWordsOfAnyLength(t *testing.T) {
	for length := range 130 {
		want := strings.Repeat("x", length)
		phrase, err := localeOf("").With("w", []string{want, want}).Compile("{w}|{w}")
		if err != nil {
			t.Fatal(err)
		}
		if got := string(phrase.Append([]byte("before "), 1, 0)); got != "before "+want+"|"+want {
			t.Fatalf("%d characters came as %q", length, got)
		}
	}
}

func TestALongRunStaysVaried(t *testing.T) {
	run := string(AppendRun(nil, 1, "0123456789abcdef", 400))
	for _, digit := range "0123456789abcdef" {
		if len(run) != 400 || !strings.ContainsRune(run[200:], digit) {
			t.Fatalf("the second half of %s lacks %c", run, digit)
		}
	}
}
