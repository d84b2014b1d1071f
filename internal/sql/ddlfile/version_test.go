package ddlfile

import (
	"slices"
	"testing"
)

func TestVersionOf(t *testing.T) {
	for name, want := range map[string][]string{
		"0012_users.sql":          {"0012"},
		"v1.10.sql":               {"1", "10"},
		"V2_1__users.sql":         {"2", "1"},
		"2024-01-31-120000_users": {"20240131120000"},
		"7":                       {"7"},
		"views.sql":               nil,
	} {
		if got := versionOf(name); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestCompareNaturally(t *testing.T) {
	ascending := []string{"a", "step2", "Step9", "step010", "step11", "step99999999999999999999", "z"}
	for i, smaller := range ascending {
		for _, larger := range ascending[i+1:] {
			if compareNaturally(smaller, larger) >= 0 || compareNaturally(larger, smaller) <= 0 {
				t.Errorf("%s should come before %s", smaller, larger)
			}
		}
	}
}

func TestFlywayKind(t *testing.T) {
	for name, want := range map[string]byte{
		"db/V1__a.sql": 'V', "U1.1__a.sql": 'U', "B3__a.sql": 'B', "R__a.sql": 'R',
		"V1_a.sql": 0, "Views__a.sql": 0, "__a.sql": 0,
	} {
		if got := flywayKind(name); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}
