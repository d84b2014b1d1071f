package postgres

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// A policy must name some role. One that is left with none names these until the script ends, so that later
// statements can still alter, rename or drop it. No real policy names the same built-in role twice.
const (
	placeholderRoles  = "pg_signal_backend, pg_signal_backend"
	placeholdersQuery = `SELECT format('DROP POLICY %I ON %s', polname, polrelid::regclass) FROM pg_policy
	WHERE polroles = ARRAY['pg_signal_backend'::regrole, 'pg_signal_backend'::regrole]::oid[]`
)

// A roleFilter takes the roles that the server lacks out of statements. No role ends up with more than the script gives it.
type roleFilter struct {
	pipe *pipeline
	// existing is nil until it is needed, and again once a statement may have made or dropped a role.
	existing map[string]bool
	missing  []string
	// places are those of the statements that were changed or left out.
	places          []string
	hasPlaceholders bool
}

// filter returns the statement to send, which is empty if nothing is left of it.
func (f *roleFilter) filter(step adaptedStatement) string {
	sql := step.SQL
	switch {
	case step.Writes && !step.MaySet:
		return sql
	case step.MaySet: // a DO block, or a call
		sql = f.filterBlock(sql)
		f.existing = nil
	case step.ManagesRoles:
		f.existing = nil
	case mentions(sql, "policy", "grant", "revoke", "owner", "authorization", "role"):
		sql = f.filterStatement(sql, *sqltext.NewCursor(pgschema.Dialect, sql))
	}
	if sql != step.SQL {
		f.places = append(f.places, step.Place(0))
	}
	return sql
}

// filterBlock filters the statements that a DO block spells out, unless the block may make their roles itself.
func (f *roleFilter) filterBlock(sql string) string {
	c, offset := codeOf(sql)
	if offset == 0 || mentions(sql, "create role", "create user", "create group") {
		return sql
	}
	var text strings.Builder
	done := 0
	for !c.Done() {
		startsStatement := c.Next().Is(";", "begin", "then", "else", "loop")
		if !startsStatement || !c.Peek().Is("create", "alter", "grant", "revoke", "set") {
			continue
		}
		start := offset + c.Peek().Start
		c.Until(";")
		stop := offset + c.Ahead(-1).Stop
		filtered := f.filterStatement(sql[start:stop], *sqltext.NewCursor(pgschema.Dialect, sql[start:stop]))
		if filtered == "" {
			filtered = "NULL"
		}
		text.WriteString(sql[done:start] + filtered)
		done = stop
	}
	return text.String() + sql[done:]
}

func (f *roleFilter) filterStatement(sql string, c sqltext.Cursor) string {
	for _, list := range slices.Backward(roleListsOf(c)) {
		var kept []string
		for _, role := range list.roles {
			if f.exists(role) {
				kept = append(kept, c.Source(role))
			}
		}
		if len(kept) == len(list.roles) {
			continue
		}
		replacement := strings.Join(kept, ", ")
		if len(kept) == 0 {
			if list.use == granting {
				return ""
			}
			replacement = f.substitute(list, c)
		}
		sql = sql[:list.start] + replacement + sql[list.stop:]
	}
	return sql
}

// substitute returns what stands for a list of which no role exists.
func (f *roleFilter) substitute(list roleList, c sqltext.Cursor) string {
	switch list.use {
	case restricting:
		f.hasPlaceholders = true
		return placeholderRoles
	case namingSchema:
		return c.Source(list.roles[0])
	case actingAs:
		return "NONE"
	case loggingInAs:
		return "DEFAULT"
	default:
		return "CURRENT_USER"
	}
}

// exists leaves it to the server to judge whatever is not plainly a role's name.
func (f *roleFilter) exists(role sqltext.Token) bool {
	name := role.Name(pgschema.Dialect)
	isName := role.IsName() || role.Kind == sqltext.String
	if !isName || name == "public" || name == "none" || role.Is("default", "current_user", "current_role", "session_user") {
		return true
	}
	if f.existing == nil {
		existing := map[string]bool{}
		f.pipe.Send(query("SELECT rolname FROM pg_catalog.pg_roles", func(r *row) { existing[r.text()] = true }))
		if f.pipe.Wait() != nil {
			return true // nothing more is sent
		}
		f.existing = existing
	}
	if !f.existing[name] && !slices.Contains(f.missing, name) {
		f.missing = append(f.missing, name)
	}
	return f.existing[name]
}

// dropPlaceholders drops the policies that ended up applying to nobody. Row security stays on.
func (f *roleFilter) dropPlaceholders() {
	if !f.hasPlaceholders {
		return
	}
	var drops []string
	f.pipe.Send(catalogQuery(placeholdersQuery, func(r *row) { drops = append(drops, r.text()) }))
	if f.pipe.Wait() == nil && len(drops) > 0 {
		f.pipe.Send(statement("dropping the policies of missing roles", strings.Join(drops, "; ")))
	}
}

func (f *roleFilter) warning() string {
	return fmt.Sprintf("this server has no role %s: left out of %s, the first at %s; a grant or policy for no other role is not made, "+
		"so create the roles first if you need those", message.List(f.missing, 20), message.Count(len(f.places), "statement"), f.places[0])
}
