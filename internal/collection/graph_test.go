package collection

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestComponentsAreTheCyclesInOrderOfNeed(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes := []int{0, 1, 2, 3, 4, 5, 6, 7}
		edges := rapid.SliceOfN(rapid.SliceOfN(rapid.SampledFrom(nodes), 0, 2), len(nodes), len(nodes)).Draw(t, "edges")
		needs := func(node int) []int { return edges[node] }
		components := Components(nodes, needs)
		place := func(node int) int {
			return slices.IndexFunc(components, func(members []int) bool { return slices.Contains(members, node) })
		}
		for _, a := range nodes {
			for _, b := range nodes {
				there, back := Reaches(a, b, needs), Reaches(b, a, needs)
				if (there && back) != (place(a) == place(b)) || there && place(b) > place(a) {
					t.Fatalf("%d and %d are misplaced in %v", a, b, components)
				}
			}
		}
	})
}

func TestSetsJoinThroughSharedMembers(t *testing.T) {
	sets := Sets[string]{}
	sets.Join("a", "b")
	sets.Join("c", "b")
	if sets.Find("a") != sets.Find("c") || sets.Find("a") == sets.Find("d") {
		t.Errorf("got %v", sets)
	}
}
