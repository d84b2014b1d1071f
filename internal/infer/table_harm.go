package infer

import (
	"maps"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// ownHarm says why a table's own name and columns show that an invented row does harm, or returns "".
// isInstalled means that any rows which it holds are reference rows.
func (t *table) ownHarm() (reason string, isInstalled bool) {
	switch rule := t.harmRule(); {
	case rule != nil:
		return "named like " + rule.meaning, rule.installed
	case t.hasColumn(outsideAddressNouns) && t.hasColumn(outsideSecretNouns) && !t.isAbout(contentTopics):
		return "its columns say how to reach another system", false
	case t.waitsToBeSent():
		return "its rows wait to be sent", false
	}
	return "", false
}

// harmRule returns the first rule that a table matches, or nil.
func (t *table) harmRule() *harmRule {
	if t.hasColumn(contentNouns) {
		return nil
	}
	rules := harmRules()
	at := slices.IndexFunc(rules, func(rule harmRule) bool {
		isNamed := slices.ContainsFunc(strings.Fields(rule.endings), t.isNamed) || slices.ContainsFunc(strings.Fields(rule.words), t.hasPhrase)
		return isNamed && (rule.columns == "" || t.hasColumn(rule.columns))
	})
	if at < 0 {
		return nil
	}
	return &rules[at]
}

// hasPhrase reports whether one word of the table's name, or two together, spell a phrase.
func (t *table) hasPhrase(phrase string) bool {
	for i, word := range t.words {
		if singular(word) == phrase || i > 0 && t.words[i-1]+singular(word) == phrase {
			return true
		}
	}
	return false
}

// waitsToBeSent is true of a table of mail or the like whose new rows are pending.
func (t *table) waitsToBeSent() bool {
	return inList(t.lastNoun(), "email mail sms batch push") && slices.ContainsFunc(t.def.Columns, func(def *schema.Column) bool {
		usual := literalValue(def.Default)
		return inList(strings.ToLower(def.Name), "status state") && inList(strings.ToLower(usual.RawText()), "pending queued")
	})
}

// harmOfPairs says why a table that only pairs rows of others should get no pairs, or returns "".
func (in *Inferrer) harmOfPairs(t *table) string {
	links := collection.Filter(in.linksOf(t), func(l *link) bool { return !l.isAudit() })
	if len(links) == 0 {
		return ""
	}
	for i, def := range t.def.Columns {
		nameOnly := column{in: in, name: t.columns[i]}
		isUnresolved := def.NotNull && nameOnly.referenceStem() != nil && t.linkOn(def) == nil && !t.hasKeyWithin(def)
		if isUnresolved && len(t.def.Columns) == 2 {
			return "it only pairs rows, and no table is known for " + def.Name
		}
	}
	if len(links) > 1 && !t.hasOwnValues() && collection.Every(links, func(l *link) bool { return in.isInstalled(l.parent) }) {
		return "it would change what the reference rows in " + links[0].parent.def.Label + " mean"
	}
	return ""
}

// harmOfUnknownType is for an application that has installed itself, and so will load every row as one of the types that it knows.
func (in *Inferrer) harmOfUnknownType(t *table) string {
	known := in.application.known
	if known == nil || t.isCentral() || !in.application.isInstalled() {
		return ""
	}
	for i, def := range t.def.Columns {
		c := in.column(t, def, known.LimitsOf(t.def)[i])
		isType := c.isKind(schema.Text) && inList(c.last(), "type kind class klass handler driver") && def.NotNull
		namesParent := len(c.words) > 1 && t.hasColumn(strings.Join(c.words[:len(c.words)-1], "")+"id")
		hasUsualType := !c.defaultValue.IsNull() && c.defaultValue.RawText() != ""
		if !isType || namesParent || hasUsualType || c.inForeignKey() || t.isSetByProfile(def) || known.HasRule(t.def, def) {
			continue
		}
		if p := c.proposeByName(); p.doubt != noDoubt {
			return "each row needs a " + def.Name + " that only the application knows; give that column a rule"
		}
	}
	return ""
}

// hasInstalledRows reports whether more tables hold rows than a few migrations would fill.
func (in *Inferrer) hasInstalledRows() bool {
	const several = 5
	filled := collection.Filter(slices.Collect(maps.Values(in.sources.Rows)), func(rows [][]value.Value) bool { return len(rows) > 0 })
	return len(filled) >= several
}

// harmOfParents says why a table's rows are no better than those of a parent, or returns "".
func (in *Inferrer) harmOfParents(t *table) string {
	for _, l := range in.linksOf(t) {
		if l.column.NotNull && !l.isSelf() && in.kindOf(l.parent) == config.RoleEmpty && (!t.isCentral() || l.namesChild() || len(l.parent.rows) == 0) {
			return "its rows belong to those of " + l.parent.def.Label + ", which gets none"
		}
	}
	return ""
}

// isPartOfHarmful reports whether a table is named after a parent that does harm, as email_recipients is after emails that wait to be sent.
func (in *Inferrer) isPartOfHarmful(t *table) bool {
	return slices.ContainsFunc(in.linksOf(t), func(l *link) bool {
		harm, _ := l.parent.ownHarm()
		return harm != "" && l.column.NotNull && l.namesChild()
	})
}
