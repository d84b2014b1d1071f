package eval_test

import "testing"

func TestJSON(t *testing.T) {
	const document = `{"a": {"b": [10, "x"]}, "none": null}`
	results(t, "postgres", map[string]string{"j jsonb": document}, map[string]string{
		"j -> 'a' -> 'b' -> 1":             `"x"`,
		"j #>> '{a,b,1}'":                  "x",
		"j #> '{a,b,2}'":                   "NULL",
		"j ->> 'none'":                     "NULL",
		"j ? 'none'":                       "true",
		"j ? 'b'":                          "false",
		"jsonb_typeof(j -> 'none')":        "null",
		"jsonb_typeof(j #> '{a,b,0}')":     "number",
		"jsonb_array_length(j #> '{a,b}')": "2",
		`j @> '{"a": {"b": ["x"]}}'`:       "true",
		`j @> '{"a": {"b": [11]}}'`:        "false",
	})
	results(t, "mysql", map[string]string{"j text": document, "broken text": "{"}, map[string]string{
		"json_unquote(json_extract(j, '$.a.b[1]'))": "x",
		"json_valid(broken)":                        "false",
		"json_extract(broken, '$.a')":               "error",
		"json_extract(j, '$.a.b[*]')":               "unknown",
	})
}
