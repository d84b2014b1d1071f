// Package triggerbody reads what a row trigger asks of a new row, and what it changes in it.
//
// It follows the branches of PL/pgSQL, of MySQL's compound statements and of SQLite's
// SELECT RAISE. Start at Read. What it cannot follow gives no check, and an assignment
// of an unknown value, so a server has the last word.
package triggerbody

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// Source is the text of a trigger on INSERT.
type Source struct {
	Name, Table string
	// When is the condition on which it runs, or empty.
	When, Body string
	// After means that the row is written by then, so that what the trigger does to NEW or returns is of no account.
	After bool
}

type reader struct {
	Source
	scope   sqlexpr.Scope
	effects schema.RowEffects
	// variables hold each local variable as SQL over the row's columns, or "" where its value is not known.
	variables map[string]string
	// catchesErrors means that an error which is raised may not end the statement.
	catchesErrors bool
	// hasWritten means that the row may have been put elsewhere, so that dropping it is no rejection.
	hasWritten bool
	depth      int
}

// Read reads a trigger of the table whose columns are the scope's.
func Read(scope sqlexpr.Scope, source Source) schema.RowEffects {
	r := &reader{Source: source, scope: scope, variables: map[string]string{}}
	body := sqltext.NewCursor(scope.Dialect, source.Body)
	r.catchesErrors = body.Has("exception", "when") || body.Has("handler", "for")
	var start path
	if source.When != "" {
		start = start.and(r.condition(sqltext.NewCursor(scope.Dialect, source.When)))
	}
	r.statements(body, start)
	return r.effects
}

// reject notes that the rows which come this way are turned down.
func (r *reader) reject(at path) {
	if at.unreachable {
		return
	}
	if at.unknown || len(at.conditions) == 0 || r.catchesErrors {
		r.effects.RejectsMore = true
		return
	}
	check := r.scope.Check(r.Name, "NOT ("+strings.Join(at.conditions, " AND ")+")")
	check.Trigger = r.Name
	r.effects.Checks = append(r.effects.Checks, check)
}

// assign notes a write to a column of NEW. value is nil where it is not an expression.
func (r *reader) assign(column *schema.Column, value *sqltext.Cursor, at path) {
	sql := r.rowSQL(value)
	if column == nil || at.unreachable {
		return
	}
	assignment := schema.Assignment{Column: column, OnlyIfNull: r.keepsValue(column, sql, at)}
	earlier := slices.IndexFunc(r.effects.Assignments, func(a schema.Assignment) bool { return a.Column == column })
	if earlier >= 0 {
		assignment.OnlyIfNull = assignment.OnlyIfNull && r.effects.Assignments[earlier].OnlyIfNull
		r.effects.Assignments[earlier] = assignment
		return
	}
	if at.takesEveryRow() && sql != "" {
		if check := r.scope.Check(r.Name, sql); !slices.Contains(check.Expr.Refs(), column.Name) {
			assignment.Value = check
		}
	}
	r.effects.Assignments = append(r.effects.Assignments, assignment)
}

// keepsValue reports whether an assignment changes the column only where that is NULL.
func (r *reader) keepsValue(column *schema.Column, sql string, at path) bool {
	startsWithColumn := func(sql, function string) bool {
		e := r.scope.Parse(sql)
		return e.Is(function) && len(e.Args) > 0 && e.Args[0].Op == schema.Ref && e.Args[0].Name == column.Name
	}
	asksForNull := func(condition string) bool { return startsWithColumn(condition, "is null") }
	return slices.ContainsFunc(at.conditions, asksForNull) || sql != "" && startsWithColumn(sql, "coalesce")
}
