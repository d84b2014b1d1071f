package infer

import "testing"

func TestInListMatchesWholeWords(t *testing.T) {
	for word, want := range map[string]bool{
		"paid": true, "id": true, "identity": true,
		"aid": false, "ident": false, "entity": false, "": false,
	} {
		if got := inList(word, "paid id identity"); got != want {
			t.Errorf("%q: got %v", word, got)
		}
	}
}
