package sqlexpr

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// CastFunction is the name under which Scope.Function gives the user's casts. The second parameter of each is its target.
// An operator goes by its symbol.
const CastFunction = "::"

// TakeOperator reads a symbol, or OPERATOR(namespace.symbol), which it returns as "namespace.symbol".
func TakeOperator(c *sqltext.Cursor) string {
	if !c.Take("operator") {
		return c.Next().Text
	}
	inside := c.Group()
	switch {
	case inside == nil:
		return ""
	case inside.Ahead(1).Is("."):
		return inside.Name() + inside.Next().Text + inside.Next().Text
	}
	return inside.Next().Text
}

// SplitOperator takes apart what TakeOperator returns.
func SplitOperator(operator string) (namespace, symbol string) {
	dot := strings.LastIndexByte(operator, '.')
	if symbol = operator[dot+1:]; symbol == "!=" {
		symbol = "<>"
	}
	return operator[:max(dot, 0)], symbol
}

// userOverloads returns nil unless the user has something of this name with so many parameters.
func (p *Parser) userOverloads(namespace, name string, count int) (*Function, []Overload) {
	if p.Function == nil || namespace != "" && namespace == p.BuiltinNamespace {
		return nil, nil
	}
	function := p.Function(namespace, name, count)
	if function == nil {
		return nil, nil
	}
	return function, slices.DeleteFunc(slices.Clone(function.Overloads), func(o Overload) bool { return len(o.Parameters) != count })
}

// UserOperator applies an operator of the user's. It returns nil if, for these operands, the symbol is the engine's or an extension's.
func (p *Parser) UserOperator(operator string, operands ...*schema.Expr) *schema.Expr {
	namespace, symbol := SplitOperator(operator)
	function, overloads := p.userOverloads(namespace, symbol, len(operands))
	if len(overloads) == 0 || slices.Contains(operands, nil) {
		return nil
	}
	var fitting []binding
	for _, overload := range overloads {
		// An operator that is written with its namespace cannot be the engine's.
		isMeant := namespace != "" || p.mayMean(overload, operands) && !overload.isHiddenAs(symbol)
		if isMeant && !slices.Contains(p.fits(overload, operands), fitsNot) {
			fitting = append(fitting, binding{overload, operands})
		}
	}
	switch chosen := p.best(fitting); {
	case fitting == nil:
		return nil
	case chosen == nil || slices.ContainsFunc(operands, p.hasUnknownType):
		return function.unresolved(operands)
	default:
		return p.userCall(chosen.Function(), operands)
	}
}

// hasUnknownType is false of a constant or a ROW, which takes whichever type is wanted.
func (p *Parser) hasUnknownType(e *schema.Expr) bool {
	return e.Op != schema.Literal && !e.Is("row") && p.operandType(e) == nil
}

// mayMean reports whether the operands' types speak for an overload. What a built-in computes is of no type of the user's.
func (p *Parser) mayMean(o Overload, operands []*schema.Expr) bool {
	anyTyped := false
	for i, e := range operands {
		if p.hasUnknownType(e) && o.Parameters[i].Type.Kind == schema.Unknown {
			return false
		}
		anyTyped = anyTyped || p.operandType(e) != nil
	}
	return anyTyped
}

// isHiddenAs reports whether the engine has an operator of this symbol for the same types, and so finds its own first.
func (o Overload) isHiddenAs(symbol string) bool {
	left, right := o.Parameters[0].Type, o.Parameters[len(o.Parameters)-1].Type
	compares := slices.Contains([]string{"=", "<>", "<", "<=", ">", ">="}, symbol)
	switch {
	case left.Kind != right.Kind || left.Kind == schema.Unknown || left.Kind == schema.Array:
		return false
	case left.IsNumeric():
		return compares || slices.Contains([]string{"+", "-", "*", "/"}, symbol)
	case left.Kind == schema.Text:
		return compares || slices.Contains([]string{"||", "~", "~*", "!~", "~~"}, symbol)
	}
	return compares && left.Name == right.Name && left.Name != "json" && left.Kind != schema.Special
}

// compare applies a comparison that other syntax implies, as BETWEEN does.
func (p *Parser) compare(symbol string, left, right *schema.Expr) *schema.Expr {
	if e := p.UserOperator(symbol, left, right); e != nil {
		return e
	}
	return Call(symbol, p.castToSuit(left, right), right)
}

// userPrefix reads a prefix operator of the user's and its operand, and takes nothing if there is none.
func (p *Parser) userPrefix(c *sqltext.Cursor) *schema.Expr {
	if c.Peek().Kind != sqltext.Symbol && !c.At("operator", "(") {
		return nil
	}
	lookahead := *c
	operator, level := TakeOperator(&lookahead), LevelOther+1
	if operator == "-" || operator == "+" {
		level = LevelSign
	}
	namespace, symbol := SplitOperator(operator)
	if _, overloads := p.userOverloads(namespace, symbol, 1); len(overloads) == 0 {
		return nil
	}
	e := p.UserOperator(operator, p.Expr(&lookahead, level))
	if e != nil {
		*c = lookahead
	}
	return e
}

// Convert is Cast, by way of the user's own cast between the two types if there is one.
func (p *Parser) Convert(e *schema.Expr, to *schema.Type) *schema.Expr {
	if e == nil || to == nil {
		return nil
	}
	if converted := p.userCast(e, func(target *schema.Type) bool { return target.Name == to.Name }); converted != nil {
		return Cast(converted, to)
	}
	return Cast(e, to)
}

// userCast returns nil unless the user has a cast from the type of e to one that is wanted.
func (p *Parser) userCast(e *schema.Expr, wanted func(target *schema.Type) bool) *schema.Expr {
	_, casts := p.userOverloads("", CastFunction, 2)
	for _, cast := range casts {
		if p.fitOf(e, cast.Parameters[0].Type) >= fitsAsBaseType && wanted(cast.Parameters[1].Type) {
			return p.userCall(cast.Function(), []*schema.Expr{e, Null()})
		}
	}
	return nil
}

// castToSuit applies the implicit cast without which an enum or a composite could not meet another operand.
// A catalog writes that cast out, but a DDL file need not.
func (p *Parser) castToSuit(e, other *schema.Expr) *schema.Expr {
	if e == nil || other == nil || p.Function == nil {
		return e
	}
	own, others := p.operandType(e), p.operandType(other)
	if own == nil || others == nil || own.Kind == others.Kind || own.Kind != schema.Enum && own.Kind != schema.Composite {
		return e
	}
	suits := func(target *schema.Type) bool {
		return target.Kind == others.Kind || target.IsNumeric() && others.IsNumeric()
	}
	if converted := p.userCast(e, suits); converted != nil {
		return converted
	}
	return e
}
