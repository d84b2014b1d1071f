package infer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// ProposeRole says whether rows may be invented for a table.
func (in *Inferrer) ProposeRole(def *schema.Table, known config.Known) config.TableRole {
	in.application.known = known
	return in.roleOf(in.table(def))
}

func (in *Inferrer) roleOf(t *table) config.TableRole {
	role, known := in.application.roles[t]
	if !known {
		in.application.roles[t] = config.TableRole{} // for a cycle of tables, which then settles nothing
		role = in.findRole(t)
		in.application.roles[t] = role
	}
	return role
}

// kindOf is roleOf for a parent, whose role the user may have given.
func (in *Inferrer) kindOf(t *table) config.Role {
	if known := in.application.known; known != nil && known.RoleOf(t.def) != "" {
		return known.RoleOf(t.def)
	}
	return in.roleOf(t).Kind
}

func (in *Inferrer) findRole(t *table) config.TableRole {
	role := func(kind config.Role, reason string) config.TableRole {
		return config.TableRole{Kind: kind, Reason: reason}
	}
	accounts := in.application.accounts()
	if t.profile.Role.Kind != "" {
		return t.profile.Role
	}
	if accounts != nil && (t.def == accounts.Table || t.def == passwordTable(accounts)) {
		return role(config.RoleData, "it holds the accounts that log in")
	}
	switch harm := t.harmRule(); {
	case harm != nil && harm.installed && len(t.rows) > 0:
		return role(config.RoleReference, "named like "+harm.meaning+", and holds rows")
	case harm != nil:
		return role(config.RoleEmpty, "named like "+harm.meaning)
	case t.hasColumn(outsideAddressNouns) && t.hasColumn(outsideSecretNouns) && !t.isAbout(contentTopics):
		return role(config.RoleEmpty, "its columns say how to reach another system")
	case t.waitsToBeSent():
		return role(config.RoleEmpty, "its rows wait to be sent")
	case len(t.rows) > 0:
		return role(in.roleByRows(t))
	}
	if reason := cmp.Or(in.harmOfParents(t), in.harmOfPairs(t), in.harmOfUnknownType(t)); reason != "" {
		return role(config.RoleEmpty, reason)
	}
	return role(config.RoleData, "nothing says otherwise")
}

// harmOfParents says why a table can have no rows while a parent has none, or returns "". What people enter gets its parents anyway.
func (in *Inferrer) harmOfParents(t *table) string {
	for _, l := range in.linksOf(t) {
		if !l.column.NotNull || l.isSelf() || len(l.parent.rows) > 0 || in.kindOf(l.parent) != config.RoleEmpty {
			continue
		}
		isDeclared := in.column(t, l.column, schema.Limits{}).inForeignKey()
		if !isDeclared || !t.isCentral() || l.namesChild() {
			return "its rows belong to those of " + l.parent.def.Label + ", which stays empty"
		}
	}
	return ""
}

// harmOfUnknownType is for an application that has installed itself, and so will load every row as one of the types that it knows.
func (in *Inferrer) harmOfUnknownType(t *table) string {
	known := in.application.known
	if known == nil || t.isCentral() || !in.hasInstalledRows() {
		return ""
	}
	for i, def := range t.def.Columns {
		c := in.column(t, def, known.LimitsOf(t.def)[i])
		isType := c.isKind(schema.Text) && inList(c.last(), "type kind class klass handler driver") && def.NotNull
		namesParent := len(c.words) > 1 && t.hasColumn(strings.Join(c.words[:len(c.words)-1], "")+"id")
		if !isType || namesParent || !c.defaultValue.IsNull() || c.inForeignKey() || t.isSetByProfile(def) || known.HasRule(t.def, def) {
			continue
		}
		if p := c.proposeByName(); p.doubt != noDoubt {
			return "each row needs a " + def.Name + " that only the application knows; give that column a rule"
		}
	}
	return ""
}

// isCentral reports whether a table is about what an application is there for, so that it is of no use without rows.
func (t *table) isCentral() bool {
	return t.isAbout("person company account product order payment article comment message review ticket task project event course document")
}

// hasInstalledRows reports whether more tables hold rows than a few migrations would fill.
func (in *Inferrer) hasInstalledRows() bool {
	const several = 5
	count := 0
	for def := range in.sources.Rows {
		if t := in.table(def); len(t.rows) > 0 && !in.grewOverTime(t) {
			count++
		}
	}
	return count >= several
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

// isInstalled reports whether a table holds reference rows.
func (in *Inferrer) isInstalled(t *table) bool {
	return len(t.rows) > 0 && in.kindOf(t) == config.RoleReference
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

// waitsToBeSent is true of a table of mail or the like whose new rows are pending.
func (t *table) waitsToBeSent() bool {
	return inList(t.lastNoun(), "email mail sms batch push") && slices.ContainsFunc(t.def.Columns, func(def *schema.Column) bool {
		usual := literalValue(def.Default)
		return inList(strings.ToLower(def.Name), "status state") && inList(strings.ToLower(textOf(&usual)), "pending queued")
	})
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

// roleByRows tells what an installer filled for good from what it only put samples in. In doubt, the rows stay as they are.
// It reads no other table's rows, so that topping those up changes no role.
func (in *Inferrer) roleByRows(t *table) (config.Role, string) {
	used := collection.Filter(in.linksOf(t), func(l *link) bool {
		position := slices.Index(t.def.Columns, l.column)
		refers := func(row []value.Value) bool { return !row[position].IsNull() && textOf(&row[position]) != "0" }
		return !l.isSelf() && !l.isAudit() && slices.ContainsFunc(t.rows, refers)
	})
	toData := collection.Find(used, func(l *link) bool { return in.kindOf(l.parent) == config.RoleData })
	// The name of posts_tags ends in that of a list, and is none.
	pairsRows := len(used) > 1 && slices.ContainsFunc(used, func(l *link) bool { return l.parent.lastNoun() == t.lastNoun() })
	isList := t.topic.lookup || inList(t.lastNoun(), referenceNouns) && !t.isAbout(contentTopics)
	switch {
	case isList && !pairsRows:
		return config.RoleReference, "named like a list to choose from, and holds rows"
	case toData != nil:
		return config.RoleData, "its rows belong to those of " + toData.parent.def.Label
	case t.isAbout(contentTopics):
		return config.RoleData, "named like what people enter"
	case in.grewOverTime(t):
		return config.RoleData, "its rows were made on many days"
	}
	return config.RoleReference, "it holds rows that refer to nobody's data"
}

// isAudit is true of a link that only says who made or changed a row.
func (l *link) isAudit() bool { return l.stem.hasWord("by creator updater modifier created updated") }

func (in *Inferrer) grewOverTime(t *table) bool {
	const manyDays = 5
	position := slices.Index(t.def.Columns, in.creationColumn(t))
	if position < 0 {
		return false
	}
	days := collection.Map(t.rows, func(row []value.Value) string {
		text := textOf(&row[position])
		if _, isNumber := value.ParseNumber(text); isNumber && dateFormOf(text) != compactLayout {
			return text[:min(len(text), len("17356"))] // a step in these digits of a Unix time is about a day
		}
		return text[:min(len(text), dateLength)]
	})
	slices.Sort(days)
	return len(slices.Compact(days)) >= manyDays
}
