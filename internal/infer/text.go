package infer

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/value"
)

// textRule gives the columns with certain names their text.
type textRule struct {
	names string
	// what completes "named like", for the plan.
	what string
	// in limits the rule to tables of these topics.
	in string
	// Either spec or values is set. Values are the words of a small vocabulary, the usual ones first.
	spec, values string
	// of is the subject, unless the start of the column's name gives another, as in billing_city.
	of    string
	nulls float64
	// refine adjusts the draft to the column, or reports false to pass over the rule.
	refine func(c *column, d *draft, qualifier []string) bool
}

// ownWords qualify a name without pointing at anything but the row itself, as in display_name.
const ownWords = "display full short long legal primary main official public real preferred common given formatted fancy default current local english original " +
	"unique internal lower normalized contact user mailing postal geo gps"

func (c *column) text() draft {
	if d, ok := c.textOfAnotherKind(); ok {
		return d
	}
	if d, ok := c.namedText(); ok {
		return d
	}
	return c.unnamedText()
}

// textOfAnotherKind finds the dates, documents and flags that are kept as text.
func (c *column) textOfAnotherKind() (draft, bool) {
	usual := strings.TrimSpace(string(c.usual.B))
	switch {
	case c.fits(2, 2) && (c.last() == "json" || c.first() == "json" || strings.IndexAny(usual, "{[") == 0 && json.Valid(c.usual.B)):
		return c.document(), true
	case c.defaultCalls("uuid") && c.suits("uuid"):
		return draft{spec: "uuid", why: "its default is a UUID"}, true
	case c.namedLikeMoment() && c.fits(10, 10), c.namedLikeMoment() && c.fits(19, 19):
		return c.instant(c.momentRule()), true
	case (c.namedLikeFlag() || c.room() == 1 && among(usual, "Y N y n T F t f")) && c.limits.MinLength <= 1 && !c.limits.Unique:
		return c.spelledFlag(), true
	}
	return draft{}, false
}

func (c *column) namedText() (draft, bool) {
	var d draft
	accept := func(m match[textRule]) bool {
		var ok bool
		d, ok = c.applyText(m.rule, m.qualifier)
		return ok
	}
	if c.namesItsTable() && accept(match[textRule]{rule: c.in.rules.texts.word("name")}) {
		return d, true
	}
	// The whole name comes first, so that file_type in files is more than a type.
	if len(c.short) < len(c.words) {
		if _, found := c.in.rules.texts.findEnding(c.words, func(m match[textRule]) bool { return len(m.qualifier) == 0 && accept(m) }); found {
			return d, true
		}
	}
	_, found := c.in.rules.texts.find(c.short, accept)
	return d, found
}

// namesItsTable is true of country.country and tags.tag.
func (c *column) namesItsTable() bool { return c.table.topic.lookup && c.noun() == c.table.noun() }

func (c *column) applyText(rule *textRule, qualifier []string) (draft, bool) {
	if rule.in != "" && !among(c.table.topic.id, rule.in) {
		return draft{}, false
	}
	d := draft{spec: rule.spec, why: "named like " + rule.what, nulls: rule.nulls}
	if rule.of != "" {
		d.of = c.subject(qualifier, rule.of)
	}
	if rule.values != "" {
		var ok bool
		if d.spec, ok = c.vocabulary(strings.Fields(rule.values)); !ok {
			return d, false
		}
	}
	if rule.refine != nil && !rule.refine(c, &d, qualifier) {
		return d, false
	}
	if among(c.last(), "html cooked rendered") && among(generatorOf(d.spec), "phrase text title sentence product.description") {
		d.as = "html"
	}
	if c.limits.Unique && among(generatorOf(d.spec), "ipv4 isbn barcode") {
		d.inOrder = true
	}
	return d, c.suits(d.spec)
}

// subject names who or what a column is about: usual, unless its qualifier says otherwise.
func (c *column) subject(qualifier []string, usual string) string {
	words := c.foreignWords(qualifier, usual)
	for i, word := range words {
		switch word {
		case "ship", "delivery":
			words[i] = "shipping"
		case "bill", "invoice":
			words[i] = "billing"
		}
	}
	return cmp.Or(strings.Join(words, "_"), usual)
}

// foreignWords returns the words of a qualifier that point away from the row's own subject.
func (c *column) foreignWords(qualifier []string, usual string) []string {
	return slices.DeleteFunc(slices.Clone(qualifier), func(word string) bool {
		return word == usual || among(word, ownWords) || among(word, "to addr address") || len(word) == 1 || c.table.abbreviatedAs(word)
	})
}

// abbreviatedAs is true of the table's own noun and of a start of it, as in cust_name.
func (t *table) abbreviatedAs(word string) bool {
	return len(word) >= 3 && strings.HasPrefix(singular(t.last()), word) || word == t.last()
}

// unnamedText is for a name that says nothing: the default, the length and the keys decide.
func (c *column) unnamedText() draft {
	const codeLength, labelLength, lineLength = 8, 64, 255
	d := draft{why: "text of this length", nulls: seldomNull}
	switch room := c.room(); {
	case c.usableDefault():
		d.spec, d.why = enumSpec([]string{c.usual.String()}, nil), "its default"
	case c.stem() != nil && identifier(c, &d, nil):
		d.why = "named like an identifier"
	case c.typ.Fixed && c.digest(&d):
	case room <= codeLength || c.typ.Fixed:
		d.spec = c.code(codeLength)
	case c.limits.Unique:
		d.spec = "slug"
	case c.listed || room < labelLength:
		d.spec = "word"
	case room <= lineLength || c.limits.MaxLength == 0:
		d.spec = "phrase:label"
	default:
		d.spec = "sentence"
	}
	return d
}

func (c *column) usableDefault() bool {
	length := len([]rune(c.usual.String()))
	return c.usual.Kind != value.Null && strings.TrimSpace(c.usual.String()) != "" && !c.limits.Unique && c.fits(length, length)
}

// digest gives the draft the hex digest or UUID that fills the column exactly, if there is one.
func (c *column) digest(d *draft) bool {
	for _, spec := range []string{"md5", "uuid", "sha1", "sha256"} {
		if abilitiesOf(spec).longest == c.room() {
			d.spec = spec
			return true
		}
	}
	return false
}

// The alphabets of random text.
const (
	hexDigits = "0123456789abcdef"
	digits    = "0123456789"
	capitals  = "ABCDEFGHJKLMNPQRSTUVWXYZ"
)

// code is capital letters, with digits among them in a longer one.
func (c *column) code(length int) string {
	if c.room() <= 5 {
		return c.randomText(length, capitals)
	}
	return c.randomText(length, capitals+"23456789")
}

// randomText has the given length if the column allows it. No alphabet means letters and digits.
func (c *column) randomText(length int, alphabet string) string {
	const longestFilled = 255
	if c.typ.Fixed && c.room() <= longestFilled {
		length = c.room()
	}
	length = max(min(length, c.room()), c.limits.MinLength)
	return strings.TrimSuffix(fmt.Sprintf("string:%d,%d,%s", length, length, alphabet), ",")
}

// random refines a rule into random text.
func random(length int, alphabet string) func(*column, *draft, []string) bool {
	return func(c *column, d *draft, _ []string) bool {
		d.spec = c.randomText(length, alphabet)
		return true
	}
}
