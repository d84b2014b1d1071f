package eval_test

import "testing"

func TestThreeValuedLogic(t *testing.T) {
	results(t, "postgres", map[string]string{"one int": "1", "none int": "NULL"}, map[string]string{
		"none > 0 AND one > 0":                             "NULL",
		"none > 0 AND one < 0":                             "false",
		"none > 0 OR one > 0":                              "true",
		"NOT (none > 0)":                                   "NULL",
		"(none > 0) IS NOT FALSE":                          "true",
		"one NOT IN (2, none)":                             "NULL",
		"one IN (1, none)":                                 "true",
		"none IS DISTINCT FROM 1":                          "true",
		"num_nulls(one, none, 2)":                          "1",
		"(one, none) IS NULL":                              "false",
		"nullif(one, 1)":                                   "NULL",
		"CASE WHEN none > 0 THEN 1 / (one - 1) ELSE 7 END": "7",
		"coalesce(none, one, 1 / (one - 1))":               "1",
	})
}

func TestWhatOnlyTheServerKnowsMattersUnlessAnotherOperandDecides(t *testing.T) {
	results(t, "postgres", map[string]string{"one int": "1", "none int": "NULL"}, map[string]string{
		"public.is_even(one)":             "unknown",
		"public.is_even(one) OR one = 1":  "true",
		"public.is_even(one) OR one = 2":  "unknown",
		"public.is_even(one) AND one = 2": "false",
		"NOT public.is_even(one)":         "unknown",
		"random() < one":                  "unknown",
		"greatest(one, none)":             "unknown",
		"concat(one, none)":               "unknown",
	})
}
