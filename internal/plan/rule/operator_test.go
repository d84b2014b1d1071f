package rule

import "testing"

func TestComparisonsAndConditions(t *testing.T) {
	expectResults(t, map[string]string{
		`[1 < 2, 2 <= 2, 2 > 2, 2 >= 3, 1 != 1.0]`:    "[true,true,false,false,false]",
		`["10" < "9", "10" < 9]`:                      "[true,false]",
		`[1, 2.0] == [1.0, 2]`:                        "true",
		`[1] == [1, 2]`:                               "false",
		`["name" in _pet, "age" in _pet]`:             "[true,false]",
		`[price contains ".9", "abc" startsWith "b"]`: "[true,false]",
		`[not count, not 0, not nothing]`:             "[false,true,null]",
		`nothing or count`:                            "true",
		`3..1`:                                        "[]",
	})
	expectErrors(t, map[string]string{
		`"yes" ? 1 : 2`:   "a condition must be true or false",
		`_born < 3`:       "cannot compare 2000-02-29 and 3",
		`1 in "abc"`:      "in needs a list or an object",
		`1..price`:        "a range needs whole numbers",
		`"a" matches "("`: "missing closing )",
	})
}
