package rule

import "testing"

func TestCalendarArithmetic(t *testing.T) {
	expectResults(t, map[string]string{
		`"2024-01-31" + months(1)`:                          "2024-02-29",
		`days(1) + "2024-01-31 12:00"`:                      "2024-02-01 12:00:00",
		`_born - seconds(1)`:                                "2000-02-28 23:59:59",
		`_born + hours(48)`:                                 "2000-03-02",
		`opens - "21:30"`:                                   "01:30:00",
		`"00:10" - minutes(20)`:                             "23:50:00",
		`years(1.5) + days(2) + minutes(1)`:                 "18 months 2 days 00:01:00",
		`2 * hours(1) == minutes(30) * count + minutes(30)`: "true",
		`months(1) == days(30)`:                             "true",
		`days(0)`:                                           "00:00:00",
		`duration("36h")`:                                   "1 days 12:00:00",
		`opens > "22:59"`:                                   "true",
		`date("2024-01-31 09:30")`:                          "2024-01-31 09:30:00",
		`[_born.Month(), _born.Weekday(), _born.Unix()]`:    "[2,2,951782400]",
		`_born.AddDate(0, 0, 1).Day()`:                      "1",
	})
	expectErrors(t, map[string]string{
		`months(0.5)`:       "of whole months",
		`years(10001)`:      "at most 10000 years",
		`days(1, 2)`:        "days takes one number",
		`days(1) / days(0)`: "cannot work out",
		`date("soon")`:      "date needs text such as 2024-01-31",
		`timezone("Local")`: "differs between machines",
	})
}
