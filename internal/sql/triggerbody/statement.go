package triggerbody

import (
	"strings"

	"github.com/seeder/seeder/internal/sql/sqltext"
)

// simpleStatement reads a statement that has no others inside it.
func (r *reader) simpleStatement(c *sqltext.Cursor, at path) ending {
	switch {
	case c.Take("raise"):
		if !c.Peek().Is("debug", "log", "info", "notice", "warning") {
			r.reject(at)
		}
	case c.Take("signal"):
		if !signalsWarning(c) {
			r.reject(at)
		}
	case c.Take("assert"):
		r.reject(at.and(r.condition(c.Until(",")).notTrue()))
	case c.Take("return"):
		if c.At("null") && !r.After && !r.hasWritten {
			r.reject(at)
			return goesOn
		}
		return allReturn
	case c.Peek().Is("leave", "exit"):
		return someReturn
	case c.Take("set"):
		for _, item := range c.Items() {
			r.assignment(item, at)
		}
	case c.Peek().Is("insert", "replace", "update", "delete", "merge"):
		r.hasWritten = true
		r.noteColumns(c, false)
		r.updateOfOwnTable(*c, at)
		r.into(c, at, "returning")
	case c.Peek().Is("select", "with", "execute", "perform", "call", "fetch", "get"):
		r.hasWritten = r.hasWritten || !c.At("select")
		r.selectRaise(*c, at)
		r.into(c, at, "")
	default:
		r.assignment(c, at)
	}
	return goesOn
}

// signalsWarning reads what follows SIGNAL. The class 01 does not end the statement.
func signalsWarning(c *sqltext.Cursor) bool {
	c.Take("sqlstate")
	c.Take("value")
	return strings.HasPrefix(c.Peek().Text, "01")
}

// assignment reads target = value.
func (r *reader) assignment(c *sqltext.Cursor, at path) {
	target := c.Until(":=", ":", "=")
	if takeAssignment(c) {
		r.store(target, c, at)
	} else {
		r.noteColumns(target, true)
	}
}

func takeAssignment(c *sqltext.Cursor) bool { return c.TakeAny(":=", "=") || c.Take(":", "=") }

// store notes a write to a variable, to a column of NEW or to all of it. value is nil where it is not an expression.
func (r *reader) store(target, value *sqltext.Cursor, at path) {
	first := target.Next()
	switch {
	case !isNamed(first, "new"):
		if !target.Done() {
			r.rowSQL(value)
			value = nil
		}
		r.setVariable(first, value, at)
	case r.After:
	case target.Take("."):
		column := r.column(target.Next())
		if !target.Done() { // an element or a field
			r.rowSQL(value)
			value = nil
		}
		r.assign(column, value, at)
	default:
		for _, column := range r.scope.Columns {
			r.assign(column, nil, at)
		}
	}
}

func (r *reader) setVariable(name sqltext.Token, value *sqltext.Cursor, at path) {
	sql := r.rowSQL(value)
	switch key := sqltext.LowerASCII(name.Text); {
	case at.unreachable:
	case sql != "" && at.takesEveryRow():
		r.variables[key] = "(" + sql + ")"
	default:
		r.variables[key] = ""
	}
}

// into reads the targets of a query's INTO, which in a statement that writes comes after the given word.
func (r *reader) into(c *sqltext.Cursor, at path, after string) {
	if after != "" && !c.Find(after) {
		return
	}
	r.noteColumns(c.Until("into"), after == "")
	if !c.Take("into") {
		return
	}
	c.Take("strict")
	for more := true; more; more = c.Take(",") {
		start := *c
		for c.Next(); c.Take("."); {
			c.Next()
		}
		r.store(c.Since(start), nil, at)
	}
	r.noteColumns(c, true)
}

// updateOfOwnTable takes an UPDATE of the trigger's table for an assignment, as SQLite has no other kind.
func (r *reader) updateOfOwnTable(c sqltext.Cursor, at path) {
	if !c.Take("update") {
		return
	}
	if c.Take("or") {
		c.Next()
	}
	c.Take("only")
	if _, name := c.QualifiedName(); !strings.EqualFold(name, r.Table) || !c.Find("set") {
		return
	}
	for _, item := range c.Until("where", "from", "returning").Items() {
		r.assign(r.column(item.Peek()), nil, at)
	}
}

// selectRaise reads SQLite's SELECT RAISE(...) WHERE condition, and SELECT CASE WHEN condition THEN RAISE(...) END.
func (r *reader) selectRaise(c sqltext.Cursor, at path) {
	if !c.Take("select") {
		return
	}
	result := until(&c, "where", "from")
	if c.Take("where") {
		at = at.and(r.condition(&c))
	} else if !c.Done() {
		at.unknown = true
	}
	r.raisingExpression(result, at)
}

func (r *reader) raisingExpression(c *sqltext.Cursor, at path) {
	switch {
	case c.At("raise", "("):
		if !c.Ahead(2).Is("ignore") || !r.After && !r.hasWritten {
			r.reject(at)
		}
	case c.Take("case") && r.depth <= maxDepth:
		r.depth++
		defer func() { r.depth-- }()
		read := r.caseTest(until(c, "when"))
		for c.Take("when") {
			test := read(until(c, "then"))
			c.Next()
			r.raisingExpression(until(c, "when", "else", "end"), at.and(test))
			at = at.and(test.notTrue())
		}
		if c.Take("else") {
			r.raisingExpression(until(c, "end"), at)
		}
	}
}
