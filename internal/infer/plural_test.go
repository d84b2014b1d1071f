package infer

import "testing"

func TestSingular(t *testing.T) {
	for plural, want := range map[string]string{
		"users":      "user",
		"categories": "category",
		"ties":       "tie",
		"movies":     "movie",
		"addresses":  "address",
		"statuses":   "status",
		"boxes":      "box",
		"branches":   "branch",
		"heroes":     "hero",
		"courses":    "course",
		"people":     "person",
		"indices":    "index",
		"series":     "series",
		"os":         "os",
	} {
		if got := singular(plural); got != want {
			t.Errorf("%s: got %s, want %s", plural, got, want)
		}
		if got := singular(want); got != want {
			t.Errorf("%s is singular, but became %s", want, got)
		}
	}
}
