package sqlexpr

import (
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// infix reads the operator that follows left, and its other operands.
func (p *Parser) infix(c *sqltext.Cursor, left *schema.Expr, level int) *schema.Expr {
	if c.Take("not") {
		if c.Take("null") {
			return isNull(left, true)
		}
		return Not(p.predicate(c, left, level))
	}
	if p.OwnInfix != nil {
		if e, found := p.OwnInfix(p, c, left, level); found {
			return e
		}
	}
	switch token := c.Peek(); {
	case token.Is("between", "in", "like", "ilike", "similar", "glob", "regexp", "rlike", "overlaps"):
		return p.predicate(c, left, level)
	case c.Take("is"):
		return p.is(c, left, level)
	case c.TakeAny("isnull", "notnull"):
		return isNull(left, token.Is("notnull"))
	case c.Take("collate"):
		_, collation := c.QualifiedName()
		userCollationFolds := p.Folds != nil && p.Folds(collation)
		return p.Collate(left, p.CollationFolds(collation) || userCollationFolds)
	}
	return p.Operate(c, strings.ToLower(c.Next().Text), left, level)
}

// Operate reads what follows a binary operator, and applies it.
func (p *Parser) Operate(c *sqltext.Cursor, symbol string, left *schema.Expr, level int) *schema.Expr {
	if symbol == "" {
		return nil
	}
	if e, found := p.quantified(c, symbol, left); found {
		return e
	}
	if right := p.Expr(c, level+1); right != nil {
		return p.Binary(symbol, left, right)
	}
	return nil
}

// Binary applies an operator, as TakeOperator spells it, to its two operands.
func (p *Parser) Binary(operator string, left, right *schema.Expr) *schema.Expr {
	if e := p.UserOperator(operator, left, right); e != nil {
		return e
	}
	_, symbol := SplitOperator(operator)
	left, right = p.castToSuit(left, right), p.castToSuit(right, left)
	if isNumber(left) || isNumber(right) {
		left, right = p.Numeric(left), p.Numeric(right)
	}
	switch symbol {
	case "and", "or":
		return Join(symbol, left, right)
	case "=", "==":
		return p.equal(left, right)
	case "<>":
		return p.unequal(left, right)
	}
	return p.OwnBinary(p, symbol, left, right)
}

func (p *Parser) equal(left, right *schema.Expr) *schema.Expr {
	if left.Is("row") && right.Is("row") && len(left.Args) == len(right.Args) {
		pairs := make([]*schema.Expr, len(left.Args))
		for i := range pairs {
			pairs[i] = Call("=", left.Args[i], right.Args[i])
		}
		return Join("and", pairs...)
	}
	return Call("=", jsonTypeOperands(left, right)...)
}

func (p *Parser) unequal(left, right *schema.Expr) *schema.Expr {
	if left.Is("row") {
		return Not(p.equal(left, right))
	}
	return Call("<>", jsonTypeOperands(left, right)...)
}

// jsonTypeOperands restates a comparison of json_type, whose answers differ between engines, with jsonb_typeof.
func jsonTypeOperands(left *schema.Expr, labels ...*schema.Expr) []*schema.Expr {
	operands := append([]*schema.Expr{left}, labels...)
	if !left.Is("json_type") || len(left.Args) != 1 {
		return operands
	}
	restated := []*schema.Expr{Call("jsonb_typeof", left.Args[0])}
	for _, label := range labels {
		name, _ := TextOf(label)
		switch name = strings.ToLower(name); name {
		case "object", "array", "string", "boolean", "null":
			restated = append(restated, Text(name))
		case "text":
			restated = append(restated, Text("string"))
		default:
			return operands
		}
	}
	return restated
}
