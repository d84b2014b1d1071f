package sqlexpr

import (
	"slices"
	"strconv"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

const maxInlinedNodes = 2000

// Inline reads the body of a function whose parameters are the scope's Columns,
// and names those that have no name. It returns nil unless the body is one
// SELECT or RETURN of an expression, or assignments and IFs that end in a RETURN or a RAISE.
func (s Scope) Inline(body string) *schema.Expr {
	for i, parameter := range s.Columns {
		if parameter.Name == "" {
			parameter.Name = "$" + strconv.Itoa(i+1)
		}
	}
	s.positional = true
	p := &Parser{Scope: s}
	c := sqltext.NewCursor(s.Dialect, body)
	declarations := p.declarations(c)
	block := c.Take("begin")
	isProcedural := block && !c.Take("atomic")
	statements := p.statements(c)
	if block && !c.Take("end") || !isProcedural && len(statements) != 1 {
		return nil
	}
	c.Take(";")
	result := resultOf(slices.Concat(declarations, statements), nil)
	if result == nil || result.Is(schema.Raise) || !c.Done() || !withinNodeLimit(result, maxInlinedNodes) {
		return nil
	}
	understood := true
	result.Walk(func(e *schema.Expr) {
		isUnassigned := e.Op == schema.Ref && s.Column(e.Name) == nil
		understood = understood && e.Op != schema.Opaque && !isUnassigned
	})
	if !understood {
		return nil
	}
	return result
}

// statement gives a function's result, from that of the statements which follow it. Either is nil if it is not known.
type statement func(following *schema.Expr) *schema.Expr

func resultOf(statements []statement, following *schema.Expr) *schema.Expr {
	for _, s := range slices.Backward(statements) {
		following = s(following)
	}
	return following
}

// statements reads up to the first that it does not know, which may be the END, ELSE or ELSIF that closes them.
func (p *Parser) statements(c *sqltext.Cursor) []statement {
	var list []statement
	for {
		lookahead := *c
		next := p.statement(&lookahead)
		if next == nil || !lookahead.Take(";") && !lookahead.Done() {
			return list
		}
		*c, list = lookahead, append(list, next)
	}
}

func (p *Parser) statement(c *sqltext.Cursor) statement {
	var result *schema.Expr
	switch {
	case c.Take("if"):
		return p.ifStatement(c)
	case c.Take("raise"):
		onlyReports := c.Peek().Is("debug", "log", "info", "notice", "warning")
		if c.Until(";"); onlyReports {
			return func(following *schema.Expr) *schema.Expr { return following }
		}
		result = Call(schema.Raise)
	case c.Ahead(1).Is(":=", "=") && p.Column(c.Peek().Name(p.Dialect)) != nil:
		variable := p.Column(c.Name())
		c.Next()
		return p.assignment(c, variable)
	case c.At("select") && c.Ahead(1).Is("bool_and", "every", "bool_or"):
		result = p.queryOfElements(*c.Until(";"), false)
	case c.TakeAny("return", "select"):
		if result = p.Expr(c, LevelOr); c.Take("as") {
			c.Name()
		}
	}
	if result == nil {
		return nil
	}
	return func(*schema.Expr) *schema.Expr { return result }
}

// declarations adds the variables of a DECLARE to the scope, and returns the assignments of their first values.
// It stops at one that it cannot read, or that hides another name.
func (p *Parser) declarations(c *sqltext.Cursor) (assignments []statement) {
	for c.Take("declare") {
		for c.Peek().IsName() && !c.Peek().Is("begin", "declare") && p.Column(c.Peek().Name(p.Dialect)) == nil {
			variable := &schema.Column{Name: c.Name()}
			c.Take("constant")
			variable.Type = p.TakeType(p.Scope, c)
			c.Take("not", "null")
			if c.TakeAny(":=", "=", "default") {
				assignments = append(assignments, p.assignment(c, variable))
			}
			if variable.Type == nil || !c.Take(";") {
				return nil
			}
			p.Columns = append(slices.Clip(p.Columns), variable)
		}
	}
	return assignments
}

// assignment writes the value in place of the variable, in all that follows.
func (p *Parser) assignment(c *sqltext.Cursor, variable *schema.Column) statement {
	assigned := p.Expr(c, LevelOr)
	if t := variable.Type; t != nil && t.Length+t.Precision > 0 {
		assigned = Cast(assigned, t)
	} else if assigned != nil {
		assigned = p.Coerce(assigned, t)
	}
	return func(following *schema.Expr) *schema.Expr {
		if assigned == nil || following == nil || !withinNodeLimit(following, maxInlinedNodes) {
			return nil
		}
		return following.Substitute(func(name string) *schema.Expr {
			if name == variable.Name {
				return assigned
			}
			return nil
		})
	}
}

func (p *Parser) ifStatement(c *sqltext.Cursor) statement {
	if p.depth++; p.depth >= maxDepth {
		return nil
	}
	defer func() { p.depth-- }()
	var conditions []*schema.Expr
	var arms [][]statement
	for more := true; more; more = c.TakeAny("elsif", "elseif") {
		if conditions = append(conditions, p.Expr(c, LevelOr)); !c.Take("then") {
			return nil
		}
		arms = append(arms, p.statements(c))
	}
	var otherwise []statement
	if c.Take("else") {
		otherwise = p.statements(c)
	}
	if !c.Take("end", "if") {
		return nil
	}
	return func(following *schema.Expr) *schema.Expr {
		var args []*schema.Expr
		for i, arm := range arms {
			args = append(args, conditions[i], resultOf(arm, following))
		}
		last := resultOf(otherwise, following)
		if last != nil && last.Is("case") {
			return Call("case", append(args, last.Args...)...)
		}
		return Call("case", append(args, last)...)
	}
}
