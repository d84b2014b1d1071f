package solve_test

import (
	"testing"

	"github.com/seeder/seeder/internal/plan/solve"
)

func TestJSONChecksDescribeTheDocument(t *testing.T) {
	solves(t, "postgres", "j jsonb", map[string]string{
		"jsonb_typeof(j) = 'array'":              "j array?",
		"jsonb_array_length(j) >= 2":             "j length>=2 array?",
		"j ? 'id' AND NOT j ? 'old'":             "j object id(not null) old(null)?",
		"(j ->> 'age')::int >= 18":               "j object age(encodes(from 18))?",
		"j #>> '{a,0}' IN ('x', 'y')":            "j object a(array 0(encodes(in [x y])))?",
		`j @> '{"a": {"b": 1}}'`:                 "j object a(object b(in [1]))?",
		"jsonb_typeof(j) = 'array' AND j ? 'id'": "j null?",
	})
	solves(t, "sqlite", "s text, x", map[string]string{
		"json_valid(s)":                   "s any?",
		"json_type(s, '$.n') = 'integer'": "s object n(number)?",
		"typeof(x) = 'integer' AND x > 3": "x not null encodes(from 4)?",
	})
}

func TestShapeLetsAnExpressionBeComputed(t *testing.T) {
	for expression, want := range map[string]string{
		"s::int > 0":                       "encodes()",
		"s::jsonb IS NULL":                 "any",
		"jsonb_array_length(s::jsonb) > 0": "array",
		"upper(s) = s":                     "",
	} {
		p := read(t, "postgres", "s text", expression)
		solve.RequireEvaluable(p.start, p.checks[0])
		if got := show(p.start["s"]); got != want {
			t.Errorf("%s: got %s, want %s", expression, got, want)
		}
	}
}
