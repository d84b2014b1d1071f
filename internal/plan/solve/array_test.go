package solve_test

import "testing"

func TestArrayAndRangeChecksNarrowTheElements(t *testing.T) {
	solves(t, "postgres", "l int[], r int4range", map[string]string{
		"cardinality(l) BETWEEN 1 AND 3":  "l length>=1 length<=3?",
		"l <@ ARRAY[1, 2]":                "l elements(in [1 2])?",
		"ARRAY[1, 2] @> l":                "l elements(in [1 2])?",
		"l @> ARRAY[1, 2]":                "l contains [1 2]?",
		"l && ARRAY[1, 2]":                "l contains [1]?",
		"NOT l && ARRAY[1, 2]":            "l elements(not [1 2])?",
		"7 = ANY (l)":                     "l contains [7]?",
		"0 < ALL (l)":                     "l elements(from 1)?",
		"NOT (9 < ANY (l))":               "l elements(to 9)?",
		"l[2] > 5":                        "l length>=2 elements(from 6)?",
		"lower(r) >= 10 AND upper_inf(r)": "r unbounded elements(from 10)?",
	})
}
