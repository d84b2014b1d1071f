package convert

import (
	"testing"
	"time"

	"github.com/seeder/seeder/internal/value"
)

func TestParseInterval(t *testing.T) {
	for text, want := range map[string]Interval{
		"1 year 2 mons":                {Months: 14},
		"@ 1 QUARTER":                  {Months: 3},
		"-3 days +01:30:00":            {Micros: -3*value.Day + 90*value.Minute},
		"1.5 hours":                    {Micros: 90 * value.Minute},
		"2 weeks 5min":                 {Micros: 14*value.Day + 5*value.Minute},
		"90":                           {Micros: 90 * value.Second},
		"1 millisecond 2 microseconds": {Micros: 1002},
	} {
		if got, ok := ParseInterval(text); !ok || got != want {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
	for _, text := range []string{"", "soon", "3 fortnights", "1 day ago"} {
		if got, ok := ParseInterval(text); ok {
			t.Errorf("%q reads as %v", text, got)
		}
	}
}

func TestIntervalsPrintAndReadBack(t *testing.T) {
	for want, micros := range map[string]int64{
		"00:00:00": 0, "01:30:00": 90 * value.Minute, "2 days 00:00:01": 2*value.Day + value.Second, "-2 days -01:00:00": -49 * value.Hour,
	} {
		got := string(AppendInterval(nil, micros))
		if read, _ := ParseInterval(got); got != want || read.Length() != micros {
			t.Errorf("got %s, which reads as %v; want %s", got, read, want)
		}
	}
}

func TestMonthsAreAddedBeforeDays(t *testing.T) {
	from := time.Date(2024, time.January, 30, 12, 0, 0, 0, time.FixedZone("", 3600))
	interval := Interval{Months: 1, Micros: 2 * value.Day}
	if got := interval.AddTo(from).Format(time.RFC3339); got != "2024-03-02T12:00:00+01:00" {
		t.Errorf("forward: got %s", got)
	}
	if got := interval.Negated().AddTo(from).Format(time.RFC3339); got != "2023-12-28T12:00:00+01:00" {
		t.Errorf("back: got %s", got)
	}
}
