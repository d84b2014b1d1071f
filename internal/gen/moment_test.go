package gen

import (
	"cmp"
	"testing"
	"time"
)

func TestParseMoment(t *testing.T) {
	for _, c := range []struct{ text, first, last string }{
		{"2024", "2024-01-01 00:00:00", "2024-12-31 23:59:59"},
		{"2024-02", "2024-02-01 00:00:00", "2024-02-29 23:59:59"},
		{"2024-1-31", "2024-01-31 00:00:00", "2024-01-31 23:59:59"},
		{"31.01.2024", "2024-01-31 00:00:00", "2024-01-31 23:59:59"},
		{"2024/1/31", "2024-01-31 00:00:00", "2024-01-31 23:59:59"},
		{"Yesterday", "2025-06-14 00:00:00", "2025-06-14 23:59:59"},
		{"tomorrow +1w", "2025-06-23 00:00:00", "2025-06-23 23:59:59"},
		{text: "2024-01-31T09:30:00.9+01:00", first: "2024-01-31 08:30:00"},
		{text: "1706693400", first: "2024-01-31 09:30:00"},
		{text: "-1", first: "1969-12-31 23:59:59"},
		{text: "now", first: "2025-06-15 12:00:00"},
		{text: "+1 month +2 days", first: "2025-07-17 12:00:00"},
		{text: "2 weeks ago", first: "2025-06-01 12:00:00"},
		{text: "-1M", first: "2025-05-15 12:00:00"},
		{text: "-1m", first: "2025-06-15 11:59:00"},
		{text: "1h 30s", first: "2025-06-15 13:00:30"},
	} {
		first, last, ok := parseMoment(c.text, testNow())
		if !ok || first.Format(time.DateTime) != c.first || last.Format(time.DateTime) != cmp.Or(c.last, c.first) {
			t.Errorf("%+v: got %v to %v, %v", c, first, last, ok)
		}
	}
	for _, text := range []string{"", "soon", "2023-02-29", "-3 fortnights", "now -d", "now +3"} {
		if first, _, ok := parseMoment(text, testNow()); ok {
			t.Errorf("%q was read as %v", text, first)
		}
	}
}
