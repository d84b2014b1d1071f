package document

import (
	"slices"
	"testing"
)

func TestStreamedRecordsAreThoseOfTheWholeTree(t *testing.T) {
	for _, text := range []string{
		`[{"a": 1}, {"a": "]"}]`, `{"users": [1, [2]]}`, `{"x": {"a": 1}, "y\":": {"a": {}}}`, `{"x": {"a": 1}, "y": 2}`,
		`{"a": [1], "b": [2]}`, `{}`, `[]`, `7`, `"[" `, "[1]\n[2]", `1 [2]`, "{\"a\": [1]}\n{\"a\": [2]}",
	} {
		whole, err := parseJSON("f", text)
		if err != nil {
			t.Fatal(err)
		}
		if len(whole) == 1 {
			whole = whole[0].Records()
		}
		var streamed []*Node
		err = JSONRecords("f", text, false, func(n *Node) error {
			streamed = append(streamed, n)
			return nil
		})
		same := func(a, b *Node) bool {
			return a.Line == b.Line && string(a.AppendJSON(nil)) == string(b.AppendJSON(nil))
		}
		if err != nil || !slices.EqualFunc(streamed, whole, same) {
			t.Errorf("%s: got %d records, want %d: %v", text, len(streamed), len(whole), err)
		}
	}
}

func TestStreamingFindsTheMistakesThatTheWholeTreeHas(t *testing.T) {
	for _, text := range []string{`[1,]`, `[1`, `{"x": {}, "x": {}}`, `{"x": [1],}`, `{"x": [1]`, `[1] ]`} {
		_, want := parseJSON("f", text)
		if got := JSONRecords("f", text, false, func(*Node) error { return nil }); got == nil || got.Error() != want.Error() {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}
