package infer

import (
	"bytes"
	"encoding/json"
	"strings"
)

// textRule gives the columns with certain names their text.
type textRule struct {
	// names are separated by spaces. One that starts with = must be the whole name, not just its end.
	names string
	// meaning completes "named like", for the plan.
	meaning string
	// topics limits the rule to tables about one of these. Empty means any table.
	topics string
	// The text comes from spec or from values, unless refine supplies it. Values are a few words, the usual one first.
	spec, values string
	// subject is the usual one. The start of the column's name may give another, as in billing_city.
	subject string
	nulls   float64
	doubt   doubt
	refine  refiner
}

// refiner adjusts a proposal to its column, or reports false to pass over the rule.
// The qualifier is the words of the name before those that the rule matched.
type refiner func(c *column, p *proposal, qualifier []string) bool

func (c *column) proposeText() proposal {
	p, found := c.proposeEncodedText()
	if !found {
		p, found = c.namedText()
	}
	if !found {
		p = c.unnamedText()
	}
	return c.inFormat(p)
}

// inFormat keeps a proposal that has the format which the config gives, and otherwise uses the generator of that name.
func (c *column) inFormat(p proposal) proposal {
	format := c.limits.Format
	switch {
	case format == "":
	case strings.Contains(p.spec, format), p.format == format, format == "url" && strings.Contains(p.spec, "site"):
		p.doubt = noDoubt
	default:
		p = proposal{spec: format, reason: "its format", nulls: p.nulls}
	}
	return p
}

// proposeEncodedText finds the documents, UUIDs, dates and flags that are kept as text.
func (c *column) proposeEncodedText() (proposal, bool) {
	switch {
	case c.holdsJSONText():
		return c.proposeJSON(), true
	case c.defaultCalls("uuid") && c.canUse("uuid"):
		return proposal{spec: "uuid", reason: "its default is a UUID"}, true
	case c.namedLikeDate() && (c.allowsLength(dateLength) || c.allowsLength(datetimeLength)):
		return c.proposeDate(c.matchDateRule()), true
	case c.holdsFlagText():
		return c.proposeTextFlag(), true
	}
	return proposal{}, false
}

func (c *column) holdsJSONText() bool {
	if !c.allowsLength(len("{}")) {
		return false
	}
	if c.first() == "json" || c.last() == "json" {
		return true
	}
	return jsonShape(bytes.TrimSpace(c.defaultValue.B)) != "" && json.Valid(c.defaultValue.B)
}

func (c *column) holdsFlagText() bool {
	if c.limits.MinLength > 1 || c.limits.Unique {
		return false
	}
	defaultText := strings.TrimSpace(string(c.defaultValue.B))
	defaultsToLetter := c.maxLength() == 1 && inList(defaultText, "Y N y n T F t f")
	return defaultsToLetter || c.namedLikeFlag()
}

// namedText applies the first text rule that matches the name and suits the column.
func (c *column) namedText() (p proposal, found bool) {
	texts := c.in.rules.texts
	accept := func(m match[textRule]) bool {
		p, found = c.applyText(m.rule, m.qualifier)
		return found
	}
	acceptWhole := func(m match[textRule]) bool { return len(m.qualifier) == 0 && accept(m) }

	if c.namesItsTable() {
		p, found = c.applyText(texts.word("name"), nil)
	}
	// The name with the table's in front comes first, so that file_type in files is more than a type.
	if !found && len(c.ownWords) < len(c.words) {
		_, found = texts.findEnding(c.words, acceptWhole)
	}
	if !found {
		_, found = texts.find(c.ownWords, accept)
	}
	return p, found
}

// namesItsTable is true of country.country and tags.tag.
func (c *column) namesItsTable() bool { return c.table.topic.lookup && c.noun() == c.table.noun() }

func (c *column) applyText(rule *textRule, qualifier []string) (proposal, bool) {
	if rule.topics != "" && !c.table.isAbout(rule.topics) {
		return proposal{}, false
	}
	p := proposal{spec: rule.spec, reason: "named like " + rule.meaning, nulls: rule.nulls, doubt: rule.doubt}
	if rule.subject != "" {
		p.subject = c.subjectFor(qualifier, rule.subject)
	}
	if rule.values != "" {
		var ok bool
		if p.spec, ok = c.wordListSpec(strings.Fields(rule.values)); !ok {
			return p, false
		}
	}
	if rule.refine != nil && !rule.refine(c, &p, qualifier) {
		return p, false
	}
	if inList(c.last(), "html cooked rendered") && inList(generatorOf(p.spec), "phrase text title sentence product.description") {
		p.format = "html"
	}
	if c.limits.Unique && inList(generatorOf(p.spec), "ipv4 isbn barcode") {
		p.inOrder = true
	}
	return p, c.canUse(p.spec)
}

// abbreviatedAs is true of the table's own noun and of a start of it, as in cust_name.
func (t *table) abbreviatedAs(word string) bool {
	const shortest = 3
	if word == t.last() {
		return true
	}
	return len(word) >= shortest && strings.HasPrefix(singular(t.last()), word)
}

// unnamedText is for a name that says nothing: the default, the length and the keys decide.
func (c *column) unnamedText() proposal {
	const codeLength, labelLength, lineLength = 8, 64, 255
	p := proposal{reason: "text of this length", nulls: seldomNull, doubt: unknownMeaning}
	digest := c.exactDigest()
	switch length := c.maxLength(); {
	case c.hasUsableDefault():
		p.spec = enumSpec([]string{c.defaultValue.String()}, nil)
		p.reason = "its default"
	case c.referenceStem() != nil:
		p.spec = c.identifierSpec()
		p.reason = "named like an identifier"
	case c.typ.Fixed && digest != "":
		p.spec = digest
	case length <= codeLength || c.typ.Fixed:
		p.spec = c.randomCode(codeLength)
	case c.limits.Unique:
		p.spec = "slug"
	case c.isElement || length < labelLength:
		p.spec = "word"
	case length <= lineLength || c.limits.MaxLength == 0:
		p.spec = "phrase:label"
	default:
		p.spec = "sentence"
	}
	return p
}
