package config

import (
	"strings"
	"testing"
)

func TestTheHeaderIsFound(t *testing.T) {
	for _, c := range []struct{ options, text, want string }{
		{"", "Stock,\nid,name\n1,a", `id,name / 1,"a"`},
		{"header: 2", "id,name\nname,id\na,1", `name,id / "a",1`},
		{"columns: [id, name]", "ID,Name\n1,a", `id,name / 1,"a"`},
		{"columns: [id, name], header: 1", "Nr,Artikel\n1,a", `id,name / 1,"a"`},
		{"map: {Nr: id}", "Stock\nNr\n1", `id / 1`},
		{"separator: tab", "id\tname\n1\ta,b", `id,name / 1,"a,b"`},
		{"", "id,name\n1,a,,", `id,name / 1,"a"`},
		{"", "name,id\na,1\nb,2\nTotal,4", `name,id / "a",1 / "b",2 / "Total",4`},
	} {
		if got, err := fit(t, productColumns(), "f.csv", c.options, c.text); got != c.want || err != nil {
			t.Errorf("%q with %s: got %s, %v, want %s", c.text, c.options, got, err, c.want)
		}
	}
}

func TestAHeaderThatDoesNotFitIsAnError(t *testing.T) {
	for _, c := range []struct{ options, text, want string }{
		{"header: 2", "id\n\n1", "f.csv:2: header: names this line, but no row starts on it"},
		{"", "id,,name\n1,x,a", "f.csv:1: column 2 has values but no name"},
		{"map: {a: nme}", "a\n1", `seeder.yaml:1: the table has no column "nme"`},
	} {
		if got, err := fit(t, productColumns(), "f.csv", c.options, c.text); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q with %s: got %s, %v, want %s", c.text, c.options, got, err, c.want)
		}
	}
}
