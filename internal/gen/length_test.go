package gen

import (
	"strings"
	"testing"
	"unicode/utf8"
)

func TestTextEndsOnAWord(t *testing.T) {
	for _, row := range drawTable(t, "ru_RU", 300, "text:of=a", "text:40;of=a", "text:120;of=a", "address", "address:length_max=12", "text:1000") {
		for _, cut := range []struct {
			whole, part string
			most        int
		}{{row[0], row[1], 40}, {row[0], row[2], 120}} {
			if rest, starts := strings.CutPrefix(cut.whole, cut.part); !starts || len(cut.part) > cut.most || rest != "" && !strings.ContainsAny(rest[:1], " ,") {
				t.Fatalf("%q was cut to %q", cut.whole, cut.part)
			}
		}
		if !utf8.ValidString(row[4]) || utf8.RuneCountInString(row[4]) > 12 || len(row[5]) < 500 || len(row[5]) > 1000 {
			t.Fatalf("lengths are off in %q", row[4:])
		}
	}
}

func TestTruncate(t *testing.T) {
	for _, c := range []struct {
		text     string
		min, max int
		want     string
	}{
		{"One sentence. And another one.", 0, 25, "One sentence."},
		{"One sentence. And another one.", 20, 25, "One sentence. And another"},
		{"Dr. Smith is here", 0, 10, "Dr. Smith"},
		{"Return of the king", 0, 14, "Return"},
		{"red, green, blue", 0, 12, "red, green"},
		{"state-of-mind", 0, 10, "state"},
		{"unbreakable", 0, 4, "unbr"},
		{"ab cdef", 3, 3, "ab."},
		{"Жёлтый дом", 0, 3, "Жёл"},
	} {
		if got := string(lengths{c.min, c.max}.truncate([]byte(c.text))); got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}
