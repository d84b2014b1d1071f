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

// The words in the names of an account's columns, and among their values.
const (
	// obstacleWords name what would keep somebody from logging in, or would ask something more of them.
	obstacleWords = "deleted removed discarded destroyed trashed banned ban blocked locked lock lockout suspended silenced disabled deactivated inactive archived " +
		"expired expires expiry expiration spam pending unconfirmed staged anonymous guest bot system external ldap sso must force reset temporary failed failure revoked"
	// secondFactorMarks may be anywhere in a name.
	secondFactorMarks = "2fa mfa otp twofa"
	grantWords        = "active activated enabled verified confirmed approved validated admin administrator superuser superadmin sysadmin staff"
	// activeValues and adminValues are from the best.
	activeValues = "active enabled activated approved confirmed verified registered normal ok"
	adminValues  = "superadmin superuser administrator administrators admin admins owner root"
)

// firstRows gives the first account all that it needs to log in and see everything. A profile's first rows have the last word.
func (in *Inferrer) firstRows(t *table, columns []*column) *config.Dataset {
	first := config.Cells{}
	if accounts := in.application.accounts(); accounts != nil && accounts.Table == t.def {
		for _, c := range columns {
			if cell, matters := c.cellOfFirstAccount(); matters && !c.isElement && c.def.Generated == nil {
				first[c.def.Name] = cell
			}
		}
	}
	if _, role := in.roleAssignment(t); role != nil {
		first[role.column.Name], _ = in.adminRole(role)
	}
	records := []config.Cells{first}
	if listed := t.profile.First; len(listed) > 0 {
		maps.Copy(first, listed[0])
		records = append(records, listed[1:]...)
	}
	if len(first) == 0 {
		return nil
	}
	return config.NewDataset(records)
}

// cellOfFirstAccount reports false for a column in which any of its values will do.
func (c *column) cellOfFirstAccount() (cell value.Value, matters bool) {
	isNegated := c.hasWord("non not") && c.hasWord(obstacleWords)
	isObstacle := c.hasWord(obstacleWords) && !isNegated || c.concernsSecondFactor()
	isGrant := !isObstacle && (c.hasWord(grantWords) || isNegated || c.noun() == "canlogin")
	yes, no, isFlag := c.flagValues()
	switch l := c.in.linkOfColumn(c); {
	case isFlag && isGrant:
		return value.OfText(yes), true
	case isFlag:
		return value.OfText(no), isObstacle
	case isObstacle && !c.def.NotNull && c.def.Default == nil:
		return value.Value{}, true
	case isObstacle && !c.defaultValue.IsNull():
		return c.defaultValue, !c.limits.Unique
	case isObstacle:
		return value.OfInt(0), c.typ.IsNumeric() && c.date == nil && l == nil
	case isGrant && c.date != nil && c.rule.Nulls == nil:
		c.settleNulls(neverNull) // a date has no one value to list
	case l != nil && isRoleTable(l.parent):
		return c.in.adminRole(l)
	case l != nil:
	case inList(c.last(), "status state") && len(c.ownWords) <= 2 && !c.isKind(schema.JSON) && !c.hasSibling(c.subject, townWords):
		return c.activeValue()
	case inList(singular(c.last()), "role type level kind") && len(c.ownWords) <= 2:
		return c.adminValue()
	}
	return value.Value{}, false
}

func (n name) concernsSecondFactor() bool {
	return slices.ContainsFunc(strings.Fields(secondFactorMarks), func(mark string) bool { return strings.Contains(n.bare, mark) })
}

func (in *Inferrer) linkOfColumn(c *column) *link {
	in.linksOf(c.table)
	return c.table.linkOn(c.def)
}

// knownWords are those that the column is declared, seen or proposed to hold.
func (c *column) knownWords() []string {
	return slices.Concat(c.allowedTexts(), wordsIn(c.spec))
}

// bestAmong returns the first word of a list that is among some texts, however they spell it.
func bestAmong(texts []string, list string) (value.Value, bool) {
	for word := range strings.FieldsSeq(list) {
		for _, text := range texts {
			if strings.TrimPrefix(strings.Join(tokens(text), ""), "role") == word {
				return value.OfText(text), true
			}
		}
	}
	return value.Value{}, false
}

// activeValue falls back on the status of an existing account, and then on the default.
func (c *column) activeValue() (value.Value, bool) {
	if active, found := bestAmong(c.knownWords(), activeValues); found {
		return active, true
	}
	if seen := c.seen(); len(seen) > 0 {
		return value.OfText(seen[0]), true
	}
	return c.defaultValue, !c.defaultValue.IsNull()
}

// adminValue takes a role whose default is that of a plain user, or that has none, to have admin for another value.
func (c *column) adminValue() (value.Value, bool) {
	if admin, found := bestAmong(c.knownWords(), adminValues); found {
		return admin, true
	}
	usual := ""
	if c.hasUsableDefault() {
		usual = c.defaultValue.String()
	}
	isOpen := c.isKind(schema.Text) && len(c.limits.Choices) == 0 && c.last() == "role" && !c.table.isSetByProfile(c.def)
	return value.OfText(inCaseOf(usual, "admin")), isOpen && (usual == "" && len(c.seen()) == 0 || inList(strings.ToLower(usual), "user member"))
}

func isRoleTable(t *table) bool { return t.isAbout("role") || inList(t.lastNoun(), "role group") }

// adminRole returns the key of the administrators' row in a table of roles. Where that is yet to be filled, it is the first.
func (in *Inferrer) adminRole(l *link) (key value.Value, found bool) {
	roles := l.parent
	if len(roles.rows) == 0 || !in.sources.FollowRows {
		return value.OfInt(1), roles.isAbout("role") && l.key.Type.Kind == schema.Int
	}
	for word := range strings.FieldsSeq(adminValues) {
		for _, row := range roles.rows {
			texts := collection.Map(collection.Filter(row, func(v value.Value) bool { return v.Buffered() }), func(v value.Value) string { return v.RawText() })
			if _, isNamed := bestAmong(texts, word); isNamed {
				return row[slices.Index(roles.def.Columns, l.key)], true
			}
		}
	}
	return value.Value{}, false
}

// roleAssignment returns the two links of a table that gives accounts their roles, if an existing role is the administrators'.
func (in *Inferrer) roleAssignment(t *table) (member, role *link) {
	accounts := in.application.accounts()
	if accounts == nil || t.def == accounts.Table || !in.sources.FollowRows {
		return nil, nil
	}
	links := collection.Filter(in.linksOf(t), func(l *link) bool { return !l.isAudit() })
	member = collection.Find(links, func(l *link) bool { return l.parent.def == accounts.Table })
	role = collection.Find(links, func(l *link) bool { return isRoleTable(l.parent) && len(l.parent.rows) > 0 })
	if member == nil || role == nil || len(links) > 2 {
		return nil, nil
	}
	if _, hasAdmin := in.adminRole(role); !hasAdmin {
		return nil, nil
	}
	return member, role
}
