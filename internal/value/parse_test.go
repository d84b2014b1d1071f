package value

import "testing"

func TestParseNumberKeepsEveryDigit(t *testing.T) {
	for text, want := range map[string]Kind{"7": Int, "-0.50": Decimal, "18446744073709551615": BigNumber, "0.1234567890123456789": BigNumber} {
		if v, ok := ParseNumber(text); !ok || v.Kind != want || v.String() != text {
			t.Errorf("%s gives %s of kind %d", text, v, v.Kind)
		}
	}
	if v, ok := ParseNumber(" 1e3 "); !ok || v.Kind != Float || v.Float() != 1000 {
		t.Errorf("1e3 gives %s of kind %d", v, v.Kind)
	}
}

func TestParseInstantGivesUTC(t *testing.T) {
	for text, want := range map[string]string{
		"2024-02-29":                   "2024-02-29",
		"1969-12-31":                   "1969-12-31",
		"2024-02-29 09:30":             "2024-02-29 09:30:00",
		"2024-02-29T09:30:15.25Z":      "2024-02-29 09:30:15.25",
		"2024-02-29 23:30:00-02":       "2024-03-01 01:30:00",
		"2024-02-29 09:30:00 +05:30":   "2024-02-29 04:00:00",
		"1900-01-01 00:09:21+00:09:21": "1900-01-01 00:00:00",
	} {
		if got, ok := ParseInstant(text); !ok || got.String() != want {
			t.Errorf("%s: got %s, %t, want %s", text, got, ok, want)
		}
	}
}

func TestParseClock(t *testing.T) {
	for text, want := range map[string]int64{
		"9:30": 9*Hour + 30*Minute, "00:00:01.25": Second + 250_000, "838:00:00": 838 * Hour, "12:00:00+02:00": 12 * Hour,
	} {
		if got, ok := ParseClock(text); !ok || got.Kind != Time || got.N != want {
			t.Errorf("%s: got %s, %t", text, got, ok)
		}
	}
}

func TestParsersRefuseOtherText(t *testing.T) {
	for _, c := range []struct {
		parse func(string) (Value, bool)
		texts []string
	}{
		{ParseNumber, []string{"", "NaN", "0x10", "1_0", "1,5", "Inf", "1e999"}},
		{ParseInstant, []string{"", "2023-02-29", "31/01/2024", "2024-01-31 25:00", "now"}},
		{ParseClock, []string{"", "9", "9:60", "9:30 PM"}},
	} {
		for _, text := range c.texts {
			if v, ok := c.parse(text); ok {
				t.Errorf("%q gives %s", text, v)
			}
		}
	}
}
