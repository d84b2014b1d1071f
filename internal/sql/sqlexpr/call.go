package sqlexpr

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// function reads the inside of a call's parentheses.
func (p *Parser) function(namespace, name string, inside *sqltext.Cursor) *schema.Expr {
	if !p.Dialect.CaseSensitiveNames {
		name = strings.ToLower(name)
	}
	saysBuiltin := namespace != "" && namespace == p.BuiltinNamespace
	if saysBuiltin {
		namespace = ""
	}
	if IsQuery(inside) && name == "exists" {
		return p.queryOfElements(*inside, true)
	}
	if IsQuery(inside) {
		return nil
	}
	if namespace == "" {
		if e, special := p.specialForm(name, inside); special {
			return e
		}
	}
	names, args := p.arguments(inside)
	if e := p.userFunction(namespace, name, names, args); e != nil && !saysBuiltin {
		return e
	}
	if slices.ContainsFunc(names, func(name string) bool { return name != "" }) {
		return nil
	}
	if namespace != "" && !slices.Contains(p.ExtensionFunctions, name) {
		return Call(namespace+"."+name, args...)
	}
	return p.builtin(name, args)
}

// specialForm reads the functions that have keywords among their arguments.
func (p *Parser) specialForm(name string, c *sqltext.Cursor) (e *schema.Expr, special bool) {
	if p.OwnSpecialForm != nil {
		if e, special := p.OwnSpecialForm(p, name, c); special {
			return e, true
		}
	}
	switch {
	case name == "cast":
		operand := p.Whole(c.Until("as"))
		c.Next()
		e = p.Convert(operand, p.TakeType(p.Scope, c))
	case name == "extract" && c.Has("from"):
		field := strings.ToLower(c.Next().Text)
		c.Take("from")
		return Call("extract", Text(field), p.Whole(c)), true
	case name == "position" && c.Has("in"):
		part := p.Whole(c.Until("in"))
		c.Next()
		return Call("strpos", p.Whole(c), part), true
	case (name == "substring" || name == "substr") && (c.Has("from") || c.Has("for")):
		e = p.substringForm(c)
	case name == "trim" && (c.Has("from") || c.Peek().Is("both", "leading", "trailing")):
		return p.trimForm(c), true
	case name == "timestampdiff", name == "timestampadd":
		unit := Text(strings.ToLower(c.Name()))
		c.Next()
		return Call(name, append([]*schema.Expr{unit}, p.List(c)...)...), true
	default:
		return nil, false
	}
	if !c.Done() {
		return nil, true
	}
	return e, true
}

func (p *Parser) substringForm(c *sqltext.Cursor) *schema.Expr {
	args := []*schema.Expr{p.Whole(c.Until("from", "for")), number("1")}
	if c.Take("from") {
		args[1] = p.Whole(c.Until("for"))
	}
	if c.Take("for") {
		args = append(args, p.Whole(c.Until()))
	}
	return p.substring(args)
}

func (p *Parser) trimForm(c *sqltext.Cursor) *schema.Expr {
	name := "btrim"
	switch {
	case c.Take("leading"):
		name = "ltrim"
	case c.Take("trailing"):
		name = "rtrim"
	default:
		c.Take("both")
	}
	if c.Take("from") || !c.Has("from") {
		return Call(name, p.List(c)...)
	}
	characters := p.Whole(c.Until("from"))
	c.Next()
	if set, _ := TextOf(characters); p.TrimRemovesWholeString && len([]rune(set)) != 1 {
		return nil
	}
	return Call(name, p.Whole(c), characters)
}
