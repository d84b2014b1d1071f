package config

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/seeder/seeder/internal/value"
)

// plainYAML matches text that YAML takes as it stands, in any place.
var plainYAML = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[\pL_](?:[\pL\pN_.=;/+ -]*[\pL\pN_.])?$`)
})

// Quote spells a name or other text so that YAML reads it back as the same string.
func Quote(text string) string {
	reserved := []string{"null", "true", "false", "yes", "no", "on", "off", "y", "n"}
	printable := !strings.ContainsFunc(text, func(r rune) bool { return !strconv.IsPrint(r) })
	switch {
	case plainYAML().MatchString(text) && !slices.Contains(reserved, strings.ToLower(text)):
		return text
	case printable && strings.ContainsAny(text, `\"`):
		return "'" + strings.ReplaceAll(text, "'", "''") + "'"
	}
	return strconv.Quote(text) // Go's escapes are all YAML's too
}

// YAML spells the rule on one line, such that Parse reads the same rule back.
func (r *Rule) YAML() (string, error) {
	var w ruleWriter
	w.source(r)
	sourcePairs := len(w.pairs)
	w.modifiers(r)
	switch {
	case len(w.pairs) > sourcePairs: // only a rule with no modifiers has a short form
	case r.Default:
		return "default", nil
	case r.Auto:
		return "auto", nil
	case r.Gen != "" && r.Gen != "default" && r.Gen != "auto":
		return Quote(r.Gen), nil
	}
	return w.braces(), w.err
}

type ruleWriter struct {
	pairs []string
	err   error
}

func (w *ruleWriter) add(key, yaml string) { w.pairs = append(w.pairs, Quote(key)+": "+yaml) }

func (w *ruleWriter) addText(key, text string) {
	if text != "" {
		w.add(key, Quote(text))
	}
}

func (w *ruleWriter) addRule(key string, rule *Rule) {
	yaml, err := rule.YAML()
	w.add(key, yaml)
	w.err = errors.Join(w.err, err)
}

func (w *ruleWriter) braces() string { return "{" + strings.Join(w.pairs, ", ") + "}" }

func (w *ruleWriter) source(r *Rule) {
	w.addText("gen", r.Gen)
	w.addText("pick", r.Pick)
	w.addText("expr", r.Expr)
	w.addText("ref", r.Ref)
	var inner ruleWriter
	switch {
	case r.Value != nil:
		w.add("value", valueYAML(*r.Value))
	case r.Each != nil:
		w.add("each", listYAML(r.Each, valueYAML))
	case r.RefBy != nil:
		for _, target := range r.RefBy.Targets {
			inner.addText(target.Type, target.Ref)
		}
		w.add("ref", "{by: "+Quote(r.RefBy.Column)+", to: "+inner.braces()+"}")
	case r.Object != nil:
		for _, field := range r.Object {
			inner.addRule(field.Name, &field.Rule)
		}
		w.add("object", inner.braces())
		w.err = inner.err
	case r.Array != nil:
		w.addRule("array", &r.Array.Of)
		w.add("min", strconv.Itoa(r.Array.Min))
		w.add("max", strconv.Itoa(r.Array.Max))
	case r.Default:
		w.add("default", "true")
	case r.Auto:
		w.add("auto", "true")
	case r.Func != nil:
		w.err = errors.New("a Go function cannot be written in YAML")
	}
}

func (w *ruleWriter) modifiers(r *Rule) {
	for _, option := range r.Options {
		if option.Expr != "" {
			w.add(option.Name, "{expr: "+Quote(option.Expr)+"}")
		} else {
			w.add(option.Name, Quote(option.Text))
		}
	}
	if r.Guess {
		w.add("guess", "true")
	}
	if len(r.After) > 0 {
		w.add("after", QuoteList(r.After))
	}
	w.addText("before", r.Before)
	if r.When != nil {
		w.add("when", r.When.YAML())
	}
	if r.Limits != nil {
		w.add("limits", r.Limits.yaml())
	}
	if r.Usually != nil {
		w.add("usually", valueYAML(*r.Usually))
	}
	w.addText("stored_as", r.StoredAs)
	if r.Where != nil {
		w.add("where", conditionsYAML(r.Where))
	}
	if r.Cover != nil {
		w.add("cover", strconv.FormatBool(*r.Cover))
	}
	w.addText("choose", r.Choose)
	w.addText("distinct_from", r.DistinctFrom)
	w.addText("dist", r.Dist)
	if r.Unique {
		w.add("unique", "true")
	}
	if r.Nulls != nil {
		w.add("nulls", strconv.FormatFloat(*r.Nulls, 'f', -1, 64))
	}
}

func listYAML[T any](items []T, spell func(T) string) string {
	spelled := make([]string, len(items))
	for i, item := range items {
		spelled[i] = spell(item)
	}
	return "[" + strings.Join(spelled, ", ") + "]"
}

func valueYAML(v value.Value) string {
	switch {
	case v.IsNull():
		return "null"
	case v.Kind == value.Bool, v.IsNumber():
		return v.String()
	case v.Kind == value.JSON && strings.IndexAny(v.String(), "{[") == 0:
		return strings.ReplaceAll(v.String(), "\n", " ")
	case v.Kind == value.Bytes:
		return Quote(`\x` + v.String())
	}
	return Quote(v.String())
}

// QuoteList spells a list of texts on one line.
func QuoteList(texts []string) string { return listYAML(texts, Quote) }
