package eval_test

import "testing"

func TestCasts(t *testing.T) {
	row := map[string]string{"digits text": " 12 ", "word text": "twelve", "n numeric": "300.5", "j jsonb": "7", "d date": "2024-01-31"}
	results(t, "postgres", row, map[string]string{
		"digits::int":                        "12",
		"n::int":                             "301",
		"n::int::boolean":                    "true",
		"n::text":                            "300.5",
		"word::varchar(3)":                   "twe",
		"j::int":                             "7",
		"d::timestamp":                       "2024-01-31 00:00:00",
		"word::int":                          "error",
		"word::jsonb":                        "error",
		"n::numeric(3,1)":                    "error",
		"n > '-Infinity'::float8":            "true",
		"'NaN'::float8 > 'Infinity'::float8": "true",
		"d > '-infinity'::date":              "true",
	})
}
