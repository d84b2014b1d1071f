package infer

import (
	"reflect"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/schema"
)

func TestFindPrefersTheLongestEnding(t *testing.T) {
	rules := []string{"name", "first_name", "=last", "unit", "bio", "name other"}
	x := newIndex(map[string]bool{}, rules, func(names *string) string { return *names })
	for _, c := range []struct{ words, skip, rule, qualifier string }{
		{words: "name", rule: "name"},
		{words: "names", rule: "name"},
		{words: "billing first name", rule: "first_name", qualifier: "billing"},
		{words: "firstname", rule: "first_name"},
		{words: "first name", skip: "first_name", rule: "name", qualifier: "first"},
		{words: "name", skip: "name", rule: "name other"},
		{words: "last", rule: "=last"},
		{words: "seen last"},
		{words: "units in stock", rule: "unit"},
		{words: "short bio raw html", rule: "bio", qualifier: "short"},
		{words: "name id"},
	} {
		var rule string
		m, found := x.find(strings.Fields(c.words), func(m match[string]) bool { return *m.rule != c.skip })
		if found {
			rule = *m.rule
		}
		if rule != c.rule || strings.Join(m.qualifier, " ") != c.qualifier {
			t.Errorf("%+v: got %q after %q", c, rule, m.qualifier)
		}
	}
}

// A mistyped topic would leave a rule that never applies.
func TestRulesNameTopicsThatExist(t *testing.T) {
	known := map[string]bool{}
	for _, about := range topics() {
		known[about.id] = true
	}
	check := func(names, topics string) {
		for id := range strings.FieldsSeq(topics) {
			if !known[id] {
				t.Errorf("the rule for %q is limited to %q, which is no topic's id", names, id)
			}
		}
	}
	for _, rule := range textRules() {
		check(rule.names, rule.topics)
	}
	for _, rule := range numberRules() {
		check(rule.names, rule.topics)
	}
}

func TestEveryTextRuleHasASourceAndAMeaning(t *testing.T) {
	for _, rule := range textRules() {
		hasSource := rule.spec != "" || rule.values != "" || rule.refine != nil
		if !hasSource || rule.meaning == "" {
			t.Errorf("the rule for %q is incomplete", rule.names)
		}
	}
}

// Without this, rewording a reason could change users' rows.
func TestMeaningsAreOnlyShown(t *testing.T) {
	reworded := dateRules()
	for i := range reworded {
		reworded[i].meaning = "reworded"
	}
	rules := *builtinRules()
	rules.dates = newIndex(map[string]bool{}, reworded, func(r *dateRule) string { return r.names })

	table := &schema.Table{Name: "meetings"}
	for name := range strings.FieldsSeq("created_at planned_start planned_end actual_start actual_end due_at") {
		table.Columns = append(table.Columns, &schema.Column{Name: name, Type: &schema.Type{Kind: schema.Timestamp}})
	}
	in := New(&schema.Schema{}, Sources{NoGuess: true})
	want := in.ProposeTable(table, nil)
	in = New(&schema.Schema{}, Sources{NoGuess: true})
	in.rules = &rules
	for i, got := range in.ProposeTable(table, nil).Columns {
		got.Rule.Reason = want.Columns[i].Rule.Reason
		if !reflect.DeepEqual(got, want.Columns[i]) {
			t.Errorf("%+v became %+v", want.Columns[i], got)
		}
	}
}
