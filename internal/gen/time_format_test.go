package gen

import (
	"testing"
	"time"

	"github.com/seeder/seeder/internal/value"
)

func TestFormats(t *testing.T) {
	// A Sunday in the last ISO week of the leap year before.
	instant := time.Date(2021, time.January, 3, 15, 4, 9, 0, time.FixedZone("IST", 19800))
	for format, want := range map[string]string{
		"simple":      "2021-01-03 15:04:09",
		"ISO":         "2021-01-03T15:04:09+05:30",
		"RFC1123":     "Sun, 03 Jan 2021 15:04:09 IST",
		"02 Jan 2006": "03 Jan 2021",
		"15:04":       "15:04",
		"1/2":         "1/3",
		"unix":        "1609666449",
		"d.m.Y H:i:s": "03.01.2021 15:04:09",
		"l, F jS":     "Sunday, January 3rd",
		"D M n y":     "Sun Jan 1 21",
		"g h G a A":   "3 03 15 pm PM",
		"N w z t L":   "7 0 2 31 0",
		"o-W":         "2020-53",
		"e T O P Z":   "IST IST +0530 +05:30 19800",
		"s.v s.u":     "09.000 09.000000",
		"c":           "2021-01-03T15:04:09+05:30",
		`\Y\\Y é\`:    `Y\2021 é`,
	} {
		show, err := parseLayout(format)
		if err != nil {
			t.Errorf("%s: %v", format, err)
		} else if got := string(show(nil, instant)); got != want {
			t.Errorf("%s: got %s, want %s", format, got, want)
		}
	}
	for _, format := range []string{"", "YYYY-MM-DD", "HH:mm", "%Y-%m-%d"} {
		if _, err := parseLayout(format); err == nil {
			t.Errorf("%q was accepted", format)
		}
	}
}

func TestAnInstantIsStoredAsANumberOrAsText(t *testing.T) {
	instant := time.Date(2021, time.January, 3, 15, 4, 9, 120e6, time.UTC)
	for format, want := range map[string]value.Value{
		"unix":                          value.OfInt(1609686249),
		"Epoch":                         value.OfInt(1609686249),
		"unix_ms":                       value.OfInt(1609686249120),
		"UNIX_MS":                       value.OfInt(1609686249120),
		"iso":                           value.OfText("2021-01-03T15:04:09Z"),
		"2006-01-02T15:04:05.000-07:00": value.OfText("2021-01-03T15:04:09.120+00:00"),
		"YmdHis":                        value.OfText("20210103150409"),
	} {
		store, err := InstantWriter(format)
		if err != nil {
			t.Errorf("%s: %v", format, err)
			continue
		}
		got := value.OfText("left by the row before")
		if store(instant, &got); got.Kind != want.Kind || got.String() != want.String() {
			t.Errorf("%s: got %v %s, want %s", format, got.Kind, got, want)
		}
	}
}

func TestAFormatThatCannotHoldAnInstantIsRefused(t *testing.T) {
	for _, format := range []string{"", "YYYY-MM-DD", "15:04", "kitchen", "ms", "unixms", "unix-ms", "millis", "milliseconds", "seconds", "timestamp", "text", "iso_8601_text", "julianday", "year", "2006"} {
		if _, err := InstantWriter(format); err == nil {
			t.Errorf("%q was accepted", format)
		}
	}
}

func TestOrdinalSuffix(t *testing.T) {
	for want, days := range map[string][]int{"st": {1, 21, 31}, "nd": {2, 22}, "rd": {3, 23}, "th": {4, 10, 11, 12, 13, 20, 30}} {
		for _, day := range days {
			if got := ordinalSuffix(day); got != want {
				t.Errorf("%d%s", day, got)
			}
		}
	}
}

func TestZonesAreNamesOrOffsets(t *testing.T) {
	for name, minutes := range map[string]int{"utc": 0, "+02:00": 120, "-0330": -210, "+09": 540, "Europe/Paris": 120} {
		zone, err := parseZone(name)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if _, offset := testNow().In(zone).Zone(); offset != minutes*60 {
			t.Errorf("%s is %d seconds from UTC", name, offset)
		}
	}
}
