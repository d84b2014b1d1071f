package gen

import (
	"slices"
	"strings"
	"testing"
	"time"
)

func TestApplicationsIDsHaveTheirShapes(t *testing.T) {
	checkShapes(t, []specCase{
		{"ulid", `[0-7][0-9A-HJKMNP-TV-Z]{25}`},
		{"cuid", `c[0-9a-z]{24}`},
		{"cuid1", `c[0-9a-z]{24}`},
		{"cuid2", `[a-z][0-9a-z]{23}`},
		{"cuid2:10", `[a-z][0-9a-z]{9}`},
		{"nanoid", `[\w-]{21}`},
		{"nanoid:length=2", `[\w-]{2}`},
		{"objectid", `[0-9a-f]{24}`},
	})
	checkErrors(t, []specCase{{"nanoid:1", "length"}, {"cuid2:256", "length"}, {"nanoid:long", "length"}})
}

func TestIDsWithATimeHoldTheClock(t *testing.T) {
	registry, err := NewRegistry(Settings{Now: time.Unix(1469918176, 0).UTC()})
	if err != nil {
		t.Fatal(err)
	}
	for spec, want := range map[string]string{"ulid": "01ARYZ6RR0", "cuid": "cir9rbvgg", "objectid": "579d2be0"} {
		if got := drawTexts(t, registry, spec, 1)[0]; !strings.HasPrefix(got, want) {
			t.Errorf("%s gave %s, want %s...", spec, got, want)
		}
	}
}

func TestIDsWithATimeSortInRowOrderWhateverTheClock(t *testing.T) {
	for _, now := range []time.Time{testNow(), time.Unix(-100, 0), time.Unix(1, 0), time.Unix(1<<32-100, 0)} {
		registry, err := NewRegistry(Settings{Now: now.UTC()})
		if err != nil {
			t.Fatal(err)
		}
		for _, spec := range []string{"ulid", "cuid", "objectid"} {
			if texts := drawTexts(t, registry, spec, 500); !slices.IsSorted(texts) {
				t.Errorf("in %d, %s does not sort in row order", now.Year(), spec)
			}
		}
	}
}

func TestOnlyALongIDIsTrustedNotToRepeat(t *testing.T) {
	for spec, want := range map[string]bool{
		"ulid": true, "cuid": true, "objectid": true, "cuid2": true, "nanoid": true, "nanoid:2": false, "cuid2:2": false,
	} {
		const count = 2000
		registry := testRegistry(t)
		claimed, found := compile(t, registry, spec).Distinct, countDistinct(drawTexts(t, registry, spec, count))
		if claimed != want || (found == count) != want {
			t.Errorf("%s has Distinct %t, and gave %d values in %d rows", spec, claimed, found, count)
		}
	}
}
