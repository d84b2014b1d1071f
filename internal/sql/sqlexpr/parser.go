package sqlexpr

import (
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/value"
)

// The levels at which operators bind, from the loosest.
const (
	LevelNone = iota
	LevelOr
	LevelXor
	LevelAnd
	LevelNot
	LevelIs
	LevelEqual
	LevelCompare
	LevelMatch
	LevelOther
	LevelBitAnd
	LevelShift
	LevelSum
	LevelProduct
	LevelPower
	LevelZone
	LevelCollate
	LevelSign
	LevelCast
)

// maxDepth bounds nested brackets and prefixes, and maxChain the operators that follow each other.
const maxDepth, maxChain = 400, 2000

// Parser climbs by precedence. Its methods return nil for text that they cannot read.
type Parser struct {
	Scope
	depth int
	// collated says whether a node folds case, where COLLATE or BINARY decides that.
	collated map[*schema.Expr]bool
}

// Whole reads all of c, so that a failure makes only the innermost group Opaque.
func (p *Parser) Whole(c *sqltext.Cursor) *schema.Expr {
	start := *c
	if e := p.Expr(c, LevelOr); e != nil && c.Done() {
		return e
	}
	return p.opaque(&start)
}

// List reads all of c as expressions with commas between them.
func (p *Parser) List(c *sqltext.Cursor) []*schema.Expr {
	var list []*schema.Expr
	for _, item := range c.Items() {
		list = append(list, p.Whole(item))
	}
	return list
}

// Expr reads operators that bind at least as tightly as level.
func (p *Parser) Expr(c *sqltext.Cursor, level int) *schema.Expr {
	if p.depth >= maxDepth {
		return nil
	}
	p.depth++
	defer func() { p.depth-- }()
	left := p.prefix(c)
	for nested := 0; left != nil; {
		next := p.level(c)
		if next < level {
			break
		}
		// AND and OR make one flat node, and any other operator a deeper tree.
		if next > LevelAnd {
			if nested++; nested > maxChain {
				return nil
			}
		}
		left = p.infix(c, left, next)
	}
	return left
}

func (p *Parser) prefix(c *sqltext.Cursor) *schema.Expr {
	if e := p.userPrefix(c); e != nil {
		return e
	}
	if p.OwnPrefix != nil {
		if e, found := p.OwnPrefix(p, c); found {
			return e
		}
	}
	switch {
	case c.Take("not"):
		return Not(p.Expr(c, LevelNot))
	case c.Take("-"):
		return negate(p.Expr(c, LevelSign))
	case c.Take("+"):
		return p.Expr(c, LevelSign)
	case c.Take("~"):
		return Call("bitnot", p.Expr(c, LevelSign))
	}
	return p.primary(c)
}

// level is that of the infix or postfix operator that comes next.
func (p *Parser) level(c *sqltext.Cursor) int {
	token := c.Peek()
	if token.Is("not") {
		token = c.Ahead(1)
		if token.Is("null") && p.PostfixNotNull {
			return LevelEqual
		}
	}
	switch {
	case token.Is("or"):
		return LevelOr
	case token.Is("and"):
		return LevelAnd
	case token.Is("+", "-"):
		return LevelSum
	case token.Is("*", "/", "%"):
		return LevelProduct
	case token.Is("collate"):
		return LevelCollate
	case token.Is("=", "==", "<>", "!="):
		return LevelEqual
	}
	return p.OwnLevel(token)
}

// Call is nil if any argument is.
func Call(name string, args ...*schema.Expr) *schema.Expr {
	for _, arg := range args {
		if arg == nil {
			return nil
		}
	}
	return schema.NewCall(name, args...)
}

// Not negates a condition.
func Not(e *schema.Expr) *schema.Expr { return Call("not", e) }

// NotIf negates a condition if told to.
func NotIf(negated bool, e *schema.Expr) *schema.Expr {
	if negated {
		return Not(e)
	}
	return e
}

// Join makes one flat "and" or "or" of any number of operands.
func Join(name string, operands ...*schema.Expr) *schema.Expr {
	var flat []*schema.Expr
	for _, operand := range operands {
		if operand != nil && operand.Is(name) && len(flat)+len(operand.Args) < maxNodes {
			flat = append(flat, operand.Args...)
		} else {
			flat = append(flat, operand)
		}
	}
	switch len(flat) {
	case 0:
		return schema.NewLiteral(value.OfBool(name == "and"))
	case 1:
		return flat[0]
	}
	return Call(name, flat...)
}

// Each applies a function to every expression of a list.
func Each(list []*schema.Expr, apply func(*schema.Expr) *schema.Expr) []*schema.Expr {
	results := make([]*schema.Expr, len(list))
	for i, e := range list {
		results[i] = apply(e)
	}
	return results
}
