package infer

import (
	"bytes"
	"cmp"
	"encoding/json"
	"strings"

	"github.com/seeder/seeder/internal/gen"
)

// proposeJSON gives JSON shaped like the column's default or, if that is empty, as its name suggests.
func (c *column) proposeJSON() proposal {
	p := proposal{reason: "a JSON document", nulls: seldomNull, doubt: parsed}
	shape := c.limits.JSON
	if sample := c.defaultDocument(); sample != nil {
		shape = jsonShape(sample)
		empty := len(bytes.Trim(sample, "{}[] \t\r\n")) == 0
		if !empty && !c.limits.Unique && c.allowsLength(len(sample)) {
			p.spec = "json:like=" + gen.Escape(string(sample))
			p.reason = "shaped like its default"
			return p
		}
	}

	rule := &jsonRule{}
	words := c.ownWords
	if len(words) > 1 && strings.HasPrefix(c.last(), "json") {
		words = c.qualifier()
	}
	if m, found := c.in.rules.documents.find(words, nil); found {
		rule = m.rule
		p.reason = "JSON that suits its name"
	}

	kind := c.documentKind(rule, shape)
	p.spec = "json:" + kind
	switch kind {
	case "address":
		p.subject = c.subjectFor(c.qualifier(), "address")
	case "contact":
		p.subject = "person"
	}
	return p
}

// defaultDocument returns the default if it is an object or an array that the constraints allow, and otherwise nil.
func (c *column) defaultDocument() []byte {
	text := bytes.TrimSpace(c.defaultValue.AppendText(nil))
	shape := jsonShape(text)
	allowed := shape == c.limits.JSON || !inList(c.limits.JSON, "object array")
	if shape == "" || !allowed || !json.Valid(text) {
		return nil
	}
	return text
}

// jsonShape is "object", "array" or "", by the first character of text.
func jsonShape(text []byte) string {
	switch {
	case bytes.HasPrefix(text, []byte("{")):
		return "object"
	case bytes.HasPrefix(text, []byte("[")):
		return "array"
	}
	return ""
}

func (c *column) documentKind(rule *jsonRule, shape string) string {
	switch {
	case shape == "array":
		return cmp.Or(rule.array, "tags")
	case c.limits.Unique:
		return "reference"
	case shape == "object":
		return cmp.Or(rule.object, "metadata")
	}
	return cmp.Or(rule.object, rule.array, "metadata")
}
