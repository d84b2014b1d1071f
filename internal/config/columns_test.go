package config

import (
	"strings"
	"testing"
)

func parseRule(t *testing.T, yaml string) Rule {
	t.Helper()
	file, err := Parse("f", "columns: {c: "+yaml+"}")
	if err != nil {
		t.Fatal(err)
	}
	return file.Rules.Columns[0].Rule
}

func TestAnArraysMissingBoundSuitsTheOther(t *testing.T) {
	for bounds, want := range map[string][2]int{"": {1, 3}, "min: 5": {5, 5}, "min: 2": {2, 3}, "max: 0": {0, 0}, "max: 1k": {1, 1000}} {
		if array := parseRule(t, "{array: word, "+bounds+"}").Array; [2]int{array.Min, array.Max} != want {
			t.Errorf("%q: got %d to %d, want %v", bounds, array.Min, array.Max, want)
		}
	}
}

func TestARuleOfOnlyModifiersHasNoSource(t *testing.T) {
	for yaml, want := range map[string]bool{
		"{nulls: 0.1, unique: yes, dist: zipf, after: a}": false,
		"word": true, "auto": true, "default": true, "{value: null}": true, "{each: [1]}": true, "{expr: a}": true,
		"{ref: t.id}": true, "{ref: {by: k, to: {T: t.id}}}": true, "{object: {}}": true, "{array: word}": true, "{template: x}": true,
	} {
		if rule := parseRule(t, yaml); rule.HasSource() != want {
			t.Errorf("%s: HasSource is %t", yaml, !want)
		}
	}
}

func TestMistakesInARuleSayWhatToWrite(t *testing.T) {
	for yaml, want := range map[string]string{
		"[a, b]":                     "write {each: [...]}",
		"{default: 5}":               "for a constant, write {value: 5}",
		"{unique: maybe}":            "must be true or false",
		"{ref: {by: kind}}":          "ref must be table.column",
		"{gen: enum, values: [[a]]}": "each item of values must be plain text",
		"{gen: int, min: {a: b}}":    `must be a value, a list or {expr: "..."}`,
		"{array: word, max: 10001}":  "the limit is 10000",
		"{gen:word}":                 "put a space after the key's colon",
	} {
		if _, err := Parse("f", "columns: {c: "+yaml+"}"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", yaml, err, want)
		}
	}
}
