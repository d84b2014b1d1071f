package document

import "testing"

func TestJSON(t *testing.T) {
	expectTrees(t, parseJSON, map[string]string{
		" \n":                             "",
		"{\"a\": 1}\n\n{\"a\": 2}\n":      `{"a":1} {"a":2}`,
		`[12345678901234567890.10, 1e3]`:  `[12345678901234567890.10,1e3]`,
		`["\u00e9<\n", "[", [], {}, ","]`: `["é<\n","[",[],{},","]`,
	})
}

func TestJSONErrorsSayWhatToChange(t *testing.T) {
	expectErrors(t, parseJSON, map[string]string{
		"[1,\n2,\n]":            "3: remove the trailing comma",
		"[1,\n// two\n2]":       "2: it can have no comments",
		"[1,\n-Infinity]":       "2: it has no NaN or Infinity",
		"[\"open":               "1: the file ends before",
		"{\"a\": 1,\n\"a\": 2}": "2: duplicate of the one on line 1",
		"{\"a\": 1}\n{'a': 2}":  "2: this is not valid JSON",
	})
}

// parseJSON returns each top-level value whole.
func parseJSON(file, text string) ([]*Node, error) {
	var values []*Node
	for r := newJSONReader(file, text); r.more(); {
		node, err := r.value(0)
		if err != nil {
			return nil, err
		}
		values = append(values, node)
	}
	return values, nil
}
