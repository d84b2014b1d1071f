package triggerbody

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// maxDepth is far beyond the nesting of any real trigger.
const maxDepth = 100

// statements reads up to the word that ends a block or a branch.
func (r *reader) statements(c *sqltext.Cursor, at path) ending {
	r.depth++
	defer func() { r.depth-- }()
	result := goesOn
	for !c.Done() && !c.Peek().Is("end", "else", "elsif", "elseif", "when", "exception", "until") {
		var last ending
		at, last = r.statement(c, at)
		c.Take(";")
		result = max(result, last)
	}
	return result
}

// statement reads one, and returns the path of the rows that get past it.
func (r *reader) statement(c *sqltext.Cursor, at path) (path, ending) {
	skipLabel(c)
	result := goesOn
	switch {
	case r.depth > maxDepth:
		c.Next()
		result = someReturn
	case c.Take("if"):
		return r.branches(c, at, r.condition)
	case c.Take("case"):
		read := r.caseTest(until(c, "when"))
		c.Next()
		return r.branches(c, at, read)
	case c.Take("declare"):
		r.declarations(c, at)
	case c.Take("begin"):
		result = r.block(c, at)
	case c.Peek().Is("loop", "while", "for", "foreach", "repeat"):
		result = r.loop(c, at)
	default:
		result = r.simpleStatement(until(c), at)
	}
	at.unknown = at.unknown || result == someReturn
	at.unreachable = at.unreachable || result == allReturn
	return at, result
}

// skipLabel passes over <<name>>, name: and PL/pgSQL's #options.
func skipLabel(c *sqltext.Cursor) {
	tokens := 0
	switch {
	case c.At("<<"), c.At("#"):
		tokens = 3
	case c.Ahead(1).Is(":") && c.Ahead(2).Is("begin", "loop", "while", "repeat"):
		tokens = 2
	}
	for range tokens {
		c.Next()
	}
}

// block reads what follows BEGIN.
func (r *reader) block(c *sqltext.Cursor, at path) ending {
	c.Take("not", "atomic")
	result := r.statements(c, at)
	if c.Take("exception") {
		for c.Take("when") {
			until(c, "then")
			c.Next()
			r.statements(c, at.and(condition{}))
		}
	}
	until(c)
	return result
}

func (r *reader) loop(c *sqltext.Cursor, at path) ending {
	r.noteColumns(until(c, "loop", "do", "repeat"), true)
	c.Next()
	// A variable may differ from one round to the next.
	for name := range r.variables {
		r.variables[name] = ""
	}
	result := r.statements(c, at.and(condition{}))
	r.noteColumns(until(c), true)
	return min(result, someReturn)
}

// caseTest returns the reader of each WHEN of a CASE, whose operand may be empty.
func (r *reader) caseTest(operand *sqltext.Cursor) func(*sqltext.Cursor) condition {
	if operand.Done() {
		return r.condition
	}
	left := r.rowSQL(operand)
	return func(choices *sqltext.Cursor) condition {
		list := collection.Map(choices.Items(), r.rowSQL)
		if left == "" || slices.Contains(list, "") {
			return condition{}
		}
		return r.conditionOf("(" + left + ") IN (" + strings.Join(list, ", ") + ")")
	}
}

// branches reads an IF or a CASE from its first condition on, and returns the path of the rows that get past it.
func (r *reader) branches(c *sqltext.Cursor, at path, read func(*sqltext.Cursor) condition) (path, ending) {
	// untaken are the rows that no branch so far was for, and past those that no branch has returned.
	untaken, past, result := at, at, goesOn
	onlyReturnsSoFar := true
	for more := true; more; more = c.TakeAny("elsif", "elseif", "when") {
		test := read(until(c, "then"))
		c.Next()
		entering := untaken.and(test)
		untaken = untaken.and(test.notTrue())
		branch := r.statements(c, entering)
		switch {
		case entering.unreachable:
			continue
		case branch == allReturn && onlyReturnsSoFar:
			past = past.and(test.notTrue())
		case branch != goesOn:
			past.unknown = true
		}
		onlyReturnsSoFar = onlyReturnsSoFar && branch == allReturn
		result = max(result, min(branch, someReturn))
	}
	if c.Take("else") && r.statements(c, untaken) != goesOn && !untaken.unreachable {
		past.unknown, result = true, someReturn
	}
	until(c, "end")
	c.Take("end")
	c.TakeAny("if", "case")
	return past, result
}

// declarations reads one DECLARE of MySQL's, or PL/pgSQL's list of them.
func (r *reader) declarations(c *sqltext.Cursor, at path) {
	for !c.Done() && !c.At("begin") {
		declaration := until(c, "begin")
		if declaration.Has("handler", "for") {
			if c.Take("begin") {
				r.block(c, at.and(condition{}))
			}
			return
		}
		var names []sqltext.Token
		for more := true; more; more = declaration.Take(",") {
			names = append(names, declaration.Next())
		}
		declaration.Until(":=", ":", "=", "default")
		takeAssignment(declaration)
		declaration.Take("default")
		for _, name := range names {
			r.setVariable(name, declaration, path{})
		}
		// A list has begun only if the block has not.
		if !c.Take(";") || r.depth > 1 && !startsDeclaration(c) {
			return
		}
		c.Take("declare")
	}
}

// startsDeclaration tells a further declaration from a statement, inside a block: it has a name, and then a type.
func startsDeclaration(c *sqltext.Cursor) bool {
	isStatement := c.Peek().Is("set", "if", "case", "select", "insert", "update", "delete", "replace", "call", "signal",
		"open", "loop", "while", "repeat", "for", "with", "leave", "end")
	return !isStatement && c.Ahead(1).IsName()
}
