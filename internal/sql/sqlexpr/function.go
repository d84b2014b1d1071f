package sqlexpr

import (
	"cmp"
	"slices"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// Function is what a parser needs to know of a user's function.
type Function struct {
	// Name includes the namespace.
	Name       string
	Parameters []*schema.Column
	// Result is what the function returns in terms of its parameters, or nil if that is not simple.
	Result *schema.Expr
	// Strict means that any NULL argument gives NULL.
	Strict bool
	Hints  []string
	// Overloads, if there are any, are what the name may mean, and the rest describes none of them.
	Overloads []Overload
	// BehindBuiltin means that the engine has a function of the name too, which it finds first.
	BehindBuiltin bool
}

const maxHints = 64

// arguments reads those of a call, and the name that each is given for, if any.
func (p *Parser) arguments(c *sqltext.Cursor) (names []string, args []*schema.Expr) {
	for _, item := range c.Items() {
		name := ""
		if item.At("variadic") && p.Column("variadic") == nil {
			name = wholeArray
			item.Next()
		} else if item.Peek().IsName() && item.Ahead(1).Is("=>", ":=") {
			name = item.Name()
			item.Next()
		}
		names, args = append(names, name), append(args, p.Whole(item))
	}
	return names, args
}

// userFunction returns nil if the call is not one of a function of the user's.
func (p *Parser) userFunction(namespace, name string, names []string, args []*schema.Expr) *schema.Expr {
	if p.Function == nil {
		return nil
	}
	switch function := p.Function(namespace, name, len(args)); {
	case function == nil:
		return nil
	case function.Overloads != nil:
		return p.chooseOverload(function, names, args)
	default:
		return p.userCall(function, args)
	}
}

// userCall writes the function's result out, if that is known. An argument that is nil takes its default.
func (p *Parser) userCall(function *Function, given []*schema.Expr) *schema.Expr {
	if function.Result == nil || len(given) != len(function.Parameters) {
		return function.unresolved(given)
	}
	args := make([]*schema.Expr, len(given))
	for i, parameter := range function.Parameters {
		args[i] = p.Coerce(cmp.Or(given[i], parameter.Default), parameter.Type)
	}
	result := function.Result.Substitute(func(name string) *schema.Expr {
		return args[slices.IndexFunc(function.Parameters, func(c *schema.Column) bool { return c.Name == name })]
	})
	if !withinNodeLimit(result, maxNodes/10) {
		return function.unresolved(given)
	}
	result = resolveFields(result)
	var nulls []*schema.Expr
	for _, arg := range args {
		if function.Strict && p.nullable(arg) {
			nulls = append(nulls, Call("is null", arg))
		}
	}
	if len(nulls) == 0 {
		return result
	}
	return Call("case", Join("or", nulls...), Null(), result)
}

// Coerce casts an argument or a result to its declared type, unless it has that already.
func (s Scope) Coerce(e *schema.Expr, to *schema.Type) *schema.Expr {
	if to == nil || to.Kind == schema.Unknown || isNullLiteral(e) {
		return e
	}
	from := s.operandType(e)
	needsNone := from == nil && (to.Kind == schema.Bool || to.Kind == schema.Text)
	if needsNone || from != nil && from.Name == to.Name {
		return e
	}
	return (&Parser{Scope: s}).Convert(e, to)
}

func (p *Parser) nullable(e *schema.Expr) bool {
	if e = Uncast(e); e.Op == schema.Ref {
		column := p.Column(e.Name)
		return column == nil || !column.NotNull
	}
	return e.Op != schema.Literal || e.Value.IsNull()
}

// Hints lists the strings in a function's body, apart from its error messages.
func Hints(dialect *sqltext.Dialect, body string) []string {
	var hints []string
	raising := false
	for _, token := range sqltext.Tokens(dialect, body) {
		switch {
		case token.Is("raise", ";"):
			raising = token.Is("raise")
		case token.Kind != sqltext.String || raising:
		case len(hints) < maxHints && !slices.Contains(hints, token.Text):
			hints = append(hints, token.Text)
		}
	}
	return hints
}
