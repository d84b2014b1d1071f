package myschema

import (
	"regexp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/sql/sqltext"
)

// grantsQuery, unlike information_schema, includes what the account has through its roles.
const grantsQuery = `SHOW GRANTS`

// everything stands for all databases, or all the tables of one.
const everything = "*"

// grants are the account's privileges. They tell whether what information_schema shows is all that there is.
type grants []grant

type grant struct {
	// privileges are in lower case, and hold for whole tables.
	privileges      []string
	database, table string
	// revoked marks MySQL's exception of one database from a global privilege.
	revoked bool
}

// add reads a line of SHOW GRANTS, and passes over those for roles, routines and proxies.
func (g *grants) add(line string) {
	c := sqltext.NewCursor(Dialect, line)
	read := grant{revoked: c.Next().Is("revoke")}
	for _, item := range c.Until("on").Items() {
		read.privileges = append(read.privileges, strings.ToLower(item.Text()))
	}
	if !c.Take("on") {
		return
	}
	read.database = c.Next().Text
	if c.Take(".") {
		read.table = c.Next().Text
		*g = append(*g, read)
	}
}

// allow reports whether a privilege is held on a table, on a whole database or everywhere.
func (g grants) allow(privilege, database, table string) bool {
	allowed := false
	for _, one := range g {
		if !slices.Contains(one.privileges, privilege) && !slices.Contains(one.privileges, "all privileges") {
			continue
		}
		if one.revoked && (database == everything || database == one.database) {
			return false
		}
		allowed = allowed || !one.revoked && one.covers(database, table)
	}
	return allowed
}

// covers ignores case, as some servers do.
func (g grant) covers(database, table string) bool {
	switch {
	case g.database == everything:
		return true
	case database == everything:
		return false
	case g.table == everything:
		return databasePattern(g.database).MatchString(database)
	}
	return strings.EqualFold(g.database, database) && strings.EqualFold(g.table, table)
}

// databasePattern reads the name in a grant on a whole database, which is a pattern as for LIKE.
func databasePattern(name string) *regexp.Regexp {
	wildcards := strings.NewReplacer(`\\_`, "_", `\\%`, "%", "_", ".", "%", ".*")
	return regexp.MustCompile("(?i)^" + wildcards.Replace(regexp.QuoteMeta(name)) + "$")
}
