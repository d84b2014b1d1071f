package infer

import (
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/schema"
)

func TestSplit(t *testing.T) {
	in := New(&schema.Schema{}, Sources{NoGuess: true})
	for _, c := range []struct{ identifier, words, ordinal, noun string }{
		{"first_name", "first name", "", "firstname"},
		{"FirstName", "first name", "", "firstname"},
		{"FIRST NAME", "first name", "", "firstname"},
		{"first-name", "first name", "", "firstname"},
		{"__first__name_", "first name", "", "firstname"},
		{"HTTPServer", "http server", "", "httpserver"},
		{"userIDs", "user ids", "", "userid"},
		{"address2", "address", "2", "address2"},
		{"address_line_2", "address line", "2", "addressline2"},
		{"line2_city", "line city", "", "linecity"},
		{"sha256", "sha256", "", "sha256"},
		{"order_items", "order items", "", "orderitem"},
		{"Größe", "größe", "", "größe"},
		{"123", "", "123", "123"},
		{"", "", "", ""},
	} {
		n := in.split(c.identifier)
		if !slices.Equal(n.words, strings.Split(c.words, " ")) || n.ordinal != c.ordinal || n.noun() != c.noun {
			t.Errorf("%q: got %+v, want %+v", c.identifier, n, c)
		}
	}
}
