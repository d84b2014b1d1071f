package datafile

import (
	"testing"

	"github.com/seeder/seeder/internal/schema"
)

func TestDates(t *testing.T) {
	for _, text := range []string{
		"2024-01-31", "2024/1/31", "20240131", "31.01.2024", "31/01/2024", "1/31/2024", "31 Jan 2024",
		"January 31st, 2024", "Wed, 31-JAN-2024", "2024年1月31日", "2024-01-31 00:00",
	} {
		expectColumns(t, schema.Date, Conventions{}, map[string]string{text: "2024-01-31"})
	}
	expectColumns(t, schema.Date, Conventions{}, map[string]string{
		"01/02/2024|13/02/2024": "2024-02-01|2024-02-13",
		"01/02/2024|02/13/2024": "2024-01-02|2024-02-13",
		"01.02.2024|02/13/2024": "2024-02-01|2024-02-13",
		"03/03/2024":            "2024-03-03",
		"01/02/2024":            "error: is an ambiguous date, as the file does not settle",
		"31/01/24":              "error: is an ambiguous date, as its year is short",
		"31/04/2024":            "error: is not a date in the calendar",
		"13/13/2024":            "error: is not a date",
		"1 Smarch 2024":         "error: is not a date",
		"45322":                 "error: is a number, not a date",
		"2024-01-31 09:30":      "error: has a time of day",
	})
}

func TestAStatedOrderSettlesTheRest(t *testing.T) {
	for order, want := range map[DateOrder]map[string]string{
		DayFirst:   {"1/2/03|1/2/68|1/2/69": "2003-02-01|2068-02-01|1969-02-01"},
		MonthFirst: {"1/2/03|01.02.2024": "2003-01-02|2024-01-02"},
		YearFirst:  {"03/1/2": "2003-01-02"},
		Serial:     {"45322|61": "2024-01-31|1900-03-01", "60": "error: is out of range"},
		Epoch:      {"86400": "1970-01-02", "1706659200000": "error: is out of range"},
	} {
		expectColumns(t, schema.Date, Conventions{Dates: order}, want)
	}
}

func TestTimes(t *testing.T) {
	expectColumns(t, schema.Time, Conventions{}, map[string]string{
		"21:30|9:30 PM|12 am|12:05 p.m.|1:02:03,5": "21:30:00|21:30:00|00:00:00|12:05:00|01:02:03.5",
		"13 pm": "error: is not a time of day",
		"9":     "error: is not a time of day",
	})
	expectColumns(t, schema.Timestamp, Conventions{}, map[string]string{
		"31 Jan 2024":                "2024-01-31 00:00:00",
		"Jan 31, 2024 at 9:30 PM":    "2024-01-31 21:30:00",
		"31.01.2024 23:00 GMT-03:30": "2024-02-01 02:30:00",
		"31.01.2024 24:00":           "error: has a time that cannot be read",
	})
	expectColumns(t, schema.Timestamp, Conventions{Dates: Serial}, map[string]string{"45322,75": "2024-01-31 18:00:00"})
}
