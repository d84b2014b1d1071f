package message

import "testing"

func TestNearest(t *testing.T) {
	known := []string{"orders", "order_items", "users"}
	for typed, want := range map[string]string{"ordres": "orders", "USER": "users", "orderitems": "order_items", "invoices": ""} {
		if got := Nearest(typed, known); got != want {
			t.Errorf("%s: got %q, want %q", typed, got, want)
		}
	}
}

func TestHintNamesTheFirstOfEquallyCloseNames(t *testing.T) {
	for _, c := range []struct {
		known []string
		want  string
	}{
		{[]string{"cut", "cat"}, `; did you mean "cat"?`},
		{[]string{"cat", "cut"}, `; did you mean "cat"?`},
		{[]string{"cat", "COT"}, `; did you mean "COT"?`},
		{[]string{"horse"}, ""},
		{nil, ""},
	} {
		if got := Hint("cot", c.known); got != c.want {
			t.Errorf("%q: got %q, want %q", c.known, got, c.want)
		}
	}
}

func TestEditDistance(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want int
	}{
		{"", "abc", 3},
		{"kitten", "sitting", 3},
		{"form", "from", 1},
		{"größe", "grüße", 1},
	} {
		a, b := []rune(c.a), []rune(c.b)
		if there, back := editDistance(a, b), editDistance(b, a); there != c.want || back != c.want {
			t.Errorf("%+v: got %d and %d", c, there, back)
		}
	}
}
