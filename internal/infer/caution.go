package infer

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// doubt is a reason to think that an application would not take a proposal's values, though the database does.
type doubt uint8

const (
	noDoubt doubt = iota
	// unknownMeaning is for a name that says nothing.
	unknownMeaning
	// parsed is for what an application looks up or interprets: a status, a class name, a pattern, a locale or a document.
	parsed
	// secret is for a token, whose mere presence may mean something, and whose values are never copied.
	secret
)

// beCautious gives a doubtful column what the application itself would leave there.
func (c *column) beCautious(p *proposal) {
	if c.concernsSecondFactor() && c.table.isAbout("person") && !c.table.isSetByProfile(c.def) {
		p.doubt = secret // nobody could answer the challenge
	}
	if accounts := c.in.application.accounts(); generatorOf(p.spec) == passwordGenerator && accounts != nil && accounts.Password != c.def && !c.table.isAbout("person") {
		p.doubt = secret // it would lock a page or a link
	}
	if p.doubt == noDoubt || c.isElement || c.inForeignKey() || c.mustDiffer() {
		return
	}
	why := map[doubt]string{unknownMeaning: "its meaning is unknown", parsed: "the application may interpret it", secret: "it is a secret"}[p.doubt]
	switch {
	case c.useDefault(p, why):
	case strings.HasPrefix(p.spec, "json:") && c.limits.JSON != "array" && c.allowsLength(len("{}")):
		p.settle(enumSpec([]string{emptyDocument(p.spec)}, nil), "empty, as "+why)
	case c.hasWord("language lang locale") && c.isKind(schema.Text) && c.allowsLength(len("en")):
		p.settle("value:en", "the usual one, as "+why)
	}
}

// emptyDocument is a list if a spec of the json generator gives lists.
func emptyDocument(spec string) string {
	kind := strings.TrimPrefix(spec, "json:")
	if slices.ContainsFunc(jsonRules(), func(rule jsonRule) bool { return rule.array == kind }) {
		return "[]"
	}
	return "{}"
}

// mustDiffer reports whether a key needs values in the column, and different ones.
func (c *column) mustDiffer() bool {
	return (c.def.NotNull || c.limits.NotNull) && c.isInKey()
}

func (c *column) isInKey() bool {
	return c.limits.Unique || slices.ContainsFunc(c.table.def.Uniques, func(unique *schema.Unique) bool {
		return slices.ContainsFunc(unique.Parts, func(part schema.KeyPart) bool { return part.Column == c.def })
	})
}

// useDefault proposes the column's constant default, or NULL if it has none, and reports whether the constraints allow that.
func (c *column) useDefault(p *proposal, why string) bool {
	switch {
	case c.def.Default == nil && c.defaultValue.IsNull() && !c.def.NotNull && !c.limits.NotNull:
		// The spec stays, for the rows where a fact or a CHECK asks for a value.
		p.settleNulls(alwaysNull)
		p.reason, p.doubt = why, noDoubt
	case !c.defaultValue.IsNull() && !c.limits.Unique && c.admits(&c.defaultValue):
		p.settle(enumSpec([]string{c.defaultValue.RawText()}, nil), "its default, as "+why)
		p.settleNulls(neverNull)
	default:
		return false
	}
	return true
}

// admits tests a value against the lengths and the list in the column's limits. The planner sees to the rest.
func (c *column) admits(v *value.Value) bool {
	text := v.RawText()
	isListed := func(choice value.Value) bool { return choice.RawText() == text }
	if len(c.limits.Choices) > 0 {
		return slices.ContainsFunc(c.limits.Choices, isListed)
	}
	return !c.isKind(schema.Text) || c.allowsLength(len([]rune(text)))
}
