package infer

import (
	"bytes"
	"cmp"
	"encoding/json"
	"strings"

	"github.com/seeder/seeder/internal/gen"
)

// shapeRule gives the JSON columns with certain names a kind of the json generator.
type shapeRule struct{ names, object, array string }

func shapeRules() []shapeRule {
	return []shapeRule{
		{names: "settings preferences prefs", object: "settings"},
		{names: "options config configuration params parameters args arguments limits policy", object: "options"},
		{names: "attributes attrs properties specs specifications dimensions", object: "attributes"},
		{names: "payload event body input request response", object: "payload"},
		{names: "address location", object: "address"},
		{names: "contact author user customer profile", object: "contact"},
		{names: "headers", object: "headers"},
		{names: "changes diff", object: "changes"},
		{names: "error exception", object: "error"},
		{names: "tags labels keywords categories features names", array: "tags"},
		{names: "permissions scopes roles", array: "permissions"},
		{names: "ids", array: "ids"},
		{names: "urls uris links images photos", array: "urls"},
		{names: "items lines products cart", array: "items"},
	}
}

// document is JSON shaped like the column's default or, if that is empty, as its name suggests.
func (c *column) document() draft {
	d := draft{why: "a JSON document", nulls: seldomNull}
	usual, wanted := bytes.TrimSpace(c.usual.AppendText(nil)), c.limits.JSON
	if len(usual) > 0 && json.Valid(usual) {
		if shape := map[byte]string{'{': "object", '[': "array"}[usual[0]]; shape != "" && (shape == wanted || !among(wanted, "object array")) {
			if wanted = shape; len(bytes.Trim(usual, "{}[] \t\r\n")) > 0 && !c.limits.Unique && c.fits(len(usual), len(usual)) {
				d.spec, d.why = "json:like="+gen.Escape(string(usual)), "shaped like its default"
				return d
			}
		}
	}
	rule, words := &shapeRule{}, c.short
	if len(words) > 1 && strings.HasPrefix(c.last(), "json") {
		words = words[:len(words)-1]
	}
	if m, found := c.in.rules.shapes.find(words, nil); found {
		rule, d.why = m.rule, "JSON that suits its name"
	}
	kind := cmp.Or(rule.object, rule.array, "metadata")
	switch {
	case wanted == "array":
		kind = cmp.Or(rule.array, "tags")
	case c.limits.Unique:
		kind = "reference"
	case wanted == "object":
		kind = cmp.Or(rule.object, "metadata")
	}
	switch d.spec = "json:" + kind; kind {
	case "address":
		d.of = c.subject(c.short[:len(c.short)-1], "address")
	case "contact":
		d.of = "person"
	}
	return d
}
