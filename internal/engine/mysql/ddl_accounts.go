package mysql

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

const (
	errNoSuchGrant    = 1141
	errNeedsPrivilege = 1227
)

// accountErrors say that an account or role is missing or already there, or that ours may not manage it.
var accountErrors = []uint16{
	1044, 1045, errTableAccessDenied, 1143, errNeedsPrivilege, 1370, 1698, // access denied
	1133, errNoSuchGrant, 1147, 1269, 1396, 1403, 1410, // accounts and grants
	1959, 1961, 1962, 3523, 3530, // roles
}

// managesAccounts picks the statements about accounts and privileges, which have no bearing on the tables.
func managesAccounts(c sqltext.Cursor) bool {
	switch {
	case c.TakeAny("create", "alter", "drop", "rename"):
		c.Take("or", "replace")
		return c.Peek().Is("user", "role")
	case c.Take("set"):
		return c.Peek().Is("role", "password") || c.At("default", "role")
	}
	return c.Peek().Is("grant", "revoke") || c.At("flush", "privileges")
}

// A definerClause names the account as which a view, routine, trigger or event runs.
type definerClause struct {
	account string
	// start and stop enclose the clause, with a view's SQL SECURITY.
	start, stop int
	kind        sqltext.Token
	name        string
}

func findDefiner(sql string, c sqltext.Cursor) (clause definerClause, found bool) {
	if !c.TakeAny("create", "alter") {
		return clause, false
	}
	kinds := []string{"view", "trigger", "function", "procedure", "event", "package"}
	preamble := c.Until(append(kinds, "table", "definer")...)
	clause.start = c.Peek().Start
	if preamble.Has("(") || !c.Take("definer", "=") || c.Peek().Is("current_user", "current_role") {
		return clause, false
	}
	from := c.Next().Start
	c.Until(append(kinds, "sql", "aggregate")...)
	clause.account = sql[from:c.Ahead(-1).Stop]
	if c.Take("sql", "security") {
		c.Next()
	}
	clause.stop = c.Ahead(-1).Stop
	c.Take("aggregate")
	clause.kind = c.Next()
	c.Take("if", "not", "exists")
	_, clause.name = c.QualifiedName()
	return clause, true
}

// runWithDefiner keeps the definer where it can. Rows cannot be written through a trigger or
// routine whose definer is missing, whereas a view or an event of that kind is only unusable itself.
func (r *ddlRunner) runWithDefiner(ctx context.Context, statement sqltext.Statement, clause definerClause) error {
	neededByRows := clause.kind.Is("trigger", "function", "procedure")
	if !neededByRows || !r.isMissing(ctx, clause.account) {
		err := r.do(ctx, statement.SQL)
		if !isServerError(err, errNeedsPrivilege) {
			return err
		}
		if clause.kind.Is("event") { // as ours, it would start to run
			r.skip(statement, err)
			return nil
		}
	}
	if !slices.Contains(r.replacedDefiners, clause.account) {
		r.replacedDefiners = append(r.replacedDefiners, clause.account)
	}
	// With the caller's rights, the object lends ours to nobody.
	const callersRights = " SQL SECURITY INVOKER "
	before, after := statement.SQL[:clause.start], statement.SQL[clause.stop:]
	switch {
	case clause.kind.Is("view"):
		return r.do(ctx, before+callersRights+after)
	case clause.kind.Is("function", "procedure"):
		if err := r.do(ctx, before+after); err != nil {
			return err
		}
		return r.do(ctx, "ALTER "+clause.kind.Text+" "+myschema.Dialect.Ident(clause.name)+callersRights)
	}
	return r.do(ctx, before+after)
}

// isMissing is false if our account may not ask.
func (r *ddlRunner) isMissing(ctx context.Context, account string) bool {
	_, err := r.Query(ctx, "SHOW GRANTS FOR "+account)
	return isServerError(err, errNoSuchGrant)
}

func (r *ddlRunner) skip(statement sqltext.Statement, cause error) {
	r.skipped = append(r.skipped, fmt.Sprintf("%s:%d: %s: %v", statement.File, statement.Line, grantees(statement.SQL), cause))
}

// grantees gives a statement's verb and whom it concerns, as the server's error may name nobody. It leaves out any password.
func grantees(sql string) string {
	c := sqltext.NewCursor(myschema.Dialect, sql)
	verb := strings.ToUpper(c.Next().Text)
	if !c.Find("to") && !c.Find("from") {
		return verb
	}
	return verb + " for " + c.Until("identified", "with", "require", "do").Text()
}

func (r *ddlRunner) warnings() []string {
	var warnings []string
	if len(r.skipped) > 0 {
		warnings = append(warnings, fmt.Sprintf("skipped %s about accounts or privileges that this server does not allow, the first at %s",
			message.Count(len(r.skipped), "statement"), r.skipped[0]))
	}
	if len(r.replacedDefiners) > 0 {
		warnings = append(warnings, fmt.Sprintf("left out DEFINER = %s, which this server lacks or does not let this account name: "+
			"those triggers run as this account, and those routines and views as their caller", message.List(r.replacedDefiners, 5)))
	}
	return warnings
}
