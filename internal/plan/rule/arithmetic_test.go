package rule

import "testing"

func TestArithmeticIsExact(t *testing.T) {
	expectResults(t, map[string]string{
		`0.1 + 0.2 == 0.3`:        "true",
		`7 / 2`:                   "3.5",
		`6 / 2`:                   "3",
		`2 / 3`:                   "0.666666666667",
		`-7 % 3`:                  "-1",
		`price - 20`:              "-0.10",
		`4294967296 * 4294967296`: "18446744073709551616",
		`1.5 ** 2`:                "2.25",
		`2 ** -2`:                 "0.25",
		`"6" * 7`:                 "42",
		`"6" + 7`:                 "67",
		`1e30 * 2`:                "2e+30",
	})
	expectErrors(t, map[string]string{
		`count % 0`:    "division by zero",
		`"six" * 7`:    `cannot work out the text "six" * 7`,
		`[1] + 1`:      "cannot work out a list + 1",
		`(-1) ** 0.5`:  "is no finite number",
		`1e308 * 10.0`: "no finite number",
	})
}
