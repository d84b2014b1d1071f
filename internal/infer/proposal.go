package infer

import (
	"strconv"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/schema"
)

// The shares of NULLs in a column that allows them.
const (
	neverNull = 0.0
	// seldomNull is for most columns.
	seldomNull = 0.08
	oftenNull  = 0.25
	// mostlyNull is for what happens to few rows, such as being deleted.
	mostlyNull = 0.93
	alwaysNull = 1.0
)

// proposal is a column's rule while the other columns may still change it.
type proposal struct {
	// spec is a generator spec, without the options that the fields below add.
	spec string
	// reason is shown in the plan.
	reason string
	nulls  float64
	// subject ties the columns that describe one person, place or thing.
	subject string
	// inOrder reads a list row by row instead, so that no entry repeats.
	inOrder bool
	// format is the generator's `as` option: slug, key or html.
	format string
	// charset is what the other columns of the subject need.
	charset schema.Charset

	// doubt says why an application may not take the values.
	doubt doubt
	// settled means that a profile or the existing rows gave the spec, which is then used as it is.
	settled bool
	// nullsSettled means the same of nulls.
	nullsSettled bool

	// nameRank ranks the column as the one that names the row. Zero is no candidate.
	nameRank int
	// copiesName asks for the text of that column.
	copiesName bool

	// date is set if the column holds a date, whatever its type.
	date *dateRule
	// guessedParent is the table of a guessed reference.
	guessedParent *schema.Table
	// targets are the tables of a polymorphic one.
	targets []*schema.Table
	// rule collects the references, the order of dates, and their options.
	rule config.Rule
}

func (c *column) finishedRule() config.Rule {
	if c.isElement && c.subject != "" {
		c.subject = gen.OfAny // or all the elements would be equal
	}
	rule := c.rule
	rule.Gen = c.finishedSpec()
	rule.Nulls = new(c.nullShare())
	rule.Reason = c.reason
	rule.Subject = c.subject
	return rule
}

func (c *column) nullShare() float64 {
	switch {
	case c.def.NotNull:
		return neverNull
	case c.nullsSettled:
		return c.nulls
	case c.explainsRareEvent():
		return mostlyNull
	case c.def.Default != nil && c.nulls < mostlyNull:
		return neverNull
	}
	return c.nulls
}

// explainsRareEvent is true of deleted_by and cancellation_reason.
func (c *column) explainsRareEvent() bool {
	event := c.in.rules.dates.word(c.first())
	return event != nil && event.isRare() && c.hasWord("by reason")
}

// finishedSpec adds the options that tie the spec to its subject and fit it to the column.
func (c *column) finishedSpec() string {
	spec := c.spec
	if c.settled {
		return spec
	}
	if c.inOrder && !c.isElement {
		spec = withOption(spec, "in_order", "true")
	} else if c.subject != "" {
		spec = withOption(spec, "of", gen.Escape(c.subject))
	}
	if c.format == "html" && !c.hasRoomForTags() {
		c.format = ""
	}
	if c.format != "" {
		spec = withOption(spec, "as", c.format)
	}
	traits := traitsOf(c.spec)
	if c.isKind(schema.Text, schema.Bytes, schema.Any) {
		spec = c.withLengths(spec, traits)
	}
	if traits.localized {
		spec = withCharset(spec, max(c.charset, c.neededCharset()))
	}
	return spec
}

func (c *column) hasRoomForTags() bool {
	const shortestContent = 10
	return c.maxLength()-len("<p></p>") > c.limits.MinLength+shortestContent
}

func (c *column) withLengths(spec string, traits generatorTraits) string {
	needsPadding := traits.takesMinLength && c.limits.MinLength > 1
	longest := traits.longest
	if needsPadding && c.limits.MaxLength > 0 {
		longest += c.limits.MinLength // padding may overshoot by one whole text
	}
	if traits.takesMaxLength && c.maxLength() < longest {
		spec = withOption(spec, "length_max", strconv.Itoa(c.maxLength()))
	}
	if needsPadding {
		spec = withOption(spec, "length_min", strconv.Itoa(c.limits.MinLength))
	}
	return spec
}

func withCharset(spec string, charset schema.Charset) string {
	switch charset {
	case schema.Latin1:
		return withOption(spec, "charset", "latin1")
	case schema.ASCII:
		return withOption(spec, "charset", "ascii")
	default:
		return spec
	}
}

// neededCharset is what the column itself demands of a locale.
func (c *column) neededCharset() schema.Charset {
	tightInBytes := c.typ.MaxBytes > 0 && c.typ.MaxBytes < widestCharacter*c.limits.MinLength
	switch {
	case traitsOf(c.spec).alwaysASCII || inList(c.format, "slug key"):
		return schema.Unicode
	case c.typ.Kind == schema.Bytes || tightInBytes:
		return schema.ASCII // so that characters can be counted as bytes
	}
	return c.typ.Charset
}

// settle replaces the values, and all that was guessed with them.
func (p *proposal) settle(spec, reason string) {
	*p = proposal{spec: spec, reason: reason, settled: true, nulls: p.nulls, nullsSettled: p.nullsSettled, rule: config.Rule{StoredAs: p.rule.StoredAs}}
}

func (p *proposal) settleNulls(share float64) { p.nulls, p.nullsSettled = share, true }

// addOption adds an option that the planner reads, not the generator.
func (p *proposal) addOption(name, text string) {
	p.rule.Options = append(p.rule.Options, config.Option{Name: name, Text: text})
}
