package gen

import (
	"fmt"
	"reflect"
	"slices"
	"testing"
)

func TestSearchLooksInNamesAndSummaries(t *testing.T) {
	for query, want := range map[string]string{"beer.st": "beerstyle", "increment": "counter", "EXACT fraction": "decimal"} {
		found := testRegistry(t).Search(query)
		if len(found) > 5 || !slices.ContainsFunc(found, func(def Definition) bool { return def.Name == want }) {
			t.Errorf("%q found %d generators, and should find %s among a few", query, len(found), want)
		}
	}
}

func TestGroupsKeepTheirOrder(t *testing.T) {
	b1, a, b2 := Definition{Name: "b1", Group: "B"}, Definition{Name: "a", Group: "A"}, Definition{Name: "b2", Group: "B"}
	want := []Group{{"B", []Definition{b1, b2}}, {"A", []Definition{a}}}
	if got := Groups([]Definition{b1, a, b2}); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestSamplesComeFromTheExample(t *testing.T) {
	registry, err := NewRegistry(Settings{})
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{"counter": "[user_100 user_101]", "value": "[42 42]", "file": "[]", "pick": "[]"} {
		if got := fmt.Sprint(registry.Samples(registry.Lookup(name), 1, 2)); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestAReplacedGeneratorIsListedOnce(t *testing.T) {
	var groups []string
	for _, def := range testRegistry(t, Custom{Name: "uuid", Spec: "int"}).Definitions() {
		if def.Name == "uuid" {
			groups = append(groups, def.Group)
		}
	}
	if !slices.Equal(groups, []string{CustomGroup}) {
		t.Errorf("uuid is listed under %q", groups)
	}
}
