package eval_test

import "testing"

func TestTextFunctions(t *testing.T) {
	results(t, "postgres", map[string]string{"s text": "né-à-Lyon", "b bytea": `\x00ff`, "j jsonb": "{}"}, map[string]string{
		"char_length(s)":         "9",
		"octet_length(s)":        "11",
		"length(b || b)":         "4",
		"upper(s)":               "NÉ-À-LYON",
		"rtrim(s, 'no')":         "né-à-Ly",
		"substr(s, 2, 3)":        "é-à",
		"substr(s, 20)":          "",
		"right(s, 6)":            "à-Lyon",
		"strpos(s, 'L')":         "6",
		"split_part(s, '-', 3)":  "Lyon",
		"split_part(s, '-', 4)":  "",
		"md5(left(s, 0))":        "d41d8cd98f00b204e9800998ecf8427e",
		"substr(s, 0, 2)":        "unknown",
		"left(s, -1)":            "unknown",
		"split_part(s, '-', -1)": "unknown",
		"j || j":                 "unknown",
	})
	results(t, "mysql", map[string]string{"s text": "é"}, map[string]string{"hex(s)": "C3A9", "length(unhex(hex(s)))": "2", "unhex(s)": "unknown"})
}
