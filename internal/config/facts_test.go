package config

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/value"
)

const factKeys = "testdata/facts.yaml"

func TestFactsAreReadWithTheirLines(t *testing.T) {
	file, err := Load(factKeys)
	if err != nil {
		t.Fatal(err)
	}
	orders, lines := file.Rules.Tables[0], file.Rules.Tables[1]
	at := func(line int) Position { return Position{File: factKeys, Line: line} }
	for _, c := range []struct{ got, want any }{
		{file.Rules.Facts, FactSwitches{Totals: false, States: true}},
		{len(orders.Facts), len(FactKinds())},
		{orders.Checks, []Check{{at(7), "ordered_at <= shipped_at"}, {at(8), "priority IN (2, 4)"}}},
		{orders.Unique, []Names{{at(9), []string{"customer_id", "number"}}}},
		{orders.Same, []Names{{at(10), []string{"customer_id", "address_id.customer_id"}}}},
		{orders.Columns[1].Rule.When, &Condition{"status", []value.Value{value.OfText("shipped"), value.OfInt(3)}}},
		{orders.Columns[2].Rule.When, &Condition{Column: "hidden"}},
		{lines.Rows.Dist, "zipf"},
	} {
		if !reflect.DeepEqual(c.got, c.want) {
			t.Errorf("got %+v, want %+v", c.got, c.want)
		}
	}
	checkRulesReadBack(t, slices.Concat(orders.Columns, lines.Columns))
}

func checkRulesReadBack(t *testing.T, columns []Column) {
	t.Helper()
	for _, column := range columns {
		yaml, err := column.Rule.YAML()
		again := parseRule(t, yaml)
		if again.At = column.Rule.At; err != nil || !reflect.DeepEqual(again, column.Rule) {
			t.Errorf("%s reads back as %+v, not %+v: %v", yaml, again, column.Rule, err)
		}
	}
}

func TestMalformedFactsAreNamed(t *testing.T) {
	for yaml, want := range map[string]string{
		"facts: {total: false}":                                `did you mean "totals"`,
		"facts: [totals]":                                      "a map such as {totals: false}",
		"tables: {t: {unique: [a, b]}}":                        "must be a list of at least 1 name, as in [[customer_id, number]]",
		"tables: {t: {same: [[a]]}}":                           "at least 2 names",
		"tables: {t: {checks: [{a: 1}]}}":                      "a condition in SQL, in quotes",
		"tables: {t: {rows: {per: p, max: 2, dist: zip}}}":     `did you mean "zipf"`,
		"tables: {t: {columns: {c: {gen: int, guess: true}}}}": "goes only with expr",
		"tables: {t: {columns: {c: {when: {a: 1, b: 2}}}}}":    "{status: [shipped, delivered]}",
		"tables: {t: {columns: {c: {when: {a: []}}}}}":         "at least one value",
		"tables: {t: {columns: {c: {choose: best}}}}":          `choose cannot be "best"`,
	} {
		if _, err := Parse("seeder.yaml", yaml); err == nil || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), "seeder.yaml:1: ") {
			t.Errorf("%s: got %v, want %q", yaml, err, want)
		}
	}
}
