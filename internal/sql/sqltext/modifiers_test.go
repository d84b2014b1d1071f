package sqltext

import "testing"

func TestModifiers(t *testing.T) {
	const fallback = 99
	for sql, want := range map[string][2]int{
		"(10, 2)":       {10, 2},
		"(5, -2)":       {5, -2},
		"(8)":           {8, fallback},
		"(Point, 4326)": {fallback, 4326},
		"unsigned":      {fallback, fallback},
	} {
		mods := TakeModifiers(NewCursor(&Dialect{}, sql))
		if got := [2]int{mods.Number(0, fallback), mods.Number(1, fallback)}; got != want {
			t.Errorf("%s: got %v, want %v", sql, got, want)
		}
	}
}
