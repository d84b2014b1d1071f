package gen

import "testing"

func TestTimeBounds(t *testing.T) {
	checkBounds(t, []specCase{
		{"date", "2024-06-15 to 2025-06-15"},
		{"date:+1y", "2026-06-15 to 2027-06-15"},
		{"date:,2000", "1999-12-31 to 2000-12-31"},
		{"date:2024-02,2024-02", "2024-02-01 to 2024-02-29"},
		{"date:1969-12-31 23:00,1970-01-01", "1969-12-31 to 1970-01-01"},
		{"date:9999-06", "9999-06-01 to 9999-12-31"},
		{"datetime:today,today", "2025-06-15 00:00:00 to 2025-06-15 23:59:59"},
		{"datetime:-2d,now;time_min=13:00;time_max=14:00", "2025-06-13 13:00:00 to 2025-06-14 14:00:00"},
		{"datetime:-2d,now;time_min=11:00;time_max=14:00", "2025-06-13 12:00:00 to 2025-06-15 12:00:00"},
		{"time", "00:00:00 to 23:59:59"},
		{"time:09:30,24:00", "09:30:00 to 23:59:59"},
		{"timestamp:1970-01-01,1970-01-01", "0 to 86399"},
		{"pastdate", "2025-06-15 00:00:00 to 2025-06-15 11:00:00"},
		{"year", "1900 to 2025"},
		{"year:2030", "2030 to 2030"},
		{"year:,1800", "1800 to 1800"},
		{"year.offset", "1995 to 2025"},
	})
	checkErrors(t, []specCase{
		{"date:2021,2020", "swap them"},
		{"time:10:00,09:00", "swap them"},
		{"time:min=09:00;zone=UTC", "has no zone"},
		{"time:09:00:10,09:00:50,false", "widen them"},
		{"year:2001,2000", "swap them"},
		{"year.offset:1,0", "swap them"},
	})
}
