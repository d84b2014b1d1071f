package gen

import (
	"slices"
	"strings"
	"testing"
	"time"
)

func TestCountersCountRows(t *testing.T) {
	for spec, want := range map[string]string{
		"counter": "1 2", "cnt:start=9;tpl=u#": "u9 u10", `increment_id:template=\##-#`: "#1-1 #2-2",
		"uuidv7": "01977375-f600- 01977375-f601-",
	} {
		texts := drawTexts(t, testRegistry(t), spec, 2)
		for i, prefix := range strings.Fields(want) {
			if !strings.HasPrefix(texts[i], prefix) {
				t.Errorf("%s gave %q, want %s", spec, texts, want)
			}
		}
	}
}

// The times are those of the examples in RFC 9562, appendix A.
func TestUUIDsHoldTheClock(t *testing.T) {
	registry, err := NewRegistry(Settings{Now: time.Date(2022, time.February, 22, 19, 22, 22, 0, time.UTC)})
	if err != nil {
		t.Fatal(err)
	}
	for spec, want := range map[string]string{"uuidv1": "c232ab00-9414-11ec-", "uuidv6": "1ec9414c-232a-6b00-", "uuidv7": "017f22e2-79b0-7"} {
		texts := drawTexts(t, registry, spec, 500)
		if !strings.HasPrefix(texts[0], want) {
			t.Errorf("%s gave %s, want %s...", spec, texts[0], want)
		}
		if spec != "uuidv1" && !slices.IsSorted(texts) {
			t.Errorf("%s does not sort in row order", spec)
		}
	}
}
