package gen

import "testing"

func TestFormatPhone(t *testing.T) {
	const number = "+44 20 7946 0123"
	for _, c := range []struct {
		number, format string
		most           int
		want           string
	}{
		{number, "", 99, number},
		{number, "0", 99, "442079460123"},
		{number, "e164", 99, "+442079460123"},
		{number, "1", 99, "+44 (207) 946-01-23"},
		{number, "1", 15, "+442079460123"},
		{number, "", 8, "79460123"},
		{"020 7946 0123", "1", 99, "(0207) 946-01-23"},
		{"555-0123", "1", 99, "555-0123"},
	} {
		if got := string(formatPhone([]byte(c.number), c.format, c.most)); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestPhoneCodes(t *testing.T) {
	checkShapes(t, []specCase{
		{"phone:country_list=+7,44", `\+(7|44) \([2-9]\d\d\) \d{3}-\d\d-\d\d`},
		{"phone:region_list=212", `\+1 \(212\) \d{3}-\d\d-\d\d`},
		{"phone.de", `\+49 [\d ]+`},
		{"phone.353", `\+353 [2-9]\d\d \d{3} \d{3}`},
	})
	checkErrors(t, []specCase{
		{"phone:region_list=212,", "region_list takes numbers"},
		{"phone.local:1", "from 2 to 15"},
	})
}
