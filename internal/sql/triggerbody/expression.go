package triggerbody

import (
	"slices"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// longestSQL bounds what variables that are made of each other can grow to.
const longestSQL = 20_000

func (r *reader) condition(c *sqltext.Cursor) condition { return r.conditionOf(r.rowSQL(c)) }

// conditionOf settles a condition that is the same for every row, as one on the kind of statement is.
func (r *reader) conditionOf(sql string) condition {
	if sql == "" {
		return condition{}
	}
	e := r.scope.Parse(sql)
	isNever := func(part *schema.Expr) bool {
		v, constant := eval.Constant(part)
		return constant && !eval.Truth(&v)
	}
	isAlways := func(part *schema.Expr) bool {
		v, constant := eval.Constant(part)
		return constant && eval.Truth(&v)
	}
	switch {
	case isNever(e), e.Is("and") && slices.ContainsFunc(e.Args, isNever):
		return condition{never: true}
	case isAlways(e), e.Is("or") && slices.ContainsFunc(e.Args, isAlways):
		return condition{always: true}
	}
	return condition{sql: sql}
}

// rowSQL spells an expression as a CHECK would, with bare column names. It returns "" if that reads anything but the row.
func (r *reader) rowSQL(c *sqltext.Cursor) string {
	if c == nil || c.Done() {
		return ""
	}
	r.noteColumns(c, true)
	replacements, readable := map[int]string{}, true
	for i, token := range c.Rest() {
		before, after := c.Ahead(i-1), c.Ahead(i+1)
		switch {
		case token.Is("select") || token.Kind == sqltext.Variable:
			readable = false
		case !token.IsName() || before.Is(".", "::") || after.Is("("):
		case isRecord(token) && after.Is("."):
			field := c.Ahead(i + 2)
			replacements[token.Start], replacements[after.Start] = "", ""
			replacements[field.Start] = r.fieldSQL(token, field)
			readable = readable && replacements[field.Start] != ""
		default:
			sql, isVariable := r.variableSQL(token)
			if isVariable {
				replacements[token.Start] = sql
			}
			readable = readable && (sql != "" || !isVariable)
		}
	}
	sql := c.Rewrite(func(token sqltext.Token) (string, bool) {
		replacement, found := replacements[token.Start]
		return replacement, found
	})
	if !readable || len(sql) > longestSQL {
		return ""
	}
	r.scope.Parse(sql).Walk(func(e *schema.Expr) { readable = readable && e.Op != schema.Opaque })
	if !readable {
		return ""
	}
	return sql
}

func isRecord(token sqltext.Token) bool { return isNamed(token, "new") || isNamed(token, "old") }

func isNamed(token sqltext.Token, name string) bool {
	return token.IsName() && sqltext.LowerASCII(token.Text) == name
}

// fieldSQL stands for NEW.x, or for OLD.x, which an insert has none of.
func (r *reader) fieldSQL(record, field sqltext.Token) string {
	column := r.column(field)
	switch {
	case column == nil:
		return ""
	case isNamed(record, "old"):
		return "NULL"
	}
	return r.scope.Dialect.Ident(column.Name)
}

// variableSQL takes a bare name that a column has for a variable, as no trigger can reach a column that way.
func (r *reader) variableSQL(token sqltext.Token) (sql string, isVariable bool) {
	name := sqltext.LowerASCII(token.Text)
	switch name {
	case "tg_op":
		return "'INSERT'", true
	case "tg_table_name":
		return r.scope.Dialect.Quote(r.Table), true
	}
	sql, isVariable = r.variables[name]
	return sql, isVariable || r.column(token) != nil
}

func (r *reader) column(token sqltext.Token) *schema.Column {
	if !token.IsName() {
		return nil
	}
	return r.scope.Column(token.Name(r.scope.Dialect))
}

// noteColumns records the columns of NEW that some tokens mention. The whole record stands for all of them.
func (r *reader) noteColumns(c *sqltext.Cursor, tested bool) {
	for i, token := range c.Rest() {
		if !isNamed(token, "new") {
			continue
		}
		columns, isOne := r.scope.Columns, false
		if column := r.column(c.Ahead(i + 2)); column != nil && c.Ahead(i+1).Is(".") {
			columns, isOne = []*schema.Column{column}, true
		}
		for _, column := range columns {
			if !slices.Contains(r.effects.Read, column) {
				r.effects.Read = append(r.effects.Read, column)
			}
			if tested && isOne && !slices.Contains(r.effects.Tested, column) {
				r.effects.Tested = append(r.effects.Tested, column)
			}
		}
	}
}

// until is Cursor.Until, and also passes over the keywords inside a CASE expression.
func until(c *sqltext.Cursor, stops ...string) *sqltext.Cursor {
	start := *c
	for depth := 0; !c.Done(); c.Skip() {
		switch token := c.Peek(); {
		case c.Ahead(-1).Is("."):
		case token.Is(";"), depth == 0 && token.Is(stops...):
			return c.Since(start)
		case token.Is("case"):
			depth++
		case token.Is("end") && depth > 0:
			depth--
		}
	}
	return c.Since(start)
}
