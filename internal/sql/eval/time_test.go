package eval_test

import "testing"

func TestDatesAndTimes(t *testing.T) {
	row := map[string]string{"d date": "2024-01-31", "at timestamp": "2024-05-19 13:45:30", "o time": "23:00"}
	results(t, "postgres", row, map[string]string{
		"1 + d":                         "2024-02-01",
		"at::date - d":                  "109",
		"d + interval '1 month'":        "2024-02-29 00:00:00",
		"at - interval '1 year 1 day'":  "2023-05-18 13:45:30",
		"at - d":                        "109 days 13:45:30",
		"o + interval '2 hours'":        "01:00:00",
		"extract(dow FROM at)":          "0",
		"extract(isodow FROM at)":       "7",
		"extract(minute FROM at)":       "45",
		"extract(second FROM at)":       "30",
		"extract(epoch FROM d)":         "1706659200",
		"date_trunc('week', at)":        "2024-05-13 00:00:00",
		"date_trunc('quarter', at)":     "2024-04-01 00:00:00",
		"isfinite(d)":                   "true",
		"extract(century FROM at)":      "unknown",
		"date_trunc('decade', at)":      "unknown",
		"at AT TIME ZONE 'Europe/Rome'": "unknown",
	})
	results(t, "mysql", map[string]string{"d date": "2007-10-07"}, map[string]string{"to_days(d)": "733321", "to_seconds(d)": "63358934400"})
	results(t, "sqlite", map[string]string{"s text": "2024-05-19T13:45:30.5", "word text": "soon"}, map[string]string{
		"datetime(s)":             "2024-05-19 13:45:30",
		"strftime('%Y/%H:%f', s)": "2024/13:30.500",
		"strftime('%W', s)":       "unknown",
		"date(word)":              "unknown",
	})
}
