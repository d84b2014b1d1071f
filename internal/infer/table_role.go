package infer

import (
	"cmp"
	"slices"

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
	if t.profile.Role.Kind != "" {
		return t.profile.Role
	}
	role := func(kind config.Role, reason string) config.TableRole {
		return config.TableRole{Kind: kind, Reason: reason}
	}
	if accounts := in.application.accounts(); accounts != nil && (t.def == accounts.Table || t.def == passwordTable(accounts)) {
		return role(config.RoleData, "it holds the accounts that log in")
	}
	harm, isInstalled := t.ownHarm()
	switch {
	case len(t.rows) > 0 && isInstalled:
		return role(config.RoleReference, harm+", and holds rows")
	case len(t.rows) > 0 && harm == "":
		return role(in.roleByRows(t))
	}
	if harm = cmp.Or(harm, in.harmOfParents(t), in.harmOfPairs(t), in.harmOfUnknownType(t)); harm == "" {
		return role(config.RoleData, "nothing says otherwise")
	}
	if child := in.centralChild(t, map[*table]bool{}); child != nil {
		return role(config.RoleData, child.def.Label+" cannot do without it")
	}
	return role(config.RoleEmpty, harm)
}

// centralChild returns a table that is to get rows whatever its parents' roles, and whose foreign keys need a row of this one, or nil.
func (in *Inferrer) centralChild(t *table, visited map[*table]bool) *table {
	in.linkTables()
	visited[t] = true
	for _, l := range in.incoming[t] {
		if visited[l.child] || !l.column.NotNull || !in.column(l.child, l.column, schema.Limits{}).inForeignKey() {
			continue
		}
		asked := config.Role("")
		if known := in.application.known; known != nil {
			asked = known.RoleOf(l.child.def)
		}
		harm, _ := l.child.ownHarm()
		isCentral := asked == "" && harm == "" && l.child.profile.Role.Kind == "" && l.child.isCentral() && !l.namesChild() && !in.isPartOfHarmful(l.child)
		if asked == config.RoleData || isCentral {
			return l.child
		}
		if below := in.centralChild(l.child, visited); below != nil {
			return below
		}
	}
	return nil
}

// isCentral reports whether a table is about what an application is there for, so that it is of no use without rows.
func (t *table) isCentral() bool {
	return t.isAbout("person company account product order payment article comment message review ticket task project event course document")
}

// isInstalled reports whether a table holds reference rows.
func (in *Inferrer) isInstalled(t *table) bool {
	return len(t.rows) > 0 && in.kindOf(t) == config.RoleReference
}

// roleByRows tells what an installer filled for good from what it only put samples in. In doubt, the rows stay as they are.
// Other tables' rows count only through its links, so that topping those up changes no role unless its ids were dangling.
func (in *Inferrer) roleByRows(t *table) (config.Role, string) {
	used := collection.Filter(in.linksOf(t), func(l *link) bool {
		position := slices.Index(t.def.Columns, l.column)
		refers := func(row []value.Value) bool { return !row[position].IsNull() && row[position].RawText() != "0" }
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
		text := row[position].RawText()
		if _, isNumber := value.ParseNumber(text); isNumber && dateFormOf(text) != compactLayout {
			return text[:min(len(text), len("17356"))] // a step in these digits of a Unix time is about a day
		}
		return text[:min(len(text), dateLength)]
	})
	slices.Sort(days)
	return len(slices.Compact(days)) >= manyDays
}
