package solve_test

import "testing"

func TestLogicBecomesBranches(t *testing.T) {
	solves(t, "postgres", "a int, b int", map[string]string{
		"a > 0 AND b < 0":                 "a from 1, b to -1",
		"a > 0 OR b < 0":                  "a from 1 | b to -1",
		"a > 0 OR a >= 1":                 "a from 1",
		"NOT (a > 0 OR b < 0)":            "a to 0, b from 0",
		"a NOT BETWEEN 1 AND 5":           "a to 0 | a from 6",
		"a IS NULL OR a > 0":              "a from 1",
		"(a > 0) IS TRUE":                 "a not null from 1",
		"(a > 0) IS NOT TRUE":             "a to 0",
		"(a IS NULL) = (b IS NULL)":       "a null, b null | a not null, b not null",
		"a IS NOT DISTINCT FROM 3":        "a not null in [3]",
		"coalesce(a, b) IS NOT NULL":      "a not null | b not null",
		"abs(a) <= 3":                     "a from -3 to 3",
		"abs(a) > 3":                      "a from 4 | a to -4",
		"(a, b) <> (1, 2)":                "a not [1] | b not [2]",
		"a > 5 AND a < 3":                 "a null",
		"a = NULL":                        "",
		"1 = 2":                           "impossible",
		"a IS NULL AND a IS NOT NULL":     "impossible",
		"(a > 5) IS TRUE AND a IN (1, 2)": "impossible",
	})
}

func TestEachArmOfACaseIsABranch(t *testing.T) {
	solves(t, "postgres", "a int, b int", map[string]string{
		"CASE WHEN a > 0 THEN b = 1 ELSE b = 2 END":                      "a not null from 1, b in [1] | a to 0, b in [2]",
		"CASE WHEN a > 9 THEN false WHEN a > 0 THEN true ELSE false END": "a not null from 1 to 9",
		"b < CASE WHEN a IS NULL THEN 5 ELSE 10 END":                     "a null, b to 4 | a not null, b to 9",
		"coalesce(a, 0) > 3":                                             "a not null from 4",
	})
}

func TestExactlyOneOfIsSolvedHoweverItIsSpelled(t *testing.T) {
	const want = "a not null, b null | a null, b not null"
	solves(t, "postgres", "a int, b text", map[string]string{
		"num_nonnulls(a, b) = 1":                          want,
		"(a IS NOT NULL)::int + (b IS NOT NULL)::int = 1": want,
		"num_nulls(a, b) = 3":                             "impossible",
	})
	solves(t, "mysql", "a int, b text", map[string]string{"(a IS NULL) + (b IS NULL) = 1": want})
	solves(t, "postgres", "a bool NOT NULL, b bool NOT NULL", map[string]string{"a::int + b::int = 2": "a not null in [true], b not null in [true]"})
}
