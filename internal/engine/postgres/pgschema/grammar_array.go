package pgschema

import (
	"bytes"
	"slices"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/value"
)

// readQuantified reads ANY or ALL and its array.
func readQuantified(p *sqlexpr.Parser, c *sqltext.Cursor, operator string, left *schema.Expr) *schema.Expr {
	quantifier, connective := "any", "or"
	if c.Next().Is("all") {
		quantifier, connective = "all", "and"
	}
	inside := c.Group()
	if inside == nil || sqlexpr.IsQuery(inside) {
		return nil
	}
	_, symbol := sqlexpr.SplitOperator(operator)
	array := p.Whole(inside)
	elements, listed := elementsOf(array)
	isUsers := p.UserOperator(operator, left, anElement(p, array, elements)) != nil
	switch {
	case listed && (isUsers || isMatchOperator(symbol) || isSubnetOrPathOperator(symbol)):
		tests := sqlexpr.Each(elements, func(element *schema.Expr) *schema.Expr { return p.Binary(operator, left, element) })
		return sqlexpr.Join(connective, tests...)
	case isUsers:
		return nil
	case listed && quantifier == "any" && symbol == "=":
		return p.In(left, elements)
	case listed && quantifier == "all" && symbol == "<>":
		return sqlexpr.Not(p.In(left, elements))
	}
	return sqlexpr.Call(quantifier+" "+symbol, left, array)
}

// readSubscripts reads one for each dimension, after the first opening bracket. A slice is not read.
func readSubscripts(p *sqlexpr.Parser, c *sqltext.Cursor, array *schema.Expr) *schema.Expr {
	args := []*schema.Expr{array}
	for more := true; more; more = c.Take("[") {
		if args = append(args, p.Expr(c, sqlexpr.LevelOr)); !c.Take("]") {
			return nil
		}
	}
	return sqlexpr.Call("subscript", args...)
}

func isSubnetOrPathOperator(symbol string) bool {
	return slices.Contains([]string{"<<", "<<=", ">>", ">>=", "&&", "<@", "@>"}, symbol)
}

// anElement stands for an array's elements, by having their type.
func anElement(p *sqlexpr.Parser, array *schema.Expr, elements []*schema.Expr) *schema.Expr {
	if len(elements) > 0 {
		return elements[0]
	}
	if t := p.TypeOf(array); t != nil && t.Elem != nil {
		return sqlexpr.Cast(sqlexpr.Null(), t.Elem)
	}
	return sqlexpr.Null()
}

// elementsOf lists a flat array that is written out, as ARRAY[...] or '{...}', with its casts moved to the elements.
func elementsOf(array *schema.Expr) ([]*schema.Expr, bool) {
	switch {
	case array.Is("array"):
		return array.Args, len(array.Args) == 0 || !sqlexpr.Uncast(array.Args[0]).Is("array")
	case array.Op == schema.Literal && array.Value.Kind == value.Text:
		return splitArray(array.Value.B)
	case array.Op == schema.Cast && array.Type.Kind == schema.Array:
		elements, listed := elementsOf(array.Args[0])
		return sqlexpr.Each(elements, func(e *schema.Expr) *schema.Expr {
			isCastToText := e.Op == schema.Cast && e.Type.Kind == schema.Text && e.Type.Length == 0
			if isCastToText && e.Args[0].Op == schema.Literal {
				e = e.Args[0]
			}
			return sqlexpr.Cast(e, array.Type.Elem)
		}), listed
	}
	return nil, false
}

// splitArray lists the elements of a flat array literal, each as text or NULL.
func splitArray(literal []byte) ([]*schema.Expr, bool) {
	values, ok := value.ParseArray(bytes.TrimSpace(literal))
	if !ok {
		return nil, false
	}
	elements := make([]*schema.Expr, len(values))
	for i, v := range values {
		elements[i] = schema.NewLiteral(v)
	}
	return elements, true
}
