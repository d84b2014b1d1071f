package eval_test

import "testing"

func TestTypesDecideHowValuesCompare(t *testing.T) {
	row := map[string]string{"m mood": "sad", "i interval": "1 mon", "ip inet": "10.0.0.2", "s text": "Zebra", "l int[]": "{1,NULL}", "e int[]": "{}"}
	results(t, "postgres", row, map[string]string{
		"m < 'happy'":      "true",
		"m >= 'fine'":      "false",
		"i = '30 days'":    "true",
		"i > '719 hours'":  "true",
		"ip = '10.0.0.2'":  "true",
		"ip < '10.0.0.10'": "true",
		"s = 'zebra'":      "false",
		"s > 'Apple'":      "true",
		"s > 'apple'":      "unknown",
		"2 = ANY (l)":      "unknown",
		"2 = ANY (e)":      "false",
		"2 = ALL (e)":      "true",
	})
	row = map[string]string{"ci varchar(9) COLLATE utf8mb4_general_ci": "Émile", "bin varchar(9) COLLATE utf8mb4_bin": "Emile"}
	results(t, "mysql", row, map[string]string{"ci = 'emile'": "true", "bin = 'emile'": "false"})
}
