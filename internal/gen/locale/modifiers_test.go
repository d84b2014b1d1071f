package locale

import "testing"

func TestModifiers(t *testing.T) {
	for _, c := range []struct{ names, text, want string }{
		{"title", "über den wolken", "Über Den Wolken"},
		{"cap", "über den wolken", "Über den wolken"},
		{"initial:lower", "Émile", "é"},
		{"ascii", "Jürgen Groß", "Juergen Gross"},
		{"ascii", "Łódź Ștefan", "Lodz Stefan"},
		{"ascii", "Щукин Юрий", "Shchukin Yuriy"},
		{"ascii", "東京x", "x"},
		{"ascii:upper", "佐藤~Sato", "SATO"},
		{"", "佐藤~Sato", "佐藤"},
		{"handle", "O'Néil-Smith 2", "oneilsmith2"},
		{"a", "apple", "an apple"},
		{"a", "umbrella", "an umbrella"},
		{"a", "user", "a user"},
		{"a", "USB cable", "a USB cable"},
		{"a:cap", "pear", "A pear"},
		{"a:cap", "", ""},
	} {
		m, err := modifiers(0).with(c.names)
		if got := m.apply(c.text); got != c.want || err != nil {
			t.Errorf("%+v: got %q, %v", c, got, err)
		}
	}
}

func TestModifiersReachIntoOtherLists(t *testing.T) {
	loc := localeOf("\n@noun\nowl\n@pair\n{noun} and {noun:upper}\n")
	for text, want := range map[string]string{
		"{pair}":         "owl and OWL",
		"{pair:lower}":   "owl and owl",
		"{pair:a:cap}":   "An owl and OWL",
		"{pair:initial}": "o",
	} {
		if got := texts(t, loc, text, 1)[0]; got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}
