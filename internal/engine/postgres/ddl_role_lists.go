package postgres

import (
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// roleUse is what a statement names roles for, which decides what becomes of it if they are missing.
type roleUse uint8

const (
	// granting gives or takes privileges, or does anything else that can be left out.
	granting roleUse = iota
	// restricting says whom a policy applies to.
	restricting
	// owning names the owner in a statement that does more than that.
	owning
	// namingSchema names both a schema and its owner.
	namingSchema
	// actingAs and loggingInAs are SET ROLE and SET SESSION AUTHORIZATION.
	actingAs
	loggingInAs
)

// A roleList is a place in a statement that names one role or more.
type roleList struct {
	use   roleUse
	roles []sqltext.Token
	// start and stop enclose what is replaced when the list changes.
	start, stop int
}

// takeRoles reads names with commas between them.
func takeRoles(c *sqltext.Cursor, use roleUse) roleList {
	list := roleList{use: use, start: c.Peek().Start}
	for more := true; more; more = c.Take(",") {
		c.Take("group")
		list.roles = append(list.roles, c.Next())
	}
	list.stop = c.Ahead(-1).Stop
	return list
}

// roleListsOf returns the lists of one statement, in order.
func roleListsOf(c sqltext.Cursor) []roleList {
	switch {
	case c.Take("create", "policy"), c.Take("alter", "policy") && !c.Has("rename", "to"):
		if c.Find("to") {
			return []roleList{takeRoles(&c, restricting)}
		}
	case c.Take("alter", "default", "privileges"):
		var lists []roleList
		if options := c.Until("grant", "revoke"); options.Find("for") && options.TakeAny("role", "user") {
			lists = append(lists, takeRoles(options, granting))
		}
		return append(lists, roleListsOf(c)...)
	case c.At("grant") && c.Find("to"), c.At("revoke") && c.Find("from"):
		return []roleList{takeRoles(&c, granting)}
	case c.Take("create", "schema"):
		return schemaOwner(c)
	case c.Take("set"):
		return sessionRole(c)
	case c.At("alter"):
		hasOtherActions := c.Has(",")
		if renames := c.Has("rename"); !renames && c.Find("owner", "to") {
			owner := c.Next()
			list := roleList{use: granting, roles: []sqltext.Token{owner}, start: owner.Start, stop: owner.Stop}
			if hasOtherActions {
				list.use = owning
			}
			return []roleList{list}
		}
	}
	return nil
}

func schemaOwner(c sqltext.Cursor) []roleList {
	c.Take("if", "not", "exists")
	if keyword := c.Peek(); c.Take("authorization") {
		list := takeRoles(&c, namingSchema)
		list.start = keyword.Start
		return []roleList{list}
	}
	if c.Next(); c.Take("authorization") {
		return []roleList{takeRoles(&c, owning)}
	}
	return nil
}

func sessionRole(c sqltext.Cursor) []roleList {
	c.Take("local")
	use := actingAs
	if c.Take("session", "authorization") || c.Take("session_authorization") {
		use = loggingInAs
	} else if !c.Take("role") {
		return nil
	}
	c.TakeAny("to", "=")
	return []roleList{takeRoles(&c, use)}
}

// managesRoles picks the statements that are about roles themselves.
func managesRoles(c sqltext.Cursor) bool {
	if c.TakeAny("create", "alter", "drop") || c.Take("comment", "on") {
		return c.Peek().Is("role", "user", "group", "owned")
	}
	return c.At("reassign", "owned")
}
